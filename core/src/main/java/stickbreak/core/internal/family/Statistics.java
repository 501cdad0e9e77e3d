package stickbreak.core.internal.family;

import java.io.Serializable;
import stickbreak.core.internal.math.Vectors;

/**
 * Sufficient statistics: sums over rows, the first of them the count. Never changed once shared.
 */
public record Statistics(double[] sums) implements Serializable {
  public double count() {
    return sums[0];
  }

  public Statistics plus(Statistics other) {
    return new Statistics(Vectors.plus(sums, 1, other.sums));
  }

  public Statistics minus(Statistics other) {
    return new Statistics(Vectors.plus(sums, -1, other.sums));
  }

  public Statistics times(double factor) {
    return new Statistics(Vectors.times(sums, factor));
  }
}
