package stickbreak.core.internal.latent.features.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.DriverEngine;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;

/**
 * The chain against enumeration, with a missing cell and with every variance and the mass learned.
 */
class BuffetExactnessTest {
  private static final int ROUNDS = 60_000;
  private static final double TOLERANCE = 0.025;
  private static final BuffetEnumeration EXACT = new BuffetEnumeration();

  private record Gaps(double totalVariation, double mass, double logEffectVariance) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void matchesEnumeration(int shards) {
    Gaps gaps = run(shards, ROUNDS, statistics -> statistics);
    assertThat(gaps.totalVariation()).isLessThan(TOLERANCE);
    assertThat(gaps.mass()).isCloseTo(0, within(0.015));
    assertThat(gaps.logEffectVariance()).isCloseTo(0, within(0.015));
  }

  /** As printed, every occupied feature is instantiated, and any row may take or leave it. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void thePrintedAlgorithmDoesNot(int shards) {
    Gaps gaps =
        run(
            shards,
            ROUNDS / 3,
            statistics -> {
              long[] founders = new long[statistics.founders().length];
              Arrays.setAll(
                  founders,
                  k -> statistics.sums().holders(k) > 0 ? -1 : FeatureStatistics.NO_FOUNDER);
              return new FeatureStatistics(statistics.sums(), founders);
            });

    assertThat(gaps.totalVariation()).isGreaterThan(3 * TOLERANCE);
  }

  private static Gaps run(int shards, int rounds, UnaryOperator<FeatureStatistics> change) {
    Engine engine =
        new DriverEngine(
            IntStream.range(0, shards).mapToObj(shard -> shard(shard, shards)).toList());
    FeatureSet none =
        new FeatureSet(new double[2], new double[0][], new double[] {1, 1}, new double[0]);
    LinearGaussianChain chain =
        new LinearGaussianChain(engine, BuffetEnumeration.PRIORS, 1, () -> none);
    Map<Long, Double> gaps = new HashMap<>(EXACT.posterior);
    double mass = -EXACT.meanMass;
    double logEffectVariance = -EXACT.meanLogEffectVariance;
    for (int round = 0; round < rounds; round++) {
      LinearGaussianChain.State state = chain.state();
      chain.moveTo(
          new LinearGaussianChain.State(
              change.apply(state.statistics()),
              state.effectVariance(),
              state.mass(),
              state.average()));
      mass += chain.advance(round, false).concentration() / rounds;
      logEffectVariance += Math.log(chain.state().effectVariance()) / rounds;
      int[] counts = new int[8];
      for (int history : engine.advance(new Histories())) {
        counts[history]++;
      }
      gaps.merge(BuffetEnumeration.code(counts), -1.0 / rounds, Double::sum);
    }
    return new Gaps(
        gaps.values().stream().mapToDouble(Math::abs).sum() / 2, mass, logEffectVariance);
  }

  private static Rows shard(int shard, int shards) {
    List<RowBlock> rowBlocks = new ArrayList<>();
    for (int row = shard; row < 3; row += shards) {
      double[] cells = BuffetEnumeration.ROWS[row];
      rowBlocks.add(
          new RowBlock(shard, new long[] {row}, new float[] {(float) cells[0], (float) cells[1]}));
    }
    return Rows.of(shard, 2, rowBlocks);
  }

  /** By feature, the rows that hold it as bits. */
  private record Histories() implements Round<int[]> {
    @Override
    public Outcome<int[]> apply(Rows rows, ShardState before) {
      int[] histories = new int[FeatureSet.MOST];
      long[] masks = FeatureMasks.unpack(before);
      for (int row = 0; row < masks.length; row++) {
        for (int k : FeatureMasks.features(masks[row])) {
          histories[k] |= 1 << (int) rows.id(row);
        }
      }
      return new Outcome<>(before, histories);
    }

    @Override
    public int[] combine(int[] earlier, int[] later) {
      int[] both = new int[earlier.length];
      Arrays.setAll(both, k -> earlier[k] | later[k]);
      return both;
    }
  }
}
