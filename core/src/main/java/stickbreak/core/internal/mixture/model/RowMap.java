package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Gives any row its place on the report's map.
 *
 * @param columns the one or two input columns that are the map's axes; empty if it is a plane
 * @param loadings by axis of the plane and by coordinate of a row's {@link #point}
 * @param pieces by component, the shifts along both axes and then the scale of its rows' places
 */
public record RowMap(int[] columns, float[][] loadings, double[][] pieces) implements Serializable {
  /** Both coordinates. One that is a missing cell, or that a map of one column lacks, is NaN. */
  public double[] place(Model model, InputRow row, int component) {
    if (columns.length > 0) {
      return new double[] {
        row.get(columns[0]), columns.length > 1 ? row.get(columns[1]) : Double.NaN
      };
    }
    double[] flat = project(loadings, point(model, row, component));
    double[] piece = pieces[component];
    return new double[] {piece[0] + piece[2] * flat[0], piece[1] + piece[2] * flat[1]};
  }

  /** Whether all rows are projected alike, so that distances on the map mean something. */
  public boolean projects() {
    return Arrays.stream(pieces).allMatch(piece -> Arrays.equals(piece, pieces[0]));
  }

  public static double[] project(float[][] loadings, InputRow point) {
    double[] place = new double[2];
    for (int stored = 0; stored < point.values().length; stored++) {
      place[0] += loadings[0][point.column(stored)] * point.values()[stored];
      place[1] += loadings[1][point.column(stored)] * point.values()[stored];
    }
    return place;
  }

  /** A usable row, such that like rows lie close. A missing measurement is its component's mean. */
  public static InputRow point(Model model, InputRow row, int component) {
    double[] encoded = Objects.requireNonNull(model.encoding().encode(row)).row();
    double[] centre = model.smoothed().centre(component);
    for (int column = 0; column < centre.length; column++) {
      encoded[column] = Double.isNaN(encoded[column]) ? centre[column] : encoded[column];
    }
    if (model.mixture().family() instanceof ProductFamily product) {
      return product.embed(encoded);
    }
    int words = model.encoding().words().length;
    if (words == 0) {
      return InputRow.dense(encoded);
    }
    // The logistic-normal family has only words, each followed by its count.
    int[] pairs = Indices.all(encoded.length / 2);
    return InputRow.sparse(
        words,
        Arrays.stream(pairs).map(pair -> (int) encoded[2 * pair]).toArray(),
        Vectors.unit(
            Arrays.stream(pairs).mapToDouble(pair -> Math.sqrt(encoded[2 * pair + 1])).toArray()));
  }
}
