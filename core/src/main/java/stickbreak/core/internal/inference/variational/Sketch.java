package stickbreak.core.internal.inference.variational;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.PrincipalAxes;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Rows as points, for the steps that need distances. Gaussian rows are their own; others are taken
 * on the principal axes of their family's embedding.
 */
public interface Sketch {
  int AXES = 48;
  int LEARNING_ROWS = 10_000;

  double[] of(double[] row);

  Rows of(Rows rows);

  static Sketch of(Family family, Rows sample, long key) {
    if (!(family instanceof ProductFamily product)) {
      return new Itself();
    }
    List<InputRow> embedded =
        Parallel.map(Math.min(LEARNING_ROWS, sample.size()), row -> product.embed(sample.row(row)));
    return new Embedded(
        product,
        PrincipalAxes.of(
            embedded.stream().map(Embedded::point).toList(),
            embedded.get(0).columns(),
            AXES,
            new Rng(key)));
  }

  /** The identity. */
  record Itself() implements Sketch {
    @Override
    public double[] of(double[] row) {
      return row;
    }

    @Override
    public Rows of(Rows rows) {
      return rows;
    }
  }

  /** Rows of words get one length, so that their distances are those of cosines. */
  record Embedded(ProductFamily family, PrincipalAxes axes) implements Sketch {
    private static PrincipalAxes.Point point(InputRow row) {
      return new PrincipalAxes.Point(row.indices(), row.values());
    }

    @Override
    public double[] of(double[] row) {
      double[] place =
          Arrays.copyOf(axes.project(point(family.embed(row))), Math.max(1, axes.size()));
      double squares = Vectors.dot(place, place);
      return family.words() == null || squares == 0
          ? place
          : Vectors.times(place, Math.sqrt(place.length / squares));
    }

    @Override
    public Rows of(Rows rows) {
      return Rows.of(Parallel.map(rows.size(), row -> of(rows.row(row))));
    }
  }
}
