package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.report.html.Wording;
import stickbreak.core.internal.runtime.math.Vectors;

/** One numeric column of the fit's sample in the user's units, with NaN where a cell is missing. */
record SampleColumn(String name, double[] values, boolean whole) {
  /** Measurements and counts. Projected measurements are no longer columns, and are left out. */
  static List<SampleColumn> all(Encoding encoding, List<double[]> rows) {
    List<SampleColumn> columns = new ArrayList<>();
    for (int at = 0; encoding.keepsColumns() && at < encoding.measurements(); at++) {
      int place = at;
      columns.add(
          new SampleColumn(
              Wording.name(encoding.names().get(encoding.scaling().columns().get(at).column())),
              rows.stream()
                  .mapToDouble(row -> encoding.scaling().restore(place, row[place]))
                  .toArray(),
              false));
    }
    for (int at = 0; at < encoding.counts().length; at++) {
      int place = encoding.measurements() + encoding.categories().size() + at;
      columns.add(
          new SampleColumn(
              Wording.name(encoding.names().get(encoding.counts()[at])),
              rows.stream().mapToDouble(row -> row[place]).toArray(),
              true));
    }
    return columns;
  }

  /** Pearson's, over the rows that have the cell; 0 if either side is constant. */
  double correlation(double[] other) {
    int[] rows =
        IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
    double[] first = centred(values, rows);
    double[] second = centred(other, rows);
    double norm = Math.sqrt(Vectors.dot(first, first) * Vectors.dot(second, second));
    return norm > 0 ? Vectors.dot(first, second) / norm : 0;
  }

  private static double[] centred(double[] values, int[] rows) {
    double mean = Arrays.stream(rows).mapToDouble(row -> values[row]).average().orElse(0);
    return Arrays.stream(rows).mapToDouble(row -> values[row] - mean).toArray();
  }
}
