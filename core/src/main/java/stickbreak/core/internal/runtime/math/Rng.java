package stickbreak.core.internal.runtime.math;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A stream of random numbers from a key. For one thread. */
public final class Rng {
  private final UniformRandomProvider source;
  private final ZigguratSampler.NormalizedGaussian normal;

  public Rng(long key) {
    source =
        new XoShiRo256PlusPlus(
            Keys.child(key, 0), Keys.child(key, 1), Keys.child(key, 2), Keys.child(key, 3));
    normal = ZigguratSampler.NormalizedGaussian.of(source);
  }

  /** A key for another stream. */
  public long key() {
    return source.nextLong();
  }

  /** Uniform on (0, 1]. */
  public double uniform() {
    return 1 - source.nextDouble();
  }

  public int below(int bound) {
    return source.nextInt(bound);
  }

  public double normal() {
    return normal.sample();
  }

  /** Gamma with scale 1. Shape 0 gives 0. */
  public double gamma(double shape) {
    return shape == 0 ? 0 : AhrensDieterMarsagliaTsangGammaSampler.of(source, shape, 1).sample();
  }

  /** The logarithm of a gamma variate, by Marsaglia and Tsang. A tiny shape does not underflow. */
  public double logGamma(double shape) {
    double d = shape + (shape < 1 ? 2.0 : -1.0) / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double x = normal();
      double v = (1 + c * x) * (1 + c * x) * (1 + c * x);
      double u = uniform();
      if (v > 0
          && (u < 1 - 0.0331 * x * x * x * x
              || Logs.log(u) < x * x / 2 + d * (1 - v + Logs.log(v)))) {
        return Logs.log(d * v) + (shape < 1 ? Logs.log(uniform()) / shape : 0);
      }
    }
  }

  public double beta(double first, double second) {
    double part = gamma(first);
    return part / (part + gamma(second));
  }

  /** Shuffles the values in place, and returns them. */
  public int[] shuffle(int[] values) {
    if (values.length > 1) {
      PermutationSampler.shuffle(source, values);
    }
    return values;
  }

  /** An index below {@code count}, in proportion to its weight. */
  public int pick(double[] weights, int count) {
    return Weights.pick(weights, count, uniform());
  }
}
