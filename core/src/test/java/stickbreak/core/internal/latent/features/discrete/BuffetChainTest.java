package stickbreak.core.internal.latent.features.discrete;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Geweke's test. Sweeps that alternate with fresh data must keep the joint distribution that a
 * direct simulation of the model gives.
 */
class BuffetChainTest {
  private static final int ROWS = 3;
  private static final int COLUMNS = 2;
  private static final int TRIALS = 2;
  private static final int BATCHES = 40;
  private static final int DRAWS_IN_BATCH = 800;

  private record State(int[] patterns, Parameters parameters, double mass) {}

  @Test
  void binomialChainKeepsTheJointDistribution() {
    assertThat(largestZ(true, 1)).isLessThan(4);
  }

  @Test
  void doubleChainKeepsTheJointDistribution() {
    assertThat(largestZ(false, 1)).isLessThan(4);
  }

  @Test
  void aChainWithTheWrongMassFails() {
    assertThat(largestZ(true, 1.5)).isGreaterThan(4);
  }

  private static double largestZ(boolean binomial, double massFactor) {
    Likelihood likelihood =
        binomial ? new BinomialLikelihood(COLUMNS, TRIALS) : new TrinaryLikelihood(COLUMNS);
    Rng rng = new Rng(7);
    State state = prior(binomial, rng);
    double[][] gaps = new double[BATCHES][];
    for (int batch = 0; batch < BATCHES; batch++) {
      for (int draw = 0; draw < DRAWS_IN_BATCH; draw++) {
        double[][] data = data(binomial, state, rng);
        BuffetChain chain =
            new BuffetChain(
                likelihood,
                Arrays.stream(data).map(likelihood::read).toArray(OutcomeCounts[]::new),
                state.patterns(),
                state.parameters());
        double mass = chain.drawMass(rng);
        chain.sweep(massFactor * mass, rng);
        state = new State(chain.patterns(), chain.parameters(), mass);
        State direct = prior(binomial, rng);
        double[] gap =
            Vectors.plus(
                statistics(likelihood, state, data),
                -1,
                statistics(likelihood, direct, data(binomial, direct, rng)));
        gaps[batch] = draw == 0 ? gap : Vectors.plus(gaps[batch], 1, gap);
      }
    }
    return IntStream.range(0, gaps[0].length)
        .mapToDouble(
            statistic -> z(Arrays.stream(gaps).mapToDouble(gap -> gap[statistic]).toArray()))
        .max()
        .orElseThrow();
  }

  private static double z(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return squares == 0
        ? 0
        : Math.abs(mean) / Math.sqrt(squares / (values.length - 1) / values.length);
  }

  private static double[] statistics(Likelihood likelihood, State state, double[][] data) {
    Parameters parameters = state.parameters();
    double[] effects =
        Arrays.stream(parameters.effects()).mapToDouble(effect -> effect[0]).toArray();
    double[] shared = parameters.shared();
    return new double[] {
      state.mass(),
      parameters.features(),
      parameters.features() == 0 ? 1 : 0,
      Integer.bitCount(state.patterns()[0]),
      Integer.bitCount(state.patterns()[0] & state.patterns()[1] & state.patterns()[2]),
      shared[0],
      shared[0] * shared[0],
      shared[shared.length - 1],
      Arrays.stream(effects).average().orElse(0),
      Arrays.stream(effects).map(effect -> effect * effect).average().orElse(0),
      Arrays.stream(effects).map(effect -> effect == 0 ? 1 : 0).average().orElse(0),
      likelihood.read(data[0]).dot(likelihood.logChances(parameters, state.patterns()[0]))
    };
  }

  private static State prior(boolean binomial, Rng rng) {
    double mass = rng.gamma(1);
    int[] patterns = new int[ROWS];
    double[][] effects = new double[Simulation.buffet(patterns, mass, rng)][COLUMNS];
    double[] signs = flatDirichlet(3, rng);
    for (int column = 0; column < COLUMNS; column++) {
      double[] proportions = flatDirichlet(effects.length + 1, rng);
      for (int k = 0; k < effects.length; k++) {
        effects[k][column] =
            binomial ? proportions[k] : new int[] {0, -1, 1}[rng.pick(signs, 3)] * 2 * rng.gamma(1);
      }
    }
    double[] shared =
        binomial
            ? new double[] {rng.beta(1, 9)}
            : DoubleStream.concat(
                    DoubleStream.generate(() -> 3 * rng.normal()).limit(2L * COLUMNS),
                    Arrays.stream(signs))
                .toArray();
    return new State(patterns, new Parameters(shared, effects), mass);
  }

  private static double[] flatDirichlet(int size, Rng rng) {
    double[] gammas = DoubleStream.generate(() -> rng.gamma(1)).limit(size).toArray();
    double total = Arrays.stream(gammas).sum();
    return Arrays.stream(gammas).map(gamma -> gamma / total).toArray();
  }

  /** The last cell is missing. */
  private static double[][] data(boolean binomial, State state, Rng rng) {
    double[] shared = state.parameters().shared();
    double[][] effects = state.parameters().effects();
    double[][] data = new double[ROWS][COLUMNS];
    for (int row = 0; row < ROWS; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        if (binomial) {
          double chance = shared[0];
          for (int k = 0; k < effects.length; k++) {
            chance += effects[k][column] * ((state.patterns()[row] >> k & 1) - shared[0]);
          }
          for (int trial = 0; trial < TRIALS; trial++) {
            data[row][column] += rng.uniform() < chance ? 1 : 0;
          }
        } else {
          data[row][column] =
              Simulation.trinaryCell(
                  shared[2 * column],
                  shared[2 * column + 1],
                  effects,
                  column,
                  state.patterns()[row],
                  rng);
        }
      }
    }
    data[ROWS - 1][COLUMNS - 1] = Double.NaN;
    return data;
  }
}
