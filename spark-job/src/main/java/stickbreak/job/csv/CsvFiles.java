package stickbreak.job.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.util.SerializableConfiguration;
import stickbreak.core.BadInputException;
import stickbreak.job.console.Words;
import stickbreak.job.input.InputFiles;
import stickbreak.job.input.Source;

/** CSV files that one pass has found to be well formed. */
final class CsvFiles {
  static final String PIECE = "piece";
  static final String LINE = "line";

  private final SparkSession spark;
  private final PieceReader reader;
  private final List<Piece> pieces;
  private final long[] linesBefore;
  private final Census census;
  private long blankRows;

  private CsvFiles(
      SparkSession spark,
      PieceReader reader,
      List<Piece> pieces,
      List<PieceReader.Survey> surveys) {
    this.spark = spark;
    this.reader = reader;
    this.pieces = pieces;
    linesBefore = new long[pieces.size()];
    census = new Census(reader.header().size());
    long lines = 0;
    for (Piece piece : pieces) {
      PieceReader.Survey survey = surveys.get(piece.index());
      lines = piece.start() == 0 ? 0 : lines;
      if (survey.fault() != null) {
        throw survey.fault().refusal(piece, lines);
      }
      linesBefore[piece.index()] = lines;
      lines += survey.lines();
      census.append(survey.census());
      blankRows += survey.blankRows();
    }
  }

  static CsvFiles survey(SparkSession spark, InputFiles input, long pieceBytes) throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Configuration hadoop = context.hadoopConfiguration();
    refuseSubfolders(input);
    List<Piece> whole = Piece.cut(input.files(), Piece.TO_END, hadoop);
    List<String> header =
        HeaderLine.read(whole, hadoop)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--input %s is empty. Give a table with a header and rows."
                            .formatted(input.given())));
    PieceReader reader =
        new PieceReader(header, context.broadcast(new SerializableConfiguration(hadoop)));
    List<Piece> pieces = Piece.cut(input.files(), pieceBytes, hadoop);
    List<PieceReader.Survey> surveys = spread(spark, pieces).map(reader::survey).collect();
    // A cut inside a quoted line break leaves an open quote, and so a fault, in the piece before
    // it. Only a reading from the file's start tells that from a real fault.
    if (pieces.size() > whole.size() && surveys.stream().anyMatch(s -> s.fault() != null)) {
      pieces = whole;
      surveys = spread(spark, pieces).map(reader::survey).collect();
    }
    return new CsvFiles(spark, reader, pieces, surveys);
  }

  List<String> header() {
    return reader.header();
  }

  Census census() {
    return census;
  }

  long blankRows() {
    return blankRows;
  }

  /** The cells as text, then {@link #PIECE} and {@link #LINE}. */
  Dataset<Row> rows() {
    List<StructField> fields = new ArrayList<>();
    for (int position = 0; position < header().size(); position++) {
      fields.add(DataTypes.createStructField(Source.id(position), DataTypes.StringType, false));
    }
    fields.add(DataTypes.createStructField(PIECE, DataTypes.IntegerType, false));
    fields.add(DataTypes.createStructField(LINE, DataTypes.LongType, false));
    return spark.createDataFrame(
        spread(spark, pieces).flatMap(reader::rows), DataTypes.createStructType(fields));
  }

  String place(Census.Cell cell) {
    return "line %d of %s"
        .formatted(linesBefore[cell.piece()] + cell.line(), pieces.get(cell.piece()).shown());
  }

  private static JavaRDD<Piece> spread(SparkSession spark, List<Piece> pieces) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(pieces, pieces.size());
  }

  /** A subfolder's name may be a column, as in day=1, which would be lost. */
  private static void refuseSubfolders(InputFiles input) {
    Set<Path> roots = new HashSet<>(input.roots());
    for (FileStatus file : input.files()) {
      Path path = file.getPath();
      if (!roots.contains(path) && !roots.contains(path.getParent())) {
        throw new BadInputException(
            "--input %s has the subfolder %s. Name the CSV files with a glob, such as '%s/*/*.csv'."
                .formatted(input.given(), Words.quote(path.getParent().getName()), input.given()));
      }
    }
  }
}
