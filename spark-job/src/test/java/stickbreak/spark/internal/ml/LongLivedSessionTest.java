package stickbreak.spark.internal.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.core.BadInputException;
import stickbreak.spark.DirichletProcessMixture;
import stickbreak.spark.DirichletProcessMixtureModel;
import stickbreak.spark.Fits;
import stickbreak.spark.Sparks;
import stickbreak.spark.internal.engine.Blocks;

/** What the estimator's {@code fit} leaves in the caller's session. */
class LongLivedSessionTest {
  @TempDir static Path folder;
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = Sparks.exclusive(new SparkConf());
    spark.sparkContext().setCheckpointDir(folder.toString());
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static List<String> settings() {
    SparkContext context = spark.sparkContext();
    List<String> settings = new ArrayList<>();
    spark.conf().getAll().foreach(setting -> settings.add(setting.toString()));
    context.hadoopConfiguration().forEach(setting -> settings.add(setting.toString()));
    settings.add(context.getConf().toDebugString());
    settings.add(context.getLocalProperties().toString());
    settings.add(context.getCheckpointDir().toString());
    settings.add("Listeners: " + context.listenerBus().listeners().size());
    return settings;
  }

  /** Every stored block, Spark's own too, and what lies in the checkpoint folder. */
  private static List<String> stored() {
    List<String> stored = new ArrayList<>();
    SparkEnv.get()
        .blockManager()
        .getMatchingBlockIds(id -> true)
        .foreach(id -> stored.add(id.name()));
    SparkEnv.get()
        .blockManager()
        .diskBlockManager()
        .getAllFiles()
        .foreach(file -> stored.add(file.getName()));
    String checkpoints = spark.sparkContext().getCheckpointDir().get();
    Stream.of(new File(new org.apache.hadoop.fs.Path(checkpoints).toUri()).list())
        .forEach(stored::add);
    return stored;
  }

  /** Spark broadcasts each stage's code, and frees that only once it has been collected. */
  private static List<String> storedAfterCollection() throws InterruptedException {
    for (int waits = 0; waits < 120 && !stored().isEmpty(); waits++) {
      System.gc();
      Thread.sleep(500);
    }
    return stored();
  }

  @ParameterizedTest
  @CsvSource({
    "driver, 2, 5",
    // Long enough for a checkpoint.
    "spark, 2, 50",
    // So many shards that replies are added up through a shuffle.
    "spark, 34, 2"
  })
  void aFitLeavesNothingButItsModel(String engine, int shards, int rounds)
      throws InterruptedException {
    Dataset<Row> data = Sparks.frame(spark, Fits.ROWS, 2);
    List<String> settings = settings();
    DirichletProcessMixtureModel model =
        new DirichletProcessMixture()
            .setEngine(engine)
            .setPartitions(shards)
            .setBurnIn(1)
            .setRounds(rounds)
            .fit(data);

    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    assertThat(Blocks.leftSince(Set.of())).isEmpty();
    assertThat(storedAfterCollection()).isEmpty();
    assertThat(spark.catalog().listTables().collectAsList()).isEmpty();
    assertThat(settings()).containsExactlyInAnyOrderElementsOf(settings);
    assertThat(model.getK()).isEqualTo(3);
  }

  @Test
  void aRefusedFitLeavesNothing() throws InterruptedException {
    double[][] rows = {{1, 2}, {3, 4}, {5, Double.POSITIVE_INFINITY}};
    assertThatThrownBy(() -> new DirichletProcessMixture().fit(Sparks.frame(spark, rows, 2)))
        .isInstanceOf(BadInputException.class);
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    assertThat(storedAfterCollection()).isEmpty();
  }

  @Test
  void theCallersOwnCacheIsKept() throws InterruptedException {
    Dataset<Row> data = Sparks.frame(spark, Fits.ROWS, 2).cache();
    try {
      data.collectAsList();
      Set<BlockId> before = Blocks.stored();
      new DirichletProcessMixture().setEngine("spark").setBurnIn(1).setRounds(2).fit(data);
      assertThat(Blocks.leftSince(before)).isEmpty();
      assertThat(Blocks.stored()).isNotEmpty().isEqualTo(before);
    } finally {
      data.unpersist(true);
    }
  }
}
