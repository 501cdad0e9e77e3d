package stickbreak.core.internal.bayes.prior.sticks;

import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Draws the sticks exactly given a partition, after Vicentini (2023, §3.2). Stick-breaking order is
 * a size-biased order of all components, occupied or not, and given their weights the rows say
 * nothing of it.
 *
 * @param sizes by component, each at least 1
 */
public record Transcoding(PartitionPrior prior, long rows, double concentration, double[] sizes)
    implements Sticks {
  /** Each weight w arrives after a time that is exponential with rate w. */
  @Override
  public List<Stick> list(long key) {
    Rng rng = new Rng(key);
    double[] logWeights = new double[sizes.length];
    Remainder remainder = new Remainder(prior, rows, concentration, sizes, logWeights, rng);
    double[] logArrivals = new double[sizes.length];
    for (int component = 0; component < sizes.length; component++) {
      logArrivals[component] = logWait(logWeights[component], rng);
    }
    List<Stick> sticks = new ArrayList<>();
    double logNextUnoccupied = logWait(remainder.logWeight(), rng);
    int unoccupied = 0;
    for (int component : Vectors.order(sizes.length, each -> logArrivals[each])) {
      for (;
          logNextUnoccupied < logArrivals[component] && unoccupied < MOST_UNOCCUPIED;
          unoccupied++) {
        sticks.add(
            new Stick(sticks.size() + 1L, Logs.exp(remainder.breakOff(rng)), Stick.UNOCCUPIED));
        logNextUnoccupied = Fraction.logSum(logNextUnoccupied, logWait(remainder.logWeight(), rng));
      }
      long number =
          logNextUnoccupied < logArrivals[component] ? Stick.UNNUMBERED : sticks.size() + 1L;
      sticks.add(new Stick(number, Logs.exp(logWeights[component]), component));
    }
    return sticks;
  }

  private static double logWait(double logRate, Rng rng) {
    return rng.logGamma(1) - logRate;
  }
}
