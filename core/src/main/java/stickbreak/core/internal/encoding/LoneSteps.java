package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * A flag, a small code or a common zero has gaps of its own, and would cut every cluster in pieces.
 * Such a step counts as far as other columns echo it. Otherwise noise blurs it. The rule is our
 * own.
 */
final class LoneSteps {
  /** A step counts in full once its squared correlations with other columns sum to this. */
  private static final double ECHO = 0.5;

  /** Steps among this many columns cannot take over. */
  private static final int MOST_COLUMNS = 128;

  private static final int MOST_ROWS = 3_000;

  private LoneSteps() {}

  static List<ColumnFit> blur(List<ColumnFit> fits, List<InputRow> sample) {
    // Where all columns have steps, there is nothing else to go by.
    if (fits.size() > MOST_COLUMNS
        || fits.stream().allMatch(fit -> fit.blur() > 0)
        || fits.stream().noneMatch(fit -> fit.blur() > 0)) {
      return fits;
    }
    Scaling scaling = new Scaling(fits.stream().map(ColumnFit::scale).toList());
    List<double[]> rows = sample.stream().limit(MOST_ROWS).map(scaling::standardised).toList();
    List<double[]> values =
        Parallel.map(fits.size(), at -> unit(rows.stream().mapToDouble(row -> row[at]).toArray()));
    List<double[]> steps =
        Parallel.map(
            fits.size(),
            at ->
                fits.get(at).inflated()
                    ? unit(rows.stream().mapToDouble(row -> row[at] == 0 ? 1 : 0).toArray())
                    : values.get(at));
    return Parallel.map(
        fits.size(),
        at -> {
          double echo =
              IntStream.range(0, fits.size())
                  .filter(other -> other != at && fits.get(at).blur() > 0)
                  .mapToDouble(
                      other ->
                          Math.max(
                                  square(Vectors.dot(steps.get(at), values.get(other))),
                                  square(Vectors.dot(steps.get(at), steps.get(other))))
                              - 1.0 / rows.size())
                  .sum();
          return fits.get(at).blurred(Math.sqrt(Math.max(0, Math.min(1, 1 - echo / ECHO))));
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
