package stickbreak.spark.internal.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.fit.Continuity;
import stickbreak.core.internal.mixture.fit.DrawListener;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.sampler.SamplerKind;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.mixture.start.ChainInitialisation;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Rearrangement;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardFiles;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.TracePoint;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.Sparks;
import stickbreak.spark.internal.engine.Blocks;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.engine.SparkEngine;
import stickbreak.spark.internal.engine.SparkTable;
import stickbreak.spark.internal.engine.Toys;

class TrainingTest {
  private static final double[][] ROWS = overlapping(Sparks.blobs(600));
  private static final Settings SETTINGS =
      Settings.defaults()
          .with(Settings.PARTITIONS, 3)
          .with(Settings.BURN_IN, 2)
          .with(Settings.ROUNDS, 4);
  private static final AtomicInteger FAILURES = new AtomicInteger();

  /** All that a fit says about its rows, to the last bit. */
  private record Bits(
      String model, List<TracePoint> trace, List<String> draws, double logLikelihood) {}

  /** Moves the blobs close together, so that labels keep changing. */
  private static double[][] overlapping(double[][] blobs) {
    for (int row = 0; row < blobs.length; row++) {
      double[] centre = Sparks.centre(Sparks.blobOf(row));
      blobs[row][0] -= 0.88 * centre[0];
      blobs[row][1] -= 0.88 * centre[1];
    }
    return blobs;
  }

  private static Bits bits(Function<FitListener, FitResult> fit, Runnable afterDraw)
      throws IOException {
    List<String> draws = new ArrayList<>();
    FitResult result =
        fit.apply(
            new DrawListener() {
              @Override
              public boolean wantsDraws() {
                return true;
              }

              @Override
              public void draw(int chain, int round, int[] componentByRow) {
                draws.add(Arrays.toString(componentByRow));
                afterDraw.run();
              }
            });
    assertThat(new HashSet<>(draws)).hasSizeGreaterThan(1);
    return bits(result, draws);
  }

  private static Bits bits(FitResult result, List<String> draws) throws IOException {
    ByteArrayOutputStream model = new ByteArrayOutputStream();
    ModelFile.write(result.model(), model);
    return new Bits(
        java.util.Base64.getEncoder().encodeToString(model.toByteArray()),
        result.trace(),
        draws,
        result.summary().logLikelihood());
  }

  private static Bits inMemory(Settings settings) throws IOException {
    return bits(
        listener -> Fit.run(MemoryTable.of(Toys.NAMES, ROWS), settings, listener), () -> {});
  }

  private static Function<FitListener, FitResult> training(
      String engine, Settings settings, int inputParts) {
    return listener -> {
      FitResult result =
          Training.fit(
              Sparks.frame(Sparks.session(), ROWS, inputParts),
              InputVectors.named(functions.col("features"), Toys.NAMES),
              settings.with(Settings.ENGINE, engine),
              listener,
              null,
              Continuity.NONE);
      assertThat(result.summary().engine()).isEqualTo(engine);
      return result;
    };
  }

  static Stream<String> samplers() {
    return Samplers.ALL.stream()
        .filter(SamplerKind.Markov.class::isInstance)
        .map(SamplerKind::label);
  }

