package stickbreak.core.internal.bayes.family.product;

import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * One word's logit η given its count c and the auxiliary exposure t. Its log density is c·η − t·e^η
 * − (η − mean)²/(2·variance), which is concave.
 */
record Logit(double count, double exposure, double mean, double variance) {
  /** In standard deviations. */
  private static final double MODE_TOLERANCE = 0.01;

  /** The log density about one point, in a form that large counts do not cancel. */
  private record Expansion(double at, double rate, double slope, double precision) {
    double curvature() {
      return rate + precision;
    }

    double gain(double step) {
      return slope * step - rate * bend(step) - precision * step * step / 2;
    }

    double slopeAfter(double step) {
      return slope - rate * bend(step) - curvature() * step;
    }

    /** eˣ − 1 − x. */
    private static double bend(double x) {
      return Math.abs(x) < 1e-4 ? x * x * (3 + x) / 6 : Logs.exp(x) - 1 - x;
    }
  }

  private Expansion about(double at) {
    double rate = exposure * Logs.exp(at);
    return new Expansion(at, rate, count - rate - (at - mean) / variance, 1 / variance);
  }

  /** Newton's method, from above, where it cannot overshoot. */
  private Expansion mode() {
    Expansion near =
        about(
            count > 0
                ? Math.min(mean + variance * count, Math.max(mean, Logs.log(count / exposure)))
                : mean);
    while (near.slope * near.slope > MODE_TOLERANCE * MODE_TOLERANCE * near.curvature()) {
      near = about(near.at + near.slope / near.curvature());
    }
    return near;
  }

  /** An exact draw, by rejection under the tangents on either side of the mode. */
  double draw(Rng rng) {
    if (exposure == 0) {
      return mean + variance * count + Math.sqrt(variance) * rng.normal();
    }
    Expansion mode = mode();
    double width = 1 / Math.sqrt(mode.curvature());
    double rise = mode.slopeAfter(-width);
    double fall = -mode.slopeAfter(width);
    double left = mode.gain(-width);
    double run = (mode.gain(width) - left + 2 * width * fall) / (rise + fall);
    double top = left + rise * run;
    while (true) {
      double drop = -Logs.log(rng.uniform());
      double step = run - width + drop / (rng.uniform() * (rise + fall) < fall ? -rise : fall);
      if (Logs.log(rng.uniform()) <= mode.gain(step) - (top - drop)) {
        return mode.at + step;
      }
    }
  }

  /** Laplace's approximation of log E[exp(c·η − t·e^η)] under the prior. */
  double logEvidence() {
    Expansion mode = mode();
    double gap = mode.at - mean;
    return count * mode.at
        - mode.rate
        - (gap * gap / variance + Logs.log(variance * mode.curvature())) / 2;
  }

  /** Laplace's approximation of log E[e^η], as the ratio of the evidences of c + 1 and c. */
  double logExpectation() {
    Expansion mode = mode();
    Expansion next = new Logit(count + 1, exposure, mean, variance).mode();
    return next.at
        + mode.gain(next.at - mode.at)
        - Logs.log(next.curvature() / mode.curvature()) / 2;
  }
}
