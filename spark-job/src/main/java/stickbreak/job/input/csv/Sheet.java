package stickbreak.job.input.csv;

import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/**
 * A file, and all that is needed to read its rows.
 *
 * @param tab null unless the file is a workbook
 */
record Sheet(
    TextFile file,
    boolean packed,
    TextEncoding encoding,
    TextLayout layout,
    Workbook.@Nullable Tab tab,
    Placement placement)
    implements Serializable {
  private static final int START_BYTES = 1 << 16;
  private static final int START_CHARACTERS = 2_000;

  /** Nothing if the file has no row. */
  static Optional<Sheet> sniff(TextFile file, Sniffer sniffer, Configuration hadoop)
      throws IOException {
    boolean packed = false;
    try {
      packed = file.isPacked(hadoop);
      return sniff(file, packed, sniffer, hadoop);
    } catch (PieceFault fault) {
      throw fault.refusal(file, 0);
    } catch (FileNotFoundException | AccessControlException e) {
      throw new BadInputException("--input cannot be opened: " + MessageText.firstLine(e));
    } catch (IOException e) {
      if (packed) {
        throw TextFile.damaged(1, e).refusal(file, 0);
      }
      throw e;
    }
  }

  Sheet in(TextEncoding other) {
    return new Sheet(file, packed, other, layout, tab, placement);
  }

  Sheet placed(Placement where) {
    return new Sheet(file, packed, encoding, layout, tab, where);
  }

  boolean isText() {
    return tab == null;
  }

  char delimiter() {
    return layout.dialect().delimiter();
  }

  private static Optional<Sheet> sniff(
      TextFile file, boolean packed, Sniffer sniffer, Configuration hadoop) throws IOException {
    try (InputStream in = new BufferedInputStream(file.open(hadoop))) {
      in.mark(START_BYTES + 1);
      byte[] start = in.readNBytes(START_BYTES);
      in.reset();
      if (Workbook.isZip(start)) {
        return sniffWorkbook(file, packed, sniffer, hadoop);
      }
      TextEncoding encoding = TextEncoding.of(start, sniffer.options().givenCharset());
      String text = new String(start, encoding.charset());
      Optional<String> other =
          OtherFormats.bySignature(start)
              .or(
                  () ->
                      OtherFormats.byText(
                          text.substring(0, Math.min(text.length(), START_CHARACTERS))));
      if (other.isPresent()) {
        throw new BadInputException(file.shown() + " " + other.get());
      }
      return sniffer
          .sniff(new Lines(encoding.reader(in)))
          .map(layout -> new Sheet(file, packed, encoding, layout, null, Placement.NONE));
    }
  }

  private static Optional<Sheet> sniffWorkbook(
      TextFile file, boolean packed, Sniffer sniffer, Configuration hadoop) throws IOException {
    try (Workbook workbook = Workbook.open(file, hadoop)) {
      return workbook
          .choose(sniffer.options().sheet())
          .flatMap(
              tab ->
                  sniffer
                      .sniff(new WorkbookRows(workbook, tab))
                      .map(
                          layout ->
                              new Sheet(
                                  file,
                                  packed,
                                  TextEncoding.UNICODE,
                                  layout,
                                  tab,
                                  Placement.NONE)));
    }
  }
}
