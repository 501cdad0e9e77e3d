package stickbreak.job.input.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import stickbreak.core.BadInputException;
import stickbreak.job.input.csv.PieceReader.Surveyed;
import stickbreak.job.input.csv.PieceSurvey.Outcome;
import stickbreak.job.input.listing.InputFiles;

/**
 * Delimited files that a pass has found to be well formed. The pass is repeated if a file turns out
 * not to be UTF-8, or if a cut between pieces has fallen within quotes.
 */
final class CsvFiles {
  static final String CELLS = "cells";

  /** Null if they are the cells; blank in a summary. See {@link TableRow#values}. */
  static final String VALUES = "values";

  /** Whether the row is totals or a note. */
  static final String SUMMARY = "summary";

  /** Why a tolerated line could not be read; null if it could. */
  static final String MISFIT = "misfit";

  static final String PIECE = "piece";
  static final String LINE = "line";

  /** Ways to cut files, from the cheapest to the safest. */
  private enum Cutting {
    AT_LINES,
    AROUND_QUOTES,
    NONE
  }

  private final SparkSession spark;
  private final PieceReader reader;
  private final long pieceBytes;
  private final Map<TextFile, BadInputException> notUtf8 = new HashMap<>();
  private final List<TextFile> listed;
  private final ColumnUnion columns;
  private final int ownWidth;
  private List<Sheet> sheets;
  private Cutting cutting = Cutting.AT_LINES;
  private List<Piece> pieces;
  private PieceSurvey survey;

  CsvFiles(
      SparkSession spark, InputFiles input, CsvOptions options, long pieceBytes, boolean tolerant)
      throws IOException {
    this.spark = spark;
    this.pieceBytes = pieceBytes;
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Broadcast<SerializableConfiguration> hadoop =
        context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
    reader = new PieceReader(new Cells(options.missing()), tolerant, hadoop);
    listed = Sheets.files(input);
    columns = new ColumnUnion(Sheets.sniff(context, input, options, hadoop), input.partitions());
    sheets = columns.sheets();
    do {
      pieces = cut();
      survey = spread(pieces).map(reader::survey).reduce(PieceSurvey::merge).finish();
    } while (mendFirstFault());
    int width = columns.own();
    while (width > columns.named() && survey.census.isBlank(width - 1)) {
      width--;
    }
    ownWidth = width;
    survey.census.drop(ownWidth, columns.own());
  }

  /** Those of the files, without any that only trailing delimiters make, then the partitions. */
  List<String> names() {
    List<String> names = new ArrayList<>(columns.names());
    names.subList(ownWidth, columns.own()).clear();
    for (int at = 0; at < ownWidth && !layout().hasHeader(); at++) {
      names.set(at, "column_" + (at + 1));
    }
    return names;
  }

  boolean isPartition(int position) {
    return position >= ownWidth;
  }

  boolean hasWorkbook() {
    return !sheets.stream().allMatch(Sheet::isText);
  }

  /** The distinct ones of the files that are text. */
  List<Character> delimiters() {
    return sheets.stream().filter(Sheet::isText).map(Sheet::delimiter).distinct().toList();
  }

  /** The first file's. */
  TextLayout layout() {
    return sheets.get(0).layout();
  }

  Cells meaning() {
    return reader.meaning();
  }

  CellCounts census() {
    return survey.census;
  }

  /** {@link #CELLS} is an array of text, as it came. */
  Dataset<Row> rows() {
    List<Surveyed> surveyed =
        pieces.stream()
            .map(
                piece ->
                    new Surveyed(
                        piece,
                        survey.summaries.getOrDefault(piece.index(), List.of()),
                        ownWidth,
                        columns.own()))
            .toList();
    DataType texts = DataTypes.createArrayType(DataTypes.StringType, false);
    return spark.createDataFrame(
        spread(surveyed).flatMap(reader::rows),
        new StructType()
            .add(CELLS, texts, false)
            .add(VALUES, texts, true)
            .add(SUMMARY, DataTypes.BooleanType, false)
            .add(MISFIT, DataTypes.StringType, true)
            .add(PIECE, DataTypes.IntegerType, false)
            .add(LINE, DataTypes.LongType, false));
  }

