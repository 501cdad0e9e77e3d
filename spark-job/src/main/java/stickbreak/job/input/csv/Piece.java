package stickbreak.job.input.csv;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * The records of a file that begin in a range of its bytes: one task's share.
 *
 * @param index its place among all the input's pieces
 * @param end at {@link #TO_END} for a file's last piece
 */
record Piece(int index, Sheet sheet, Cut start, Cut end) implements Serializable {
  static final long TO_END = Long.MAX_VALUE;

  /** The bytes of the widest code unit, which a cut must not divide. */
  private static final int ALIGNMENT = 4;

  /**
   * A place in a file.
   *
   * @param counted whether the quotes before it were counted, so that {@code quoted} is known
   */
  record Cut(long offset, boolean counted, boolean quoted) implements Serializable {
    Cut(long offset) {
      this(offset, false, false);
    }

    Cut knowing(boolean withinQuotes) {
      return new Cut(offset, true, withinQuotes);
    }
  }

  /** Cuts files into pieces of about {@code bytes}. A compressed file or a workbook stays whole. */
  static List<Piece> cut(List<Sheet> sheets, long bytes) {
    long step = Math.max(ALIGNMENT, bytes - bytes % ALIGNMENT);
    List<Piece> pieces = new ArrayList<>();
    for (Sheet sheet : sheets) {
      Cut start = new Cut(0);
      boolean divisible =
          sheet.isText() && !sheet.packed() && sheet.encoding().charset().canEncode();
      while (divisible && sheet.file().length() - start.offset() > step) {
        Cut end = new Cut(start.offset() + step);
        pieces.add(new Piece(pieces.size(), sheet, start, end));
        start = end;
      }
      pieces.add(new Piece(pieces.size(), sheet, start, new Cut(TO_END)));
    }
    return pieces;
  }

  /** The same pieces, with each cut told by the quotes before it whether it lies within a pair. */
  static List<Piece> aroundQuotes(List<Piece> pieces, List<Boolean> oddQuotes) {
    List<Piece> moved = new ArrayList<>();
    boolean quoted = false;
    for (Piece piece : pieces) {
      Cut start = piece.start.knowing(quoted && !piece.isFirst());
      quoted = start.quoted() ^ oddQuotes.get(piece.index);
      moved.add(new Piece(piece.index, piece.sheet, start, piece.end.knowing(quoted)));
    }
    return moved;
  }

  boolean isFirst() {
    return start.offset() == 0;
  }

  boolean isLast() {
    return end.offset() == TO_END;
  }

  @SuppressWarnings("deprecation") // The builder that replaces the constructor is not in Spark 3.5.
  InputStream open(Configuration hadoop) throws IOException {
    if (isFirst() && isLast()) {
      return sheet.file().open(hadoop);
    }
    FSDataInputStream in = sheet.file().openRaw(hadoop);
    long last = isLast() ? TO_END : recordStart(in, end);
    long first = isFirst() ? 0 : recordStart(in, start);
    if (first >= Math.min(last, sheet.file().length())) {
      in.close();
      return InputStream.nullInputStream();
    }
    in.seek(first);
    return new BoundedInputStream(in, last - first);
  }

  /** Whether an odd number of quotes lies between the cuts. */
  boolean hasOddQuotes(Configuration hadoop) throws IOException {
    if (isLast()) {
      return false;
    }
    try (FSDataInputStream in = sheet.file().openRaw(hadoop)) {
      Units units = new Units(in, start.offset(), sheet.encoding().charset());
      boolean odd = false;
      while (units.position < end.offset()) {
        odd ^= units.next() == units.quote;
      }
      return odd;
    }
  }

  /** Just after the first line ending that follows the cut and is outside quotes. */
  private long recordStart(FSDataInputStream in, Cut cut) throws IOException {
    Units units = new Units(in, cut.offset(), sheet.encoding().charset());
    boolean quoted = cut.quoted();
    for (long next = units.next(); next >= 0; next = units.next()) {
      if (next == units.quote && cut.counted()) {
        quoted = !quoted;
      } else if (next == units.feed && !quoted) {
        return units.position;
      } else if (next == units.carriageReturn && !quoted) {
        long after = units.position;
        return units.next() == units.feed ? units.position : after;
      }
    }
    return sheet.file().length();
  }

  /** A file's code units, which are single bytes except in UTF-16 and UTF-32. */
  private static final class Units {
    private final InputStream in;
    private final int width;
    private final long quote;
    private final long feed;
    private final long carriageReturn;
    private long position;

    Units(FSDataInputStream file, long offset, Charset charset) throws IOException {
      file.seek(offset);
      in = new BufferedInputStream(file);
      position = offset;
      width = "\n".getBytes(charset).length;
      quote = unit("\"", charset);
      feed = unit("\n", charset);
      carriageReturn = unit("\r", charset);
    }

    /** Negative at the end. */
    long next() throws IOException {
      long unit = 0;
      for (int at = 0; at < width; at++) {
        unit = (unit << Byte.SIZE) | in.read();
      }
      position += width;
      return unit;
    }

    private static long unit(String character, Charset charset) {
      return new BigInteger(1, character.getBytes(charset)).longValue();
    }
  }
}
