package stickbreak.core.internal.bayes.prior.sticks;

import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.runtime.math.Rng;

/** Rows drawn from a prior by breaking sticks one by one. It shares no formula with the product. */
public record Forward(int[] sticks, double firstRowsWeight, double alpha) {
  /** A row that passes this many sticks is taken to sit alone. */
  private static final int FAR = 2_000;

  /** The discount counts for pitman-yor alone. */
  public static Forward draw(String prior, double alpha, double discount, int rows, Rng rng) {
    int finite = prior.equals("mfm") ? positivePoisson(alpha, rng) : 0;
    List<Double> fractions = new ArrayList<>();
    int[] sticks = new int[rows];
    for (int row = 0; row < rows; row++) {
      for (int stick = 0; ; stick++) {
        if (stick == fractions.size()) {
          fractions.add(
              switch (prior) {
                case "geometric" -> stick > 0 ? fractions.get(0) : betaOne(alpha, rng);
                case "exchangeable" ->
                    rng.below(stick + 1) > 0
                        ? fractions.get(rng.below(stick))
                        : betaOne(alpha, rng);
                case "mfm" -> rng.beta(2, finite - stick - 1);
                case "pitman-yor" -> rng.beta(1 - discount, alpha + (stick + 1) * discount);
                default -> betaOne(alpha, rng);
              });
        }
        if (stick == FAR || rng.uniform() <= fractions.get(stick)) {
          sticks[row] = stick == FAR ? FAR + row : stick;
          break;
        }
      }
    }
    double weight = fractions.get(sticks[0]);
    for (int stick = 0; stick < sticks[0]; stick++) {
      weight *= 1 - fractions.get(stick);
    }
    return new Forward(sticks, weight, alpha);
  }

  private static double betaOne(double second, Rng rng) {
    return 1 - Math.pow(rng.uniform(), 1 / second);
  }

  /**
   * The first arrival of a Poisson process, given that it falls before the rate, and those after
   * it.
   */
  private static int positivePoisson(double rate, Rng rng) {
    int count = 1;
    double time = -Math.log1p(rng.uniform() * Math.expm1(-rate));
    while ((time -= Math.log(rng.uniform())) < rate) {
      count++;
    }
    return count;
  }
}
