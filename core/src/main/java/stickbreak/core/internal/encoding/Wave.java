package stickbreak.core.internal.encoding;

import java.io.Serializable;
import stickbreak.core.internal.runtime.math.Logs;

/** The cosine or the sine of a cyclic column's angle. The cosine's scale comes just before. */
public record Wave(double period, boolean sine) implements Serializable {
  double apply(double value) {
    double angle = 2 * Math.PI * (value % period) / period;
    return sine ? StrictMath.sin(angle) : StrictMath.cos(angle);
  }

  /**
   * Half of what turns the pair's log density into the column's. Rows lie on a ring, which noise of
   * this deviation has blurred, so this is approximate.
   */
  double logFactor(double noise) {
    return Logs.log(2 * Math.PI / period * noise * Math.sqrt(2 * Math.PI)) / 2;
  }

  /** The circular mean, from 0 up to the period, of the means of the cosine and the sine. */
  double mean(double x, double y) {
    return (StrictMath.atan2(y, x) / (2 * Math.PI) + 1) % 1 * period;
  }

  /** That of a wrapped normal, −2 log R (Mardia and Jupp, 2000), and at most a uniform's. */
  double variance(double x, double y) {
    double angular = -Logs.log(Math.min(1, x * x + y * y));
    return period * period * Math.min(1.0 / 12, angular / (4 * Math.PI * Math.PI));
  }
}
