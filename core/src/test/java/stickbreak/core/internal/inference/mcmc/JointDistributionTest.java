package stickbreak.core.internal.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.FiniteMixture;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.bayes.prior.PitmanYor;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.DriverEngine;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Geweke's test of the Gaussian family with α learned. Rounds alternate with fresh rows drawn given
 * the partition. If both leave the joint law alone, the chain's averages are those of the prior.
 */
@Execution(ExecutionMode.CONCURRENT)
class JointDistributionTest {
  private static final int ROWS = 8;
  private static final int SHARDS = 3;
  private static final double KAPPA = 0.5;
  private static final int NU = 5;
  private static final Family FAMILY = new GaussianFamily(2, KAPPA, NU, new double[] {1, 0, 0, 1});
  private static final int BATCHES = 40;
  private static final int STEPS = 1_500;
  private static final double MOST_ERRORS = 4;

  /** The missing column of each of the first rows. */
  private static final int[] HOLES = {0, 1, 1, 0};

  private record State(double concentration, int[] labels, double[][] rows) {
    double[] measures() {
      double together = labels[0] == labels[1] ? 1 : 0;
      double count = (double) Arrays.stream(labels).distinct().count();
      double near = Math.exp(-Vectors.squaredDistance(rows[0], rows[1]) / 4);
      return new double[] {
        concentration, count, concentration * count, together, near, together * near
      };
    }
  }

  private record GivenLabels(int[] byId) implements Sweep {
    @Override
    public long key() {
      return 0;
    }

