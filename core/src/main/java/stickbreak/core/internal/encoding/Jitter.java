package stickbreak.core.internal.encoding;

import java.io.Serializable;

/**
 * The standard deviation of the noise that spreads one column's ties, in standard units.
 *
 * @param ofCentre for a zero-inflated column's one common value, which standardises to 0
 */
record Jitter(double usual, double ofCentre) implements Serializable {
  /** Keeps identical and collinear rows from having no volume. */
  static final double LEAST = 4e-4;

  double at(double standard) {
    return standard == 0 ? ofCentre : usual;
  }
}
