package stickbreak.job.input.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.job.input.Where;
import stickbreak.job.input.listing.InputFiles;
import stickbreak.job.input.listing.PartitionFolders;
import stickbreak.job.text.MessageText;

/**
 * Delimited files and workbooks as a table: what its columns hold, and which rows {@code --where}
 * keeps.
 */
public final class CsvSource implements Source {
  private static final long PIECE_BYTES = 32L << 20;

  private static final Pattern DATE =
      Pattern.compile("\\s*(\\d{4}|\\d\\d?)([-/.])\\d\\d?\\2(\\d{4}|\\d\\d?)([T ].*)?");

  private static final List<CellKind> TWO_WAYS =
      List.of(CellKind.POINT_OR_THOUSANDS, CellKind.COMMA_OR_THOUSANDS);

  private final CsvOptions options;
  private final CsvFiles files;
  private final Header header;
  private final Notations notations;
  private final Dataset<Row> placed;
  private final CellCounts census;
  private final WhereView view;

  public CsvSource(SparkSession spark, InputFiles input, @Nullable Where where, CsvOptions options)
      throws IOException {
    this(spark, input, where, options, PIECE_BYTES);
  }

  /** A source in which a line with too many or too few cells is a {@link #malformed} row. */
  public static CsvSource tolerant(SparkSession spark, InputFiles input, CsvOptions options)
      throws IOException {
    return new CsvSource(
        new CsvFiles(spark, input, options, PIECE_BYTES, true), input, null, options);
  }

  CsvSource(
      SparkSession spark,
      InputFiles input,
      @Nullable Where where,
      CsvOptions options,
      long pieceBytes)
      throws IOException {
    this(new CsvFiles(spark, input, options, pieceBytes, false), input, where, options);
    if (options.sheet() != null && !files.hasWorkbook()) {
      throw new BadInputException("--sheet is for xlsx, and the input is CSV. Leave it out.");
    }
  }

  private CsvSource(CsvFiles files, InputFiles input, @Nullable Where where, CsvOptions options) {
    this.options = options;
    this.files = files;
    if (files.census().rows() == 0) {
      throw new BadInputException(
          "--input %s has a header and no rows. %s".formatted(input.given(), Source.NO_ROWS));
    }
    header = new Header(files.names());
    notations =
        new Notations(files.census(), customaryDelimiter(files), options.givenDecimalMark());
    view = new WhereView(files, header, notations, input.partitions());
    if (where == null) {
      placed = files.rows();
      census = files.census();
    } else {
      Dataset<Row> kept = view.kept(where);
      placed = kept;
      census = where.evaluate(() -> files.recount(kept));
      if (census.rows() == 0) {
        throw where.keepsNoRow();
      }
    }
  }

  @Override
  public Dataset<Row> rows() {
    return placed.select(CsvFiles.CELLS, CsvFiles.VALUES, CsvFiles.SUMMARY, CsvFiles.MISFIT);
  }