  /** The variational fit has no search, so that it needs every kind of pass. */
  @ParameterizedTest
  @ValueSource(strings = {"variational", "vsugs", "asugs"})
  void sparkGivesTheOneAnswerOfTheDriverEngine(String sampler) throws IOException {
    Settings chosen =
        Settings.defaults().with(Settings.PARTITIONS, 3).with(Samplers.SAMPLER, sampler);
    Settings settings =
        sampler.endsWith("sugs")
            ? chosen
            : chosen.with(ChainInitialisation.INIT, "one").with(Settings.ROUNDS, 4);
    assertThat(bits(training("spark", settings, 2).apply(FitListener.SILENT), List.of()))
        .isEqualTo(
            bits(
                Fit.run(MemoryTable.of(Toys.NAMES, ROWS), settings, FitListener.SILENT),
                List.of()));
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void sparkGivesTheBitsOfTheDriverEngine(String sampler) throws IOException {
    Settings settings =
        sampler.equals("accelerated")
            ? SETTINGS.with(Families.FAMILY, "student-t")
            : SETTINGS.with(Samplers.SAMPLER, sampler);
    assertThat(bits(training("spark", settings, 2), () -> {})).isEqualTo(inMemory(settings));
  }

  @Test
  void splitsAndMergesOnSparkGiveTheSameBitsThoughBlocksAreDropped() throws IOException {
    Settings settings = SETTINGS.with(ChainInitialisation.INIT, "random").with(Settings.ROUNDS, 8);
    assertThat(bits(training("spark", settings, 2), () -> Blocks.drop(Sparks.session(), "")))
        .isEqualTo(inMemory(settings));
  }

  @ParameterizedTest
  @CsvSource({"spark, 1", "spark, 7", "driver, 5"})
  void theInputsPartitionsChangeNothing(String engine, int inputParts) throws IOException {
    assertThat(bits(training(engine, SETTINGS, inputParts), () -> {}))
        .isEqualTo(inMemory(SETTINGS));
  }

  @Test
  void droppedBlocksChangeNothingAndNoneAreLeft() throws IOException, InterruptedException {
    SparkSession spark = Sparks.session();
    Set<BlockId> before = Blocks.stored();
    assertThat(bits(training("spark", SETTINGS, 2), () -> Blocks.drop(spark, "")))
        .isEqualTo(inMemory(SETTINGS));
    assertThat(Blocks.persisted(spark)).isEmpty();
    assertThat(Blocks.leftSince(before)).isEmpty();
  }

  @Test
  void nothingIsLeftWhenTheListenerFails() throws InterruptedException {
    SparkSession spark = Sparks.session();
    Set<BlockId> before = Blocks.stored();
    Runnable fullDisk =
        () -> {
          throw new IllegalStateException("The disk is full.");
        };
    assertThatThrownBy(() -> bits(training("spark", SETTINGS, 2), fullDisk))
        .hasMessage("The disk is full.");
    assertThat(Blocks.persisted(spark)).isEmpty();
    assertThat(Blocks.leftSince(before)).isEmpty();
  }

  @Test
  void kryoSpillingAndRetriedTasksChangeNothing(@TempDir Path folder) throws IOException {
    SparkConf harsh =
        new SparkConf()
            .setMaster("local[2,2]")
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            // More than there is, so that every block goes to disk.
            .set("spark.storage.unrollMemoryThreshold", Long.toString(1L << 40));
    SparkSession spark = Sparks.exclusive(harsh);
    try {
      Settings settings = SETTINGS.with(Settings.ROUNDS, SparkEngine.ROUNDS_BETWEEN_CHECKPOINTS);
      Runnable allOnDisk =
          () ->
              assertThat(spark.sparkContext().getRDDStorageInfo())
                  .isNotEmpty()
                  .allMatch(rdd -> rdd.memSize() == 0);
      FAILURES.set(0);
      try (SparkTable table = Toys.table(spark, ROWS, 2, folder.toString())) {
        assertThat(bits(listener -> Fit.run(new Flaky(table), settings, listener), allOnDisk))
            .isEqualTo(inMemory(settings));
      }
      assertThat(FAILURES).hasPositiveValue();
    } finally {
      spark.stop();
    }
  }

  /** A table on whose engine every tenth round fails once on one shard, after its sweep. */
  private record Flaky(Table table) implements Table {
    @Override
    public String engineName() {
      return table.engineName();
    }

    @Override
    public long rows() {
      return table.rows();
    }

    @Override
    public List<String> columnNames() {
      return table.columnNames();
    }

    @Override
    public <R> R scan(Pass<Chunk, R> pass) {
      return table.scan(pass);
    }

    @Override
    public Engine shard(Sharder sharder) {
      return new FlakyEngine(table.shard(sharder), new AtomicInteger());
    }
  }

  private record FlakyEngine(Engine engine, AtomicInteger rounds) implements Engine {
    @Override
    public int shards() {
      return engine.shards();
    }

    @Override
    public <R> R read(Pass<Rows, R> pass) {
      return engine.read(pass);
    }

    @Override
    public void rearrange(Rearrangement rearrangement) {
      engine.rearrange(rearrangement);
    }

    @Override
    public <R> R advance(Round<R> round) {
      return engine.advance(rounds.incrementAndGet() % 10 == 0 ? new FlakyRound<>(round) : round);
    }

    @Override
    public ShardFiles save(FileStore fileStore) {
      return engine.save(fileStore);
    }

    @Override
    public void restore(ShardFiles saved) {
      engine.restore(saved);
    }

    @Override
    public void close() {
      engine.close();
    }
  }

  private record FlakyRound<R>(Round<R> round) implements Round<R> {
    @Override
    public Outcome<R> apply(Rows rows, ShardState before) {
      Outcome<R> outcome = round.apply(rows, before);
      if (rows.shard() == 1 && TaskContext.get().attemptNumber() == 0) {
        FAILURES.incrementAndGet();
        throw new IllegalStateException("A task fails on purpose.");
      }
      return outcome;
    }

    @Override
    public R combine(R earlier, R later) {
      return round.combine(earlier, later);
    }
  }
}