  /** The census of some of the {@link #rows}. */
  CellCounts recount(Dataset<Row> kept) {
    int width = census().width();
    Cells meaning = meaning();
    return kept.select(CELLS, VALUES, SUMMARY, PIECE, LINE)
        .javaRDD()
        .mapPartitions(
            rows -> {
              CellCounts part = new CellCounts(width, meaning);
              rows.forEachRemaining(row -> count(row, part));
              return List.of(part).iterator();
            })
        .reduce(CellCounts::merge);
  }

  private static void count(Row row, CellCounts census) {
    List<String> cells = row.getList(0);
    if (row.getBoolean(2)) {
      census.addSummary(cells);
    } else {
      census.add(
          new TableRow(
              row.getInt(3), row.getLong(4), cells, row.isNullAt(1) ? cells : row.getList(1)));
    }
  }

  /** Where the totals and notes are, by piece. */
  List<String> summaries() {
    List<String> places = new ArrayList<>();
    survey.summaries.forEach((piece, lines) -> places.add(place(piece, lines)));
    return places;
  }

  /** Where the rows are that call themselves totals, and do not add up. */
  List<String> mislabelled() {
    return survey.mislabelled.entrySet().stream()
        .map(piece -> place(piece.getKey(), piece.getValue()))
        .toList();
  }

  String place(int index, long line) {
    return place(index, List.of(line));
  }

  private String place(int index, List<Long> lines) {
    Piece piece = pieces.get(index);
    long before = linesBefore(piece);
    return "%s %s of %s"
        .formatted(
            lines.size() == 1 ? "line" : "lines",
            String.join(", ", lines.stream().map(line -> String.valueOf(before + line)).toList()),
            piece.sheet().file().shown());
  }

  /** Whether a cell is among the first rows, where a title or a second header would be. */
  boolean isNearTop(CellCounts.Cell cell) {
    Piece piece = pieces.get(cell.piece());
    return piece.isFirst() && cell.line() <= piece.sheet().layout().skip() + 1;
  }

  /** What was guessed or passed over. */
  List<String> warnings() {
    List<String> warnings = new FileWarnings(listed, pieces, survey).all();
    warnings.addAll(columns.warnings());
    return warnings;
  }

  private List<Piece> cut() {
    List<Piece> cut = Piece.cut(sheets, cutting == Cutting.NONE ? Piece.TO_END : pieceBytes);
    return cutting == Cutting.AROUND_QUOTES
        ? Piece.aroundQuotes(cut, spread(cut).map(reader::hasOddQuotes).collect())
        : cut;
  }

  /**
   * False if there is no fault. A piece without one ends outside quotes, so the first with one
   * began at a record; and unless it ends within quotes, its fault is real.
   */
  private boolean mendFirstFault() {
    for (Piece piece : pieces) {
      Optional<PieceFault> found = fault(piece);
      if (found.isEmpty()) {
        continue;
      }
      PieceFault fault = found.get();
      TextFile file = piece.sheet().file();
      BadInputException refusal = fault.refusal(file, linesBefore(piece));
      if (fault.suspect() == PieceFault.Suspect.CUT && !piece.isLast()) {
        cutting = cutting == Cutting.AT_LINES ? Cutting.AROUND_QUOTES : Cutting.NONE;
        return true;
      }
      if (mayBeWestern(piece)) {
        notUtf8.put(file, refusal);
        List<Sheet> western = pieces.stream().filter(this::mayBeWestern).map(Piece::sheet).toList();
        sheets =
            sheets.stream()
                .map(sheet -> western.contains(sheet) ? sheet.in(TextEncoding.WESTERN) : sheet)
                .toList();
        return true;
      }
      throw fault.suspect() == PieceFault.Suspect.ENCODING
          ? notUtf8.getOrDefault(file, refusal)
          : refusal;
    }
    return false;
  }

  private boolean mayBeWestern(Piece piece) {
    return piece.sheet().encoding().basis() == TextEncoding.Basis.ASSUMED
        && fault(piece).filter(fault -> fault.suspect() == PieceFault.Suspect.ENCODING).isPresent();
  }

  private Optional<PieceFault> fault(Piece piece) {
    return Optional.ofNullable(survey.faults.get(piece.index()));
  }

  private long linesBefore(Piece piece) {
    int first = piece.index();
    while (!pieces.get(first).isFirst()) {
      first--;
    }
    return survey.outcomes.subMap(first, piece.index()).values().stream()
        .mapToLong(Outcome::lines)
        .sum();
  }

  private <T> JavaRDD<T> spread(List<T> some) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(some, some.size());
  }
}
