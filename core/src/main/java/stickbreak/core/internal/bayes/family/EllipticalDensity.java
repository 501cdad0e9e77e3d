package stickbreak.core.internal.bayes.family;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Ellipsoid;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** A normal or Student-t density of a row's first columns. */
final class EllipticalDensity implements Density {
  private static final long serialVersionUID = 1L;

  static final double LOG_TWO_PI = Logs.log(2 * Math.PI);

  private final Ellipsoid shape;

  /** Made when a row with missing cells comes. Threads that race here build equal ones. */
  private transient @Nullable Conditionals conditionals;

  EllipticalDensity(Ellipsoid shape) {
    this.shape = shape;
  }

  Ellipsoid shape() {
    return shape;
  }

  /** The normal with precision WᵀW, times exp(logFactor). */
  static Density normal(double[] centre, double[] whitener, double logFactor) {
    return of(centre, whitener, logFactor, Double.POSITIVE_INFINITY);
  }

  /** The same for Student's t, which with infinite freedom is the normal. */
  static Density of(double[] centre, double[] whitener, double logFactor, double freedom) {
    int columns = centre.length;
    double constant = logFactor + logConstant(columns, freedom);
    for (int i = 0; i < columns; i++) {
      constant += Logs.log(whitener[i * columns + i]);
    }
    return new EllipticalDensity(Ellipsoid.of(centre, whitener, constant, freedom));
  }

  /** The log density at the centre, where W is the identity. */
  static double logConstant(int columns, double freedom) {
    return freedom == Double.POSITIVE_INFINITY
        ? -columns * LOG_TWO_PI / 2
        : LogGamma.value((freedom + columns) / 2)
            - LogGamma.value(freedom / 2)
            - columns * Logs.log(freedom * Math.PI) / 2;
  }

  /** For Student's t: each row's |W(x − centre)|², read back from the kernel's densities. */
  double[] squaredDistances(Rows rows) {
    float[] logs = logDensities(rows);
    double power = 2 / ((double) shape.freedom() + shape.centre().length);
    double[] distances = new double[rows.size()];
    Arrays.setAll(
        distances,
        row -> shape.freedom() * (Logs.exp(power * ((double) shape.constant() - logs[row])) - 1));
    return distances;
  }

  @Override
  public boolean logDensities(
      Kernel kernel,
      float logWeight,
      Rows rows,
      int tile,
      float[] best,
      float cutoff,
      float[] terms) {
    return kernel.logDensities(shape, logWeight, rows, tile, best, cutoff, terms);
  }

  @Override
  public double logObserved(double[] row, double floor) {
    return conditionals().logObserved(row, floor);
  }

  @Override
  public void fill(double[] row, Rng rng) {
    conditionals().fill(row, rng);
  }

  private Conditionals conditionals() {
    Conditionals known = conditionals;
    if (known == null) {
      known = new Conditionals(shape);
      conditionals = known;
    }
    return known;
  }
}
