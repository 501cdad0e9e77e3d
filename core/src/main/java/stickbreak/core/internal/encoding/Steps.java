package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * A flag, a small code or a common zero has gaps of its own, and would cut every cluster in pieces.
 * Such a step counts as far as other columns echo it, and otherwise noise blurs it. Zeros that come
 * together with those of other columns mark a kind of row, and stay sharp. The rule is our own.
 */
final class Steps {
  /** A step counts in full once its squared correlations with other columns sum to this. */
  private static final double ECHO = 0.5;

  private static final int MOST_ROWS = 3_000;

  private Steps() {}

  /** {@code sharp} fits a column again, by its place among the user's, with its zeros set apart. */
  static List<ColumnFit> weigh(
      List<ColumnFit> fits, List<InputRow> sample, IntFunction<ColumnFit> sharp) {
    if (fits.stream().noneMatch(fit -> fit.blur() > 0)) {
      return fits;
    }
    // Where all columns have steps, there is nothing else to go by.
    boolean blurs = fits.stream().anyMatch(fit -> fit.blur() == 0);
    Scaling scaling = new Scaling(fits.stream().map(ColumnFit::scale).toList());
    List<double[]> rows = sample.stream().limit(MOST_ROWS).map(scaling::standardised).toList();
    List<double[]> values =
        Parallel.map(fits.size(), at -> unit(rows.stream().mapToDouble(row -> row[at]).toArray()));
    List<double[]> steps =
        Parallel.map(
            fits.size(),
            at ->
                fits.get(at).inflated()
                    ? unit(
                        rows.stream().mapToDouble(row -> Math.abs(Math.signum(row[at]))).toArray())
                    : values.get(at));
    return Parallel.map(
        fits.size(),
        at -> {
          ColumnFit fit = fits.get(at);
          double echo = 0;
          double together = 0;
          for (int other = 0; fit.blur() > 0 && other < fits.size(); other++) {
            if (other != at) {
              double ofSteps = square(Vectors.dot(steps.get(at), steps.get(other)));
              echo +=
                  Math.max(ofSteps, square(Vectors.dot(steps.get(at), values.get(other))))
                      - 1.0 / rows.size();
              together = Math.max(together, fits.get(other).inflated() ? ofSteps : 0);
            }
          }
          if (fit.inflated() && together >= ECHO) {
            return sharp.apply(fit.scale().column()).unblended();
          }
          return blurs ? fit.blurred(Math.sqrt(Math.max(0, Math.min(1, 1 - echo / ECHO)))) : fit;
        });
  }

  private static double square(double value) {
    return value * value;
  }

  /** Centred and of length 1, with wild values drawn in and missing ones at the mean. */
  private static double[] unit(double[] standard) {
    double[] tame = Arrays.stream(standard).map(z -> Math.max(-5, Math.min(5, z))).toArray();
    double mean = Arrays.stream(tame).filter(z -> !Double.isNaN(z)).average().orElse(0);
    return Vectors.unit(Arrays.stream(tame).map(z -> Double.isNaN(z) ? 0 : z - mean).toArray());
  }
}
