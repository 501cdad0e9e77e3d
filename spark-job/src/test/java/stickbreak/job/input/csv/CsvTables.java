package stickbreak.job.input.csv;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import stickbreak.job.input.Where;
import stickbreak.job.input.listing.InputFiles;
import stickbreak.spark.Sparks;

/** Opens delimited files on the tests' Spark session. */
public final class CsvTables {
  private CsvTables() {}

  public static CsvSource open(Path input) throws IOException {
    return open(input, null, CsvOptions.NONE, Piece.TO_END);
  }

  static CsvSource open(Path input, Where where, CsvOptions options, long pieceBytes)
      throws IOException {
    SparkSession spark = Sparks.session();
    InputFiles files =
        InputFiles.find(input.toString(), spark.sparkContext().hadoopConfiguration());
    return new CsvSource(spark, files, where, options, pieceBytes);
  }

  /** Options from a flag's name and its value. */
  static CsvOptions given(String flag, String value) {
    return new CsvOptions(
        flag.equals("delimiter") ? value : null,
        flag.equals("encoding") ? value : null,
        flag.equals("decimal") ? value : null,
        flag.equals("header") ? value : null,
        flag.equals("skip-lines") ? value : null,
        flag.equals("missing") ? List.of(value) : List.of(),
        flag.equals("sheet") ? value : null,
        null);
  }

  static List<List<Object>> texts(CsvSource source) {
    return collect(source, source.texts(all(source)));
  }

  /** All columns, after the check that the job makes. */
  static List<List<Object>> numbers(CsvSource source) {
    source.countRows(all(source));
    return collect(source, source.numbers(all(source)));
  }

  static List<List<Object>> collect(CsvSource source, Column array) {
    return source.rows().select(array).collectAsList().stream().map(row -> row.getList(0)).toList();
  }

  private static List<Integer> all(CsvSource source) {
    return IntStream.range(0, source.header().size()).boxed().toList();
  }
}