    @Override
    public int known() {
      return ROWS;
    }

    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      Arrays.setAll(labels, row -> byId[(int) rows.id(row)]);
    }
  }

  static List<Arguments> cases() {
    return ExactnessTest.SAMPLERS.stream()
        .flatMap(
            sampler ->
                Stream.of(Enumeration.DIRICHLET, Enumeration.PITMAN_YOR, Enumeration.FINITE)
                    .map(prior -> Arguments.of(sampler, prior)))
        .toList();
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("cases")
  void roundsLeaveTheJointLawAlone(ExactnessTest.Case sampler, Enumeration.Prior prior) {
    assertThat(largestError(sampler.forShards().apply(SHARDS), prior.prior(), FAMILY, new int[0]))
        .isLessThan(MOST_ERRORS);
  }

  static List<ExactnessTest.Case> samplers() {
    return ExactnessTest.SAMPLERS;
  }

  /** The imputed cells are part of the state, so they start from the truth and are measured too. */
  @ParameterizedTest
  @MethodSource("samplers")
  void imputationLeavesTheJointLawAlone(ExactnessTest.Case sampler) {
    assertThat(largestError(sampler.forShards().apply(SHARDS), PitmanYor.DIRICHLET, FAMILY, HOLES))
        .isLessThan(MOST_ERRORS);
  }

  @Test
  void aSamplerWithTheWrongPriorFails() {
    Family wrong = new GaussianFamily(2, KAPPA / 4, NU, new double[] {1, 0, 0, 1});
    assertThat(largestError(new AnchoredSampler(), PitmanYor.DIRICHLET, wrong, new int[0]))
        .isGreaterThan(MOST_ERRORS);
  }

  /** In standard errors, from the means of independent runs. */
  private static double largestError(
      Sampler sampler, PartitionPrior prior, Family family, int[] missing) {
    // The sampler's clock starts again at each step, so it must have no warm start.
    Sampler steady =
        sampler instanceof HybridSampler hybrid
            ? new HybridSampler(SHARDS, hybrid.localSweeps(), 0)
            : sampler;
    Rng rng = new Rng(11);
    double[][] gaps = new double[BATCHES][6];
    for (int batch = 0; batch < BATCHES; batch++) {
      State state = fromPrior(prior, rng);
      for (int step = 0; step < STEPS; step++) {
        State before = state;
        List<Draw> draws = new ArrayList<>();
        Engine engine = new DriverEngine(withHoles(before.rows, missing));
        new RoundChains(
                engine,
                new Target(family, prior, ROWS),
                steady,
                Concentration.learnedFrom(before.concentration),
                List.of(keys -> new GivenLabels(before.labels)),
                rng.key())
            .run(1, true, draws::addAll);
        Draw draw = draws.get(0);
        double[] gap =
            Vectors.plus(
                new State(draw.concentration(), draw.labels(), imputed(engine)).measures(),
                -1,
                fromPrior(prior, rng).measures());
        gaps[batch] = Vectors.plus(gaps[batch], 1.0 / STEPS, gap);
        state = new State(draw.concentration(), draw.labels(), rowsGiven(draw.labels(), rng));
      }
    }
    return IntStream.range(0, 6)
        .mapToDouble(
            measure -> {
              double[] means = Arrays.stream(gaps).mapToDouble(gap -> gap[measure]).toArray();
              double mean = Arrays.stream(means).average().orElseThrow();
              return Math.abs(mean)
                  / Math.sqrt((Vectors.dot(means, means) / BATCHES - mean * mean) / (BATCHES - 1));
            })
        .max()
        .orElseThrow();
  }

  private static List<Rows> withHoles(double[][] rows, int[] missing) {
    double[][] observed = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, missing.length).forEach(row -> observed[row][missing[row]] = Double.NaN);
    return TestRows.shards(observed, SHARDS).stream()
        .map(
            shard -> {
              float[] truth = new float[shard.missing().keys().length];
              for (int at = 0; at < truth.length; at++) {
                truth[at] = (float) rows[(int) shard.id(at)][shard.missing().keys()[at]];
              }
              return shard.withFills(truth);
            })
        .toList();
  }

  private static double[][] imputed(Engine engine) {
    double[][] rows = new double[ROWS][];
    engine.advance(
        new Round<Boolean>() {
          @Override
          public Outcome<Boolean> apply(Rows shard, ShardState state) {
            Rows filled = state.filled(shard, 0);
            IntStream.range(0, shard.size())
                .forEach(row -> rows[(int) shard.id(row)] = filled.row(row));
            return new Outcome<>(state, true);
          }

          @Override
          public Boolean combine(Boolean earlier, Boolean later) {
            return true;
          }
        });
    return rows;
  }

  private static State fromPrior(PartitionPrior prior, Rng rng) {
    boolean finite = prior instanceof FiniteMixture;
    double concentration = -Math.log(rng.uniform()) * (finite ? 10 : 1);
    double opening = finite ? positivePoisson(concentration, rng) : concentration;
    int[] labels = new int[ROWS];
    double[] weights = new double[ROWS + 1];
    for (int row = 0, tables = 0; row < ROWS; row++) {
      weights[tables] = opening + tables * prior.discount();
      labels[row] = rng.pick(weights, tables + 1);
      weights[labels[row]] =
          labels[row] == tables ? 1 - prior.discount() : weights[labels[row]] + 1;
      tables = Math.max(tables, labels[row] + 1);
    }
    return new State(concentration, labels, rowsGiven(labels, rng));
  }

  private static int positivePoisson(double rate, Rng rng) {
    double[] weights = new double[400];
    weights[1] = 1;
    for (int count = 2; count < weights.length; count++) {
      weights[count] = weights[count - 1] * rate / count;
    }
    return rng.pick(weights, weights.length);
  }

  /** The precision is a sum of ν outer products, over ν. */
  private static double[][] rowsGiven(int[] labels, Rng rng) {
    double[][] rows = new double[ROWS][];
    for (int label : Arrays.stream(labels).distinct().toArray()) {
      double[] precision = new double[3];
      for (int term = 0; term < NU; term++) {
        double x = rng.normal();
        double y = rng.normal();
        precision = Vectors.plus(precision, 1.0 / NU, new double[] {x * x, x * y, y * y});
      }
      double[] centre = Vectors.times(noise(precision, rng), 1 / Math.sqrt(KAPPA));
      for (int row = 0; row < ROWS; row++) {
        if (labels[row] == label) {
          rows[row] = Vectors.plus(centre, 1, noise(precision, rng));
        }
      }
    }
    return rows;
  }

  private static double[] noise(double[] precision, Rng rng) {
    double y = rng.normal() / Math.sqrt(precision[2] - precision[1] * precision[1] / precision[0]);
    return new double[] {
      rng.normal() / Math.sqrt(precision[0]) - y * precision[1] / precision[0], y
    };
  }
}