  @Override
  public Column summary() {
    return functions.col(CsvFiles.SUMMARY);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean delimited() {
    return true;
  }

  @Override
  public Kind kind(int position) {
    return census.kind(position);
  }

  @Override
  public Optional<String> whyNotNumeric(int position) {
    if (files.isPartition(position)) {
      return Optional.of(PartitionFolders.REASON);
    }
    return switch (kind(position)) {
      case NUMBER, BOOLEAN -> Optional.empty();
      case EMPTY -> Optional.of("empty");
      default -> Optional.of(describeText(position));
    };
  }

  @Override
  public boolean zeroPadded(int position) {
    return census.count(position, CellKind.ZERO_PADDED) > 0
        && census.units(position).isPlain()
        && census.count(position, CellKind.WHOLE_OR_MISSING) == census.rows();
  }

  /** Whether a column may have a cell that is neither a value nor missing. */
  public boolean holdsText(int position) {
    return census.holdsText(position);
  }

  @Override
  public Column cell(int position) {
    return CellColumns.cell(position);
  }

  /** A column in the type that all its cells have, as beside typed files; codes stay text. */
  public Column typed(int position) {
    return zeroPadded(position) ? text(position) : view.typed(position, "");
  }

  @Override
  public Column number(int position) {
    return CellColumns.number(position, files.meaning(), notations.of(position));
  }

  @Override
  public Column numbers(List<Integer> positions) {
    return CellColumns.numbers(positions, files.meaning(), notations);
  }

  @Override
  public Column text(int position) {
    return CellColumns.text(position, files.meaning());
  }

  @Override
  public Column texts(List<Integer> positions) {
    return CellColumns.texts(positions, files.meaning());
  }

  @Override
  public Column malformed() {
    return functions.col(CsvFiles.MISFIT);
  }

  @Override
  public Column badCell(List<Integer> numbers, List<Integer> vectors) {
    return CellColumns.badCell(numbers, header, files.meaning(), notations, this::unit);
  }

  /** The options with what was found filled in, so that later files are read as these were. */
  public CsvOptions settled() {
    TextLayout layout = files.layout();
    return new CsvOptions(
        files.delimiters().size() == 1 ? files.delimiters().get(0).toString() : options.delimiter(),
        options.encoding(),
        options.decimal() != null
            ? options.decimal()
            : notations.shown().map(Notation::mark).orElse(null),
        layout.hasHeader() ? "yes" : "no",
        options.skipLines() == null && layout.title() == 0 ? "0" : options.skipLines(),
        options.missing(),
        options.sheet(),
        withUnits().stream()
            .collect(Collectors.toMap(at -> Header.fold(header.name(at)), this::unit)));
  }

  @Override
  public long countRows(List<Integer> numeric) {
    for (int position : numeric) {
      Optional<CellCounts.Cell> flaw = census.first(position, notations.flaws(position));
      if (flaw.isPresent()) {
        throw badCell(position, flaw.get());
      }
      requireOneUnit(position);
      Optional<CellCounts.Cell> doubt = census.first(position, TWO_WAYS);
      if (doubt.isPresent() && notations.isOpen(position)) {
        throw new BadInputException(
            ("Column %s has %s on %s, and the file does not show whether that is thousands or"
                    + " decimals. Name the decimal mark: --decimal point or --decimal comma.")
                .formatted(
                    MessageText.quote(header.name(position)),
                    MessageText.quote(doubt.get().value()),
                    place(doubt.get())));
      }
    }
    return census.rows() + census.summaries();
  }

  @Override
  public String place(long row) {
    Row found =
        placed
            .select(CsvFiles.PIECE, CsvFiles.LINE)
            .javaRDD()
            .zipWithIndex()
            .filter(numbered -> numbered._2() == row)
            .keys()
            .first();
    return files.place(found.getInt(0), found.getLong(1));
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(header.warnings());
    warnings.addAll(files.warnings());
    if (!files.layout().hasHeader() && options.header() == null) {
      warnings.add(
          "The first line looks like data, so the columns are called column_1 and so on. If it"
              + " holds their names, give --header yes.");
    }
    List<Integer> inferred =
        notations.inferred().stream().filter(position -> kind(position) == Kind.NUMBER).toList();
    if (!inferred.isEmpty()) {
      warnings.add(
          "The numbers in %s could be thousands or decimals, and were read with a decimal %s. If that is wrong, give --decimal."
              .formatted(
                  MessageText.list(inferred.stream().map(header::name).toList()),
                  notations.of(inferred.get(0)).mark()));
    }
    List<String> measured =
        withUnits().stream().map(at -> header.name(at) + " (" + unit(at) + ")").toList();
    if (!measured.isEmpty()) {
      warnings.add(
          "Read as numbers, each in its unit: %s. A model does not convert other units."
              .formatted(MessageText.list(measured)));
    }
    if (census.summaries() > 0) {
      warnings.add(
          "Took %s for totals or notes, which are no data and get no answer."
              .formatted(MessageText.list(files.summaries())));
    }
    if (!files.mislabelled().isEmpty()) {
      warnings.add(
          "The label on %s says totals, but the rows above do not add up to it, so it was read as data. Remove it if it is not."
              .formatted(MessageText.list(files.mislabelled())));
    }
    return warnings;
  }

  /** The one that says most of the decimal mark. */
  private static char customaryDelimiter(CsvFiles files) {
    List<Character> all = files.delimiters();
    return all.contains(';') ? ';' : all.isEmpty() ? ',' : all.get(0);
  }

  /** Empty if the column has none. */
  private String unit(int position) {
    Map<String, String> settled = options.units();
    return settled == null
        ? census.units(position).commonest()
        : settled.getOrDefault(Header.fold(header.name(position)), "");
  }

  private List<Integer> withUnits() {
    return IntStream.range(0, header.size())
        .boxed()
        .filter(at -> kind(at) == Kind.NUMBER && !unit(at).isEmpty())
        .toList();
  }

  private void requireOneUnit(int position) {
    UnitCounts units = census.units(position);
    Optional<CellCounts.Cell> usual = units.firstIn(units.commonest());
    Optional<CellCounts.Cell> stray = units.firstOutside(units.commonest());
    if (usual.isPresent() && stray.isPresent()) {
      throw new BadInputException(
          ("Column %s mixes units: it has %s on %s, and %s on %s. Write every cell in one unit, or"
                  + " leave the column out of the fit (--exclude).")
              .formatted(
                  MessageText.quote(header.name(position)),
                  MessageText.quote(usual.get().value()),
                  place(usual.get()),
                  MessageText.quote(stray.get().value()),
                  place(stray.get())));
    }
  }

  private String describeText(int position) {
    if (census.count(position, CellKind.NUMERALS) > 0) {
      return "mostly text";
    }
    Optional<CellCounts.Cell> first = census.first(position, List.of(CellKind.TEXT));
    return first.isPresent() && DATE.matcher(first.get().value()).matches() ? "date" : "text";
  }

  private String place(CellCounts.Cell cell) {
    return files.place(cell.piece(), cell.line());
  }

  private BadInputException badCell(int position, CellCounts.Cell cell) {
    if (files.layout().hasHeader()
        && cell.value().replace("\uFEFF", "").strip().equalsIgnoreCase(header.name(position))) {
      return new BadInputException(
          "The header comes again on %s, as when files are joined with cat. Remove such lines, or give --input the folder of those files."
              .formatted(place(cell)));
    }
    String remedy =
        notations.of(position) == Notation.BOOLEAN
            ? "neither true nor false. Correct it,"
            : switch (cell.kind()) {
              case POINT, COMMA ->
                  "no number with a decimal %s. Correct it, check --decimal,"
                      .formatted(notations.of(position).mark());
              case FORMATTED -> "not a plain, finite number. Write numbers like -1234.5,";
              default -> "not a number. Correct it, declare it missing with --missing,";
            };
    long flaws = census.count(position, notations.flaws(position));
    return new BadInputException(
        "Column %s has %s on %s%s, which is %s or leave the column out of the fit (--exclude).%s"
            .formatted(
                MessageText.quote(header.name(position)),
                MessageText.quote(cell.value()),
                place(cell),
                flaws > 1 ? " (the first of " + flaws + " such cells)" : "",
                remedy,
                cell.kind() == CellKind.TEXT && files.isNearTop(cell)
                    ? " If that line is the header, give --skip-lines; if it holds units, remove"
                        + " it."
                    : ""));
  }
}
