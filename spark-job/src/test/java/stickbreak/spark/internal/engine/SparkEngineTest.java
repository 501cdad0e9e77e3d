package stickbreak.spark.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Rearrangement;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.spark.Sparks;

class SparkEngineTest {
  private static final double[][] ROWS = Sparks.blobs(150);
  private static final int PERIOD = SparkEngine.ROUNDS_BETWEEN_CHECKPOINTS;

  private final SparkSession spark = Sparks.session();

  private static Engine onDriver(int shards) {
    return MemoryTable.of(Toys.NAMES, ROWS).shard(new Toys.InTurn(shards));
  }

  private static void advanceBoth(Engine engine, Engine driver, int from, int to) {
    for (int round = from; round < to; round++) {
      assertThat(engine.advance(new Toys.Stir(round)))
          .isEqualTo(driver.advance(new Toys.Stir(round)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 32, 33, 70})
  void repliesAreGroupedAsOnTheDriver(int shards) {
    try (SparkTable table = Toys.table(spark, ROWS, 2, null)) {
      Engine engine = table.shard(new Toys.InTurn(shards));
      Engine driver = onDriver(shards);
      assertThat(engine.read(new Toys.Ids())).isEqualTo(driver.read(new Toys.Ids()));
      advanceBoth(engine, driver, 0, 2);
    }
  }

  @Test
  void lostRowsAreRearrangedAgain() {
    Rearrangement reversal =
        rows ->
            rows.select(
                IntStream.range(0, rows.size()).map(row -> rows.size() - 1 - row).toArray());
    try (SparkTable table = Toys.table(spark, ROWS, 2, null)) {
      Engine engine = table.shard(new Toys.InTurn(2));
      Engine driver = onDriver(2);
      engine.rearrange(reversal);
      driver.rearrange(reversal);
      assertThat(Blocks.persisted(spark)).containsOnlyOnce("Stickbreak rows");
      Blocks.drop(spark, "rows");
      assertThat(engine.read(new Toys.Ids()))
          .startsWith("([148, 146,")
          .isEqualTo(driver.read(new Toys.Ids()));
    }
  }

  @Test
  void lostLabelsAreReplayedFromTheFirstRound() {
    try (SparkTable table = Toys.table(spark, ROWS, 2, null)) {
      Engine engine = table.shard(new Toys.InTurn(2));
      Engine driver = onDriver(2);
      advanceBoth(engine, driver, 0, PERIOD + 5);
      assertThat(sweepsAfterLoss(engine, driver, PERIOD + 5)).isEqualTo(2 * (PERIOD + 6));
    }
  }

  @Test
  void lostLabelsAreReplayedFromTheOnlyCheckpointKept(@TempDir Path folder) throws IOException {
    try (SparkTable table = Toys.table(spark, ROWS, 2, folder.toString())) {
      Engine engine = table.shard(new Toys.InTurn(2));
      Engine driver = onDriver(2);
      advanceBoth(engine, driver, 0, 2 * PERIOD);
      try (Stream<Path> files = Files.walk(folder)) {
        assertThat(
                files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith("shard")))
            .map(name -> name.substring(0, 7))
            .containsExactlyInAnyOrder("shard-0", "shard-1");
      }
      assertThat(sweepsAfterLoss(engine, driver, 2 * PERIOD)).isEqualTo(2);
      advanceBoth(engine, driver, 2 * PERIOD + 1, 2 * PERIOD + 3);
      assertThat(sweepsAfterLoss(engine, driver, 2 * PERIOD + 3)).isEqualTo(2 * 4);
    }
    assertThat(folder).isEmptyDirectory();
  }

  private int sweepsAfterLoss(Engine engine, Engine driver, int round) {
    String expected = driver.advance(new Toys.Stir(round));
    Blocks.drop(spark, "");
    Toys.Stir.SWEEPS.set(0);
    assertThat(engine.advance(new Toys.Stir(round))).isEqualTo(expected);
    return Toys.Stir.SWEEPS.get();
  }

  @Test
  void aRoundIsOneJobWhoseTaskDoesNotGrow() {
    try (SparkTable table = Toys.table(spark, ROWS, 2, null)) {
      Engine engine = table.shard(new Toys.InTurn(2));
      Engine driver = onDriver(2);
      advanceBoth(engine, driver, 0, 3);
      int early = serialisedLabels();
      int firstJob = spark.sparkContext().dagScheduler().numTotalJobs();
      Toys.Stir.SWEEPS.set(0);
      advanceBoth(engine, driver, 3, 23);
      assertThat(spark.sparkContext().dagScheduler().numTotalJobs() - firstJob).isEqualTo(20);
      assertThat(Toys.Stir.SWEEPS).as("two shards on each of two engines").hasValue(20 * 2 * 2);
      assertThat(serialisedLabels()).isEqualTo(early);
    }
  }

  private int serialisedLabels() {
    List<JavaRDD<?>> labels =
        Blocks.rdds(spark).stream().filter(rdd -> rdd.name().endsWith("labels")).toList();
    assertThat(labels).hasSize(1);
    return Bytes.of(labels.get(0).rdd()).length;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 33})
  void nothingIsLeftAfterAFailedRound(int shards, @TempDir Path folder)
      throws InterruptedException {
    Set<BlockId> before = Blocks.stored();
    try (SparkTable table = Toys.table(spark, ROWS, 2, folder.resolve("new").toString())) {
      Engine engine = table.shard(new Toys.InTurn(shards));
      engine.rearrange(rows -> rows);
      advanceBoth(engine, onDriver(shards), 0, shards == 1 ? PERIOD + 2 : 2);
      assertThat(Blocks.stored()).anyMatch(block -> block.isBroadcast() && !before.contains(block));
      assertThatThrownBy(() -> engine.advance(new Refusal()))
          .isExactlyInstanceOf(BadInputException.class)
          .hasMessage("Refused.");
    }
    assertThat(Blocks.persisted(spark)).isEmpty();
    assertThat(Blocks.leftSince(before)).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  private record Refusal() implements Round<String>, Toys.Bracketing {
    @Override
    public Outcome<String> apply(Rows rows, ShardState before) {
      throw new BadInputException("Refused.");
    }
  }
}
