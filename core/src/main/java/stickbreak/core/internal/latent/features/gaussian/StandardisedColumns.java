package stickbreak.core.internal.latent.features.gaussian;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.runtime.data.HashSharder;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The columns that vary, and how they are standardised.
 *
 * @param width how many columns the input has
 * @param used the places of those that vary; the other arrays follow this one
 */
record StandardisedColumns(int width, int[] used, double[] centres, double[] scales)
    implements Serializable {
  /** The share at each end of a column that does not count towards its scale. */
  private static final double TRIMMED = 0.005;

  /** Standardised cells stay within this, so that their squares can be summed and taken apart. */
  private static final double FARTHEST = 1e4;

  static StandardisedColumns of(List<double[]> sample) {
    int width = sample.get(0).length;
    double[] centres = new double[width];
    double[] scales = new double[width];
    for (int column = 0; column < width; column++) {
      int place = column;
      double[] sorted =
          sample.stream()
              .mapToDouble(row -> row[place])
              .filter(cell -> !Double.isNaN(cell))
              .sorted()
              .toArray();
      int cut = (int) (TRIMMED * sorted.length);
      if (cut > 0 && sorted[cut] < sorted[sorted.length - 1 - cut]) {
        sorted = Arrays.copyOfRange(sorted, cut, sorted.length - cut);
      }
      if (sorted.length > 0 && sorted[0] < sorted[sorted.length - 1]) {
        // Dividing first keeps the squares of very large or very small cells in range.
        double size = Math.max(-sorted[0], sorted[sorted.length - 1]);
        double[] cells = Arrays.stream(sorted).map(cell -> cell / size).toArray();
        double mean = Vectors.sum(cells) / cells.length;
        double[] gaps = Arrays.stream(cells).map(cell -> cell - mean).toArray();
        centres[column] = size * mean;
        scales[column] = size * Math.sqrt(Vectors.dot(gaps, gaps) / cells.length);
      }
    }
    int[] used = Indices.where(width, column -> scales[column] > 0);
    return new StandardisedColumns(
        width,
        used,
        Arrays.stream(used).mapToDouble(column -> centres[column]).toArray(),
        Arrays.stream(used).mapToDouble(column -> scales[column]).toArray());
  }

  static boolean isUsable(InputRow row) {
    for (double value : row.values()) {
      if (!Double.isNaN(value)) {
        return true;
      }
    }
    return row.values().length < row.columns();
  }

  double[] standardise(double[] cells) {
    double[] standard = new double[used.length];
    for (int at = 0; at < used.length; at++) {
      standard[at] =
          Math.max(-FARTHEST, Math.min(FARTHEST, (cells[used[at]] - centres[at]) / scales[at]));
    }
    return standard;
  }

  /** Standardises the usable rows. Missing cells stay NaN. */
  Sharder sharder(int shards, long key) {
    return new HashSharder(
        used.length, shards, key, (row, id) -> isUsable(row) ? standardise(row.toDense()) : null);
  }

  boolean pullsIn(double[] cells) {
    return Arrays.stream(standardise(cells)).anyMatch(cell -> Math.abs(cell) == FARTHEST);
  }

  /** A difference between standardised rows, by the input's columns and in its units. */
  double[] restore(double[] effects) {
    double[] restored = new double[width];
    for (int at = 0; at < used.length; at++) {
      restored[used[at]] = effects[at] * scales[at];
    }
    return restored;
  }
}
