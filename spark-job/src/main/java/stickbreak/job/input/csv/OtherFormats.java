package stickbreak.job.input.csv;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises files that are not delimited text. Each answer follows the file's name. */
final class OtherFormats {
  private static final String FORMATS = "Give CSV, TSV, xlsx, Parquet, ORC, JSON Lines or LIBSVM.";

  private static final Map<String, String> SIGNATURES =
      Map.of(
          "\320\317\021\340",
          "is an old Excel workbook (xls), one with a password, or another Office file. Save the"
              + " sheet as xlsx with no password, or as CSV.",
          "%PDF-",
          "is a PDF. Export the table as CSV.",
          "SQLite format 3",
          "is an SQLite database. Export the table as CSV.");

  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table)");
  private static final Pattern JSON = Pattern.compile("\\s*(\\{\\s*\"|\\[\\s*[\\[{])");
  private static final String CONTROLS_IN_TEXT = "\t\n\r\f\1\32\33\37";

  private OtherFormats() {}

  static Optional<String> bySignature(byte[] start) {
    return SIGNATURES.entrySet().stream()
        .filter(entry -> begins(start, entry.getKey().getBytes(StandardCharsets.ISO_8859_1)))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  static Optional<String> byText(String start) {
    long controls =
        start.chars().filter(next -> next < ' ' && CONTROLS_IN_TEXT.indexOf(next) < 0).count();
    if (controls > 2 + start.length() / 20) {
      return Optional.of("is not text. If it is an archive, unpack it. " + FORMATS);
    }
    if (MARKUP.matcher(start).lookingAt()) {
      return Optional.of("looks like HTML or XML. " + FORMATS);
    }
    if (JSON.matcher(start).lookingAt()) {
      return Optional.of("looks like JSON. Give JSON Lines, in UTF-8, with one object a line.");
    }
    return Optional.empty();
  }

  static boolean begins(byte[] bytes, byte[] prefix) {
    return bytes.length >= prefix.length
        && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
  }
}
