package stickbreak.spark.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.spark.Sparks;

class SparkTableTest {
  private static final AtomicInteger READS = new AtomicInteger();

  private final SparkSession spark = Sparks.session();

  @ParameterizedTest
  @CsvSource({"40000, 1", "100, 3", "5, 40"})
  void idsArePlacesInTheInput(int count, int partitions) {
    double[][] rows = Sparks.blobs(count);
    String expected = MemoryTable.of(Toys.NAMES, rows).scan(new Toys.Listing());
    try (SparkTable table = Toys.table(spark, rows, partitions, null)) {
      assertThat(table.rows()).isEqualTo(count);
      assertThat(table.scan(new Toys.Listing())).isEqualTo(expected);
      assertThat(table.collect().scan(new Toys.Listing())).isEqualTo(expected);
    }
  }

  private Dataset<Row> differentEachTime() {
    Column reads =
        functions
            .udf(() -> (double) READS.incrementAndGet(), DataTypes.DoubleType)
            .asNondeterministic()
            .apply();
    return spark
        .range(0, 50, 1, 2)
        .select(functions.array(reads, functions.lit(1.0)).as("features"));
  }

  @Test
  void theInputIsReadOnce() {
    READS.set(0);
    try (SparkTable table = Toys.read(differentEachTime(), null)) {
      String first = table.scan(new Toys.Listing());
      table.shard(new Toys.InTurn(2)).read(new Toys.Ids());
      assertThat(table.scan(new Toys.Listing())).isEqualTo(first);
    }
    assertThat(READS).hasValue(50);
  }

  @Test
  void aLostPartThatComesBackChangedIsRefused() {
    try (SparkTable table = Toys.read(differentEachTime(), null)) {
      Blocks.drop(spark, "input");
      assertThatThrownBy(() -> table.scan(new Toys.Listing()))
          .isExactlyInstanceOf(BadInputException.class)
          .hasMessageContaining("came back with other rows");
    }
  }

  @Test
  void theCallersOwnShuffleOutlivesTheTable() {
    JavaRDD<Row> shuffled = differentEachTime().javaRDD().repartition(2);
    READS.set(0);
    try (SparkTable table =
        Toys.read(spark.createDataFrame(shuffled, differentEachTime().schema()), null)) {
      table.shard(new Toys.InTurn(33)).read(new Toys.Ids());
    }
    assertThat(shuffled.count()).isEqualTo(50);
    assertThat(READS).hasValue(50);
  }

  @Test
  void absentRowsKeepTheirPlacesEvenBeforeAnyRowShowsTheWidth() {
    List<List<Double>> rows = new ArrayList<>(Collections.nCopies(900, null));
    rows.set(599, List.of(1.0, 2.0));
    rows.set(700, Arrays.asList(null, 3.0));
    double[][] cells = new double[900][];
    Arrays.fill(cells, new double[] {Double.NaN, Double.NaN});
    cells[599] = new double[] {1, 2};
    cells[700] = new double[] {Double.NaN, 3};
    try (SparkTable table = Toys.read(Sparks.frame(spark, rows, 3), null)) {
      assertThat(table.scan(new Toys.Listing()))
          .isEqualTo(MemoryTable.of(Toys.NAMES, cells).scan(new Toys.Listing()));
    }
  }

  static Stream<Arguments> badRows() {
    return Stream.of(
        Arguments.of(
            4, List.of(1.0, Double.NEGATIVE_INFINITY), "Column 'y' is -Infinity in row 4 "),
        Arguments.of(7, List.of(1.0), "Column 'features' has length 1 in row 7 "),
        Arguments.of(4, List.of(1.0, 2.0, Double.NaN), "Column 'features' has length 3 in row 4 "));
  }

  @ParameterizedTest
  @MethodSource("badRows")
  void theFirstBadRowIsNamed(int place, List<Double> bad, String message) {
    List<List<Double>> rows = new ArrayList<>(Collections.nCopies(12, List.of(1.0, 2.0)));
    rows.set(place, bad);
    rows.set(10, List.of(1.0));
    assertThatThrownBy(() -> Toys.read(Sparks.frame(spark, rows, 3), null))
        .isExactlyInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
    assertThat(Blocks.persisted(spark)).isEmpty();
  }

  @Test
  void anEmptyInputIsRefused() {
    Dataset<Row> data = Sparks.frame(spark, Sparks.blobs(4), 2);
    for (String filter : List.of("false", "size(features) > 2")) {
      assertThatThrownBy(() -> Toys.read(data.where(filter), null))
          .isExactlyInstanceOf(BadInputException.class)
          .hasMessageContaining("no rows");
    }
  }
}
