package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.command.AlterTableRenameCommand;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import scala.jdk.javaapi.CollectionConverters;
import stickbreak.core.BadInputException;
import stickbreak.job.output.files.OutputTable;
import stickbreak.job.output.files.OutputTable.Replaces;
import stickbreak.job.output.files.TableName;
import stickbreak.spark.Sparks;

class OutputTableTest {
  private static final String TABLE = "shop.segments";

  @TempDir static Path shared;
  @TempDir Path folder;
  private static SparkSession spark;
  private static Path input;
  private static Path fitted;

  @BeforeAll
  static void fit() throws IOException {
    String warehouse = shared.resolve("warehouse").toString();
    spark = Sparks.exclusive(new SparkConf().set("spark.sql.warehouse.dir", warehouse));
    input = Files.writeString(shared.resolve("in.csv"), "x,my note\n1.5,=A1\n2.5,b\n4.5,c\n");
    fitted = shared.resolve("fitted");
    Jobs.fit(input, fitted);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @BeforeEach
  void createDatabase() {
    spark.sql("create database shop");
  }

  @AfterEach
  void dropDatabase() {
    refuse(plan -> false);
    spark.sql("drop database shop cascade");
  }

  private Jobs.Outcome predict(String output, Object... more) {
    Stream<Object> words =
        Stream.of(
            "predict", "--model", fitted.resolve("model"), "--output", folder.resolve(output));
    return Jobs.run(Stream.concat(words, Stream.of(more)).toArray());
  }

  private void writeTable() {
    Jobs.predict(fitted, input, folder.resolve("first"), "--output-table", TABLE);
  }

  private void assertRefused(String words, Object... more) {
    Jobs.Outcome outcome = predict("refused", more);
    assertThat(outcome.err()).contains(words).hasLineCount(1);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(folder.resolve("refused")).doesNotExist();
  }

  private static List<String> rows(String query) {
    return spark.sql(query).collectAsList().stream().map(row -> row.mkString(",")).toList();
  }

  private static List<String> tables() {
    return rows("show tables in shop").stream().map(row -> row.split(",", -1)[1]).toList();
  }

  @Test
  void theTableHoldsTheAssignmentsWithCellsAsTheyCame() throws IOException {
    Path result = folder.resolve("result");
    Jobs.fit(input, result, "--output-table", "spark_catalog.Shop.`Segments`");
    assertThat(rows("select cluster, log_density from " + TABLE)).isEqualTo(Jobs.answers(result));
    assertThat(rows("select `my note` from " + TABLE)).containsExactly("=A1", "b", "c");
    assertThat(tables()).containsExactly("segments");
  }

  @Test
  void anEarlierTableIsReplacedOnlyOnRequest() {
    writeTable();
    assertRefused("add --overwrite", "--input", input, "--output-table", TABLE);
    Jobs.predict(
        fitted,
        input,
        folder.resolve("second"),
        "--output-table",
        TABLE,
        "--overwrite",
        "--where",
        "x > 2");
    assertThat(rows("select x from " + TABLE)).containsExactly("2.5", "4.5");
    assertThat(tables()).containsExactly("segments");
  }

  /** Has the catalog fail at some statements. */
  private static void refuse(Predicate<LogicalPlan> statements) {
    Rule<LogicalPlan> rule =
        new Rule<>() {
          @Override
          public LogicalPlan apply(LogicalPlan plan) {
            if (statements.test(plan)) {
              throw new UnsupportedOperationException("The catalog says no.");
            }
            return plan;
          }
        };
    spark
        .experimental()
        .extraOptimizations_$eq(CollectionConverters.asScala(List.of(rule)).toSeq());
  }

  private static boolean fillsATable(LogicalPlan plan) {
    return plan instanceof InsertIntoHadoopFsRelationCommand insert
        && insert.catalogTable().isDefined()
        && insert.mode() == SaveMode.Append;
  }

  @ParameterizedTest
  @CsvSource({"fit, log_density", "features, feature_probabilities", "topics, topic_shares"})
  void aFitOutlivesAFailedTableWhichResumeThenWrites(String command, String answer)
      throws IOException {
    writeTable();
    Path result = folder.resolve("result");
    Path counts =
        Files.writeString(folder.resolve("counts.csv"), "x,y\n" + "9,1\n0,7\n8,0\n".repeat(20));
    Object[] words = {
      command,
      "--input",
      counts,
      "--columns=x,y",
      "--rounds=3",
      "--burn-in=2",
      "--output",
      result,
      "--output-format=parquet",
      "--output-table",
      TABLE,
      "--overwrite",
      "--resume"
    };
    refuse(OutputTableTest::fillsATable);
    Jobs.Outcome failed = Jobs.run(words);
    assertThat(failed.code()).isOne();
    assertThat(failed.err()).contains("with --resume").endsWith("The catalog says no.\n");
    assertThat(result.resolve("_SUCCESS")).exists();
    assertThat(rows("select x from " + TABLE)).containsExactly("1.5", "2.5", "4.5");
    assertThat(tables()).containsExactly("segments");

    refuse(plan -> false);
    FileTime fittedAt = Files.getLastModifiedTime(result.resolve("trace.csv"));
    assertThat(Jobs.succeed(words).out()).contains("but for its table");
    assertThat(Files.getLastModifiedTime(result.resolve("trace.csv"))).isEqualTo(fittedAt);
    String query = "select x, y, " + answer + " from ";
    assertThat(rows(query + TABLE))
        .hasSize(60)
        .isEqualTo(rows(query + "parquet.`" + result.resolve("assignments") + "`"));
    assertThat(Jobs.succeed(words).out()).contains("finished already");
  }

  @Test
  void resumeWritesATableThatWasDropped() throws IOException {
    Path result = folder.resolve("result");
    Jobs.fit(input, result, "--output-table", TABLE);
    spark.sql("drop table " + TABLE);
    Jobs.fit(input, result, "--output-table", TABLE, "--resume");
    assertThat(rows("select cluster, log_density from " + TABLE)).isEqualTo(Jobs.answers(result));
  }

  @Test
  void aMetastoreThatCannotRenameGetsItsTableAllTheSame() {
    refuse(AlterTableRenameCommand.class::isInstance);
    anEarlierTableIsReplacedOnlyOnRequest();
  }

  private OutputTable table(String output, Replaces replaces) {
    return new OutputTable(
        spark,
        TableName.parse(TABLE),
        new org.apache.hadoop.fs.Path("file:" + folder.resolve(output)),
        replaces);
  }

  @Test
  void aResumedRunMayReplaceOnlyTheTableOfItsOwnResult() throws IOException {
    writeTable();
    table("first", Replaces.SAME_RESULT).check(null, List.of());
    assertThatThrownBy(() -> table("other", Replaces.SAME_RESULT).check(null, List.of()))
        .hasMessageContaining("add --overwrite");
  }

  @Test
  void aColumnThatTheTableCannotHoldIsRefusedBeforeTheWork() {
    spark.sql("create temp view spans as select id + 0.5d x, make_interval(1) span from range(3)");
    assertRefused("cannot hold a column", "--table", "spans", "--output-table", TABLE);
    spark.sql("drop view spans");
  }

  @Test
  void draftsOfKilledRunsAreDroppedAndLookalikesAreNot() {
    String create = "create table shop.segments_stickbreak_%s (x int) using parquet %s";
    spark.sql(create.formatted("0000000a", "tblproperties ('stickbreak.result' = 'any')"));
    spark.sql(create.formatted("0000000b", ""));
    writeTable();
    assertThat(tables()).containsExactlyInAnyOrder("segments", "segments_stickbreak_0000000b");
  }

  @Test
  void someoneElsesTableIsNeverReplaced() {
    spark.sql("create table " + TABLE + " using parquet as select 7 x");
    assertRefused("never replaced", "--input", input, "--output-table", TABLE, "--overwrite");
    assertThat(rows("select x from " + TABLE)).containsExactly("7");
  }

  @Test
  void theInputIsNeverReplacedByAnyOfItsNames() {
    writeTable();
    spark.sql("create view shop.some as select x from " + TABLE + " where x > 2.0");
    Path files = shared.resolve("warehouse/shop.db/segments");
    for (List<?> read :
        List.of(
            List.of("--table", "SHOP.segments"),
            List.of("--table", "shop.some"),
            List.of("--input", files))) {
      assertRefused(
          "this run reads", read.get(0), read.get(1), "--output-table", TABLE, "--overwrite");
    }
  }

  @Test
  void aNameThatCannotBeCreatedIsRefusedBeforeTheWork() {
    assertRefused("cannot be created", "--input", input, "--output-table", "absent.segments");
    assertRefused("cannot be created", "--input", input, "--output-table", "shop.`a b`");
    assertRefused("not a table's name", "--input", input, "--output-table", "two words");
  }

  @Test
  void aCatalogThatEndsWithTheJobIsRefused() {
    SparkConf conf = new SparkConf(false).set("spark.sql.catalog.lake", "any.Catalog");
    TableName.parse("lake.shop.segments").requireLastingCatalog(conf);
    assertThatThrownBy(() -> TableName.parse(TABLE).requireLastingCatalog(conf))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no metastore");
  }
}
