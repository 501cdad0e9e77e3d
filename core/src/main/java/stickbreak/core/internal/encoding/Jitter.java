package stickbreak.core.internal.encoding;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The standard deviation of the noise that spreads one column's ties, in standard units.
 *
 * @param ofCentre for a zero-inflated column's one common value, which standardises to 0
 * @param scale the column's, whose warp stretches some of the rounding's steps
 */
record Jitter(double usual, double ofCentre, @Nullable ColumnScale scale) implements Serializable {
  /** Keeps identical and collinear rows from having no volume. */
  static final double LEAST = 4e-4;

  Jitter(double usual, double ofCentre) {
    this(usual, ofCentre, null);
  }

  double at(double standard) {
    double noise = standard == 0 ? ofCentre : usual;
    Warp warp = scale == null ? null : scale.warp();
    return scale == null || warp == null
        ? noise
        : Math.max(noise, warp.noiseAt(scale.centre() + standard * scale.scale()) / scale.scale());
  }
}
