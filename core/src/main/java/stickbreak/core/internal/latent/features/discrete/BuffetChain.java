package stickbreak.core.internal.latent.features.discrete;

import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Harmonic;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * One shard's Markov chain under the Indian buffet process (Griffiths and Ghahramani, 2011). It is
 * exact for the rows that it sees, below the limit on features. Every feature has a holder.
 */
final class BuffetChain {
  private final Likelihood likelihood;
  private final OutcomeCounts[] rows;
  private int[] patterns;
  private Parameters parameters;

  /** Features that no row holds are dropped. */
  BuffetChain(Likelihood likelihood, OutcomeCounts[] rows, int[] patterns, Parameters parameters) {
    this.likelihood = likelihood;
    this.rows = rows;
    this.patterns = patterns.clone();
    this.parameters = parameters;
    int[] holders = holders();
    for (int k = holders.length - 1; k >= 0; k--) {
      if (holders[k] == 0) {
        this.patterns = Patterns.without(this.patterns, k);
        this.parameters = this.parameters.minus(k);
      }
    }
  }

  int[] patterns() {
    return patterns;
  }

  Parameters parameters() {
    return parameters;
  }

  int[] holders() {
    return Patterns.holders(patterns, rows.length, parameters.features());
  }

  /** The mass given the allocation, under a Gamma(1, 1) prior. */
  double drawMass(Rng rng) {
    return rng.gamma(1.0 + parameters.features()) / Harmonic.addedTo(1, rows.length);
  }

  void sweep(double mass, Rng rng) {
    PatternLikelihoods chances = new PatternLikelihoods(likelihood, parameters);
    int[] holders = holders();

    double logLikelihood = 0;
    for (int row = 0; row < rows.length; row++) {
      logLikelihood += resampleRow(row, chances, holders, rng);
    }
    if (rng.below(2) == 0) {
      proposeBirth(mass, holders, logLikelihood, rng);
    } else {
      proposeDeath(mass, holders, logLikelihood, rng);
    }
    shuffleFeatures(rng);
    parameters =
        likelihood.resample(
            parameters,
            PatternGroups.of(rows, patterns, parameters.features(), likelihood.outcomes()),
            rng);
  }

  /** Births go last in the list, so scans in its order would depend on the chain's past. */
  private void shuffleFeatures(Rng rng) {
    int[] order = rng.shuffle(Indices.all(parameters.features()));
    parameters =
        new Parameters(
            parameters.shared(),
            Arrays.stream(order).mapToObj(k -> parameters.effects()[k]).toArray(double[][]::new));
    for (int row = 0; row < patterns.length; row++) {
      int shuffled = 0;
      for (int k = 0; k < order.length; k++) {
        shuffled |= Patterns.holds(patterns[row], order[k]) ? 1 << k : 0;
      }
      patterns[row] = shuffled;
    }
  }

  /** Gibbs on each feature that other rows hold, then one swap. Returns the log likelihood. */
  private double resampleRow(int row, PatternLikelihoods chances, int[] holders, Rng rng) {
    int pattern = patterns[row];
    Patterns.count(holders, pattern, -1);
    double current = chances.logLikelihood(rows[row], pattern);
    int swaps = holders.length > 1 ? 1 : 0;
    for (int step = 0; step < holders.length + swaps; step++) {
      int flips = 1 << (step < holders.length ? step : rng.below(holders.length));
      if (step == holders.length) {
        flips |= 1 << rng.below(holders.length);
      }
      double priorOdds = priorOdds(pattern, flips, holders);
      if (priorOdds > 0) {
        double proposed = chances.logLikelihood(rows[row], pattern ^ flips);
        if (rng.uniform() * (1 + Logs.exp(Math.min(600, current - proposed)) / priorOdds) < 1) {
          pattern ^= flips;
          current = proposed;
        }
      }
    }
    Patterns.count(holders, pattern, 1);
    patterns[row] = pattern;
    return current;
  }

  /** Of the flipped pattern against this one; 0 if a flipped feature has no other holder. */
  private double priorOdds(int pattern, int flips, int[] others) {
    double odds = 1;
    for (int left = flips; left != 0; left &= left - 1) {
      int k = Integer.numberOfTrailingZeros(left);
      if (others[k] == 0) {
        return 0;
      }
      double holding = others[k] / (double) (rows.length - others[k]);
      odds *= Patterns.holds(pattern, k) ? 1 / holding : holding;
    }
    return odds;
  }

  /** Given the rest, the features with one holder number Poisson(mass), each in a uniform row. */
  private void proposeBirth(double mass, int[] holders, double logLikelihood, Rng rng) {
    if (holders.length < Patterns.MOST_FEATURES) {
      int[] proposal = patterns.clone();
      proposal[rng.below(rows.length)] |= 1 << holders.length;
      consider(
          proposal,
          likelihood.grow(parameters, rng),
          Logs.log(mass / (singletons(holders).length + 1)) - logLikelihood,
          rng);
    }
  }

  private void proposeDeath(double mass, int[] holders, double logLikelihood, Rng rng) {
    int[] singletons = singletons(holders);
    if (singletons.length > 0) {
      int k = singletons[rng.below(singletons.length)];
      consider(
          Patterns.without(patterns, k),
          likelihood.shrink(parameters, k),
          Logs.log(singletons.length / mass) - logLikelihood,
          rng);
    }
  }

  private static int[] singletons(int[] holders) {
    return Indices.where(holders.length, k -> holders[k] == 1);
  }

  private void consider(int[] proposal, Parameters proposed, double restOfLogRatio, Rng rng) {
    if (Logs.log(rng.uniform())
        < restOfLogRatio
            + new PatternLikelihoods(likelihood, proposed)
                .logLikelihood(rows, proposal, rows.length)) {
      patterns = proposal;
      parameters = proposed;
    }
  }
}
