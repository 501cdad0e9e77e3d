package stickbreak.job.input.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import stickbreak.job.text.MessageText;

/** A file's character set, and how sure that is. */
record TextEncoding(String name, Basis basis) implements Serializable {
  enum Basis {
    /** From the user, a byte-order mark or the bytes. */
    KNOWN,
    /** The start of the file is ASCII, which says nothing of the rest. */
    ASSUMED,
    /** Not Unicode, so probably the commonest code page. */
    GUESSED
  }

  static final TextEncoding UNICODE = known("UTF-8");
  static final TextEncoding WESTERN = new TextEncoding("windows-1252", Basis.GUESSED);

  /** Stands for bytes that cannot be decoded. Unicode reserves it, so no real text holds it. */
  private static final char UNDECODABLE = (char) 0xFFFF;

  /** Western words have few accents in a row; other scripts read as windows-1252 have many. */
  private static final Pattern OTHER_SCRIPT = Pattern.compile("[^\\x00-\\x7F\\xA0]{4}");

  /** UTF-32LE comes before UTF-16LE, whose mark begins its own. */
  private static final ByteOrderMark[] MARKS = {
    ByteOrderMark.UTF_8,
    ByteOrderMark.UTF_32LE,
    ByteOrderMark.UTF_32BE,
    ByteOrderMark.UTF_16LE,
    ByteOrderMark.UTF_16BE
  };

  /** A byte-order mark beats {@code given}, which beats what the bytes suggest. */
  static TextEncoding of(byte[] start, Optional<Charset> given) throws IOException {
    for (ByteOrderMark mark : MARKS) {
      if (OtherFormats.begins(start, mark.getBytes())) {
        return known(mark.getCharsetName());
      }
    }
    if (given.isPresent() && !given.get().equals(StandardCharsets.UTF_16)) {
      return known(given.get().name());
    }
    long big = tableCharacters(start, StandardCharsets.UTF_16BE);
    long little = tableCharacters(start, StandardCharsets.UTF_16LE);
    long most = Math.max(big, little);
    if (given.isPresent()
        || (most > Math.max(2, start.length / 500) && most > 2 * Math.min(big, little))) {
      return known(big > little ? "UTF-16BE" : "UTF-16LE");
    }
    String text = UNICODE.decode(start);
    if (text.chars().anyMatch(next -> next > 0x7F && next != UNDECODABLE)) {
      return UNICODE;
    }
    // The last character may have been cut in two.
    int flaw = text.indexOf(UNDECODABLE);
    return flaw >= 0 && flaw < text.length() - 1
        ? WESTERN
        : new TextEncoding("UTF-8", Basis.ASSUMED);
  }

  Charset charset() {
    return Charset.forName(name);
  }

  Reader reader(InputStream in) {
    return new InputStreamReader(
        in,
        charset()
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODABLE)));
  }

  /** Throws a fault if decoded text shows that this is not its encoding. */
  void check(String text, long line) throws IOException {
    if (text.indexOf(UNDECODABLE) >= 0 || (basis == Basis.GUESSED && !looksWestern(text))) {
      throw new PieceFault(
          line,
          ("is %s text: %s. Name the file's character set with --encoding, such as windows-1251"
                  + " or Shift_JIS; if it mixes two, save it again as UTF-8.")
              .formatted(
                  basis == Basis.GUESSED ? "neither UTF-8 nor windows-1252" : "not " + name,
                  MessageText.quote(text.replace(UNDECODABLE, '?'))),
          PieceFault.Suspect.ENCODING);
    }
  }

  private boolean looksWestern(String text) throws IOException {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > 0x7F) {
        boolean utf8 = UNICODE.decode(text.getBytes(charset())).indexOf(UNDECODABLE) < 0;
        return !utf8 && !OTHER_SCRIPT.matcher(text).find();
      }
    }
    return true;
  }

  private String decode(byte[] bytes) throws IOException {
    return IOUtils.toString(reader(new ByteArrayInputStream(bytes)));
  }

  /** Digits, delimiters and line endings, which only the right width and byte order yield. */
  private static long tableCharacters(byte[] bytes, Charset charset) {
    return new String(bytes, charset)
        .chars()
        .filter(next -> "0123456789,;\t|\r\n".indexOf(next) >= 0)
        .count();
  }

  private static TextEncoding known(String name) {
    return new TextEncoding(name, Basis.KNOWN);
  }
}
