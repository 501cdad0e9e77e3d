package stickbreak.job.input.csv;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/** An xlsx file. It is read from a local copy, since a zip archive's index lies at its end. */
record Workbook(TextFile file, Path copy, ReadableWorkbook book) implements Closeable {
  /** For the file, and for its distinct texts unpacked, which are all that stays in memory. */
  static final long MOST_BYTES = 200_000_000;

  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final int COVER_ROWS = 10;
  private static final int NAMES_IN_MESSAGE = 12;

  /**
   * One of a workbook's sheets.
   *
   * @param guessed whether the user named none, and there are others
   */
  record Tab(int index, String name, boolean guessed) implements Serializable {}

  static boolean isZip(byte[] start) {
    return OtherFormats.begins(start, ZIP);
  }

  /** Refuses a zip archive that is no workbook, or is past the limit. */
  static Workbook open(TextFile file, Configuration hadoop) throws IOException {
    Path copy = Files.createTempFile("stickbreak-", ".xlsx");
    try {
      try (InputStream in = file.open(hadoop);
          OutputStream out = Files.newOutputStream(copy)) {
        if (IOUtils.copyLarge(in, out, 0, MOST_BYTES + 1) > MOST_BYTES) {
          throw tooLarge(file, "is a zip archive or a workbook of");
        }
      }
      return new Workbook(file, copy, read(file, copy));
    } catch (IOException | RuntimeException e) {
      Files.delete(copy);
      throw e;
    }
  }

  /** The sheet of that name or number; by default the first that is no cover and not hidden. */
  Optional<Tab> choose(@Nullable String given) {
    var all = book.getSheets().toList();
    if (given == null) {
      var shown = all.stream().filter(s -> s.getVisibility() == SheetVisibility.VISIBLE).toList();
      List<Tab> tabs =
          shown.stream().map(s -> new Tab(s.getIndex(), s.getName(), shown.size() > 1)).toList();
      return tabs.stream()
          .filter(tab -> !isCover(top(tab)))
          .findFirst()
          .or(() -> tabs.stream().filter(tab -> !top(tab).isEmpty()).findFirst());
    }
    return Optional.of(
        Stream.concat(
                all.stream().filter(s -> s.getName().strip().equalsIgnoreCase(given.strip())),
                all.stream().filter(s -> String.valueOf(s.getIndex() + 1).equals(given)))
            .findFirst()
            .map(sheet -> new Tab(sheet.getIndex(), sheet.getName(), false))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--sheet names %s, which %s lacks. Its sheets are %s."
                            .formatted(
                                MessageText.quote(given),
                                file.shown(),
                                MessageText.list(
                                    all.stream().map(s -> MessageText.quote(s.getName())).toList(),
                                    NAMES_IN_MESSAGE)))));
  }

  private List<FirstLines.Row> top(Tab tab) {
    return new WorkbookRows(this, tab).sample(0, COVER_ROWS + 1);
  }

  /** Nothing, or a few lines of words. */
  private static boolean isCover(List<FirstLines.Row> top) {
    Cells usual = new Cells(List.of());
    return top.size() <= COVER_ROWS
        && top.stream().allMatch(row -> row.filled() == 1)
        && top.stream()
            .flatMap(row -> row.cells().stream())
            .noneMatch(cell -> usual.parse(cell).isNumber());
  }

  /** Closing the workbook closes it. */
  Stream<Row> rows(Tab tab) throws IOException {
    return book.getSheet(tab.index()).orElseThrow().openStream();
  }

  @Override
  public void close() throws IOException {
    try {
      book.close();
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  /** What follows the name of a file on which the library has failed. */
  static String unreadable(Exception cause) {
    return "cannot be read as a workbook (%s). Save it again, as xlsx or CSV."
        .formatted(MessageText.oneLine(MessageText.firstLine(cause)));
  }

  private static ReadableWorkbook read(TextFile file, Path copy) throws IOException {
    List<? extends ZipEntry> parts;
    try (ZipFile zip = new ZipFile(copy.toFile(), StandardCharsets.ISO_8859_1)) {
      parts = zip.stream().toList();
    } catch (ZipException e) {
      throw new BadInputException(
          file.shown()
              + " is a damaged workbook or zip archive. Copy it again, or save the sheet as CSV.");
    }
    if (named(parts, "xl/workbook[^/]*\\.xml").findAny().isEmpty()) {
      throw new BadInputException(
          file.shown()
              + " is a zip archive, or a workbook other than xlsx (ods, xlsb). Unpack the archive,"
              + " or save the sheet as xlsx or CSV.");
    }
    if (named(parts, ".*sharedstrings.*").anyMatch(part -> part.getSize() > MOST_BYTES)) {
      throw tooLarge(file, "is a workbook whose texts take");
    }
    boolean styled = named(parts, ".*styles\\.xml").findAny().isPresent();
    try {
      return new ReadableWorkbook(copy.toFile(), new ReadingOptions(styled, false));
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(file.shown() + " " + unreadable(e));
    }
  }

  private static Stream<? extends ZipEntry> named(List<? extends ZipEntry> parts, String pattern) {
    return parts.stream().filter(part -> part.getName().toLowerCase(Locale.ROOT).matches(pattern));
  }

  private static BadInputException tooLarge(TextFile file, String what) {
    return new BadInputException(
        "%s %s more than %d MB, the limit. Give the table as CSV."
            .formatted(file.shown(), what, MOST_BYTES / 1_000_000));
  }
}
