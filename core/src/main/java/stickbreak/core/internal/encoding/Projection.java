package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.PrincipalAxes;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Wide standardised rows on their leading principal axes. What the axes leave out is taken as the
 * same round noise in every component.
 *
 * @param loadings by column and axis; the axes have length 1
 * @param unit of the projected values
 * @param noise the variance left in each further direction
 * @param share of the variance that the axes keep
 */
public record Projection(
    double[] centre, double[][] loadings, double unit, double noise, double share)
    implements Transform {
  /** Rows with more Gaussian columns are projected. */
  private static final int MOST_COLUMNS = 128;

  private static final int FEW_COLUMNS = 10;

  private static final int MOST_AXES = 64;
  private static final int SPARE_AXES = 8;
  private static final int LEAST_AXES = 2;

  /** Wild values count as this many standard deviations, lest they take an axis each. */
  private static final double CLIP = 8;

  private static final int FILL_STEPS = 10;

  /** An axis is missing if the cells that a row has make up less of its length. */
  private static final double LEAST_SEEN = 0.15;

  /** Whether a full covariance would cost too much, or the rows are too few to show one. */
  static boolean isNeeded(int columns, long rows) {
    return columns > MOST_COLUMNS || (columns > FEW_COLUMNS && 2L * columns > rows);
  }

  /** Keeps the axes that stand above Marchenko and Pastur's edge for the noise that is left. */
  static Projection learn(List<double[]> rows, Rng rng) {
    int columns = rows.get(0).length;
    double[] centre = new double[columns];
    double[] seen = new double[columns];
    for (double[] row : rows) {
      for (int column = 0; column < columns; column++) {
        if (!Double.isNaN(row[column])) {
          centre[column] += (clip(row[column]) - centre[column]) / ++seen[column];
        }
      }
    }
    List<PrincipalAxes.Point> points =
        rows.stream()
            .map(
                row ->
                    new PrincipalAxes.Point(
                        null,
                        IntStream.range(0, columns)
                            .mapToDouble(
                                column ->
                                    Double.isNaN(row[column])
                                        ? 0
                                        : clip(row[column]) - centre[column])
                            .toArray()))
            .toList();
    double total =
        points.stream().mapToDouble(point -> Vectors.dot(point.values(), point.values())).sum()
            / rows.size();
    PrincipalAxes axes = PrincipalAxes.of(points, columns, MOST_AXES + SPARE_AXES, rng);
    double edge = 1.05 * Math.pow(1 + Math.sqrt(columns / (double) rows.size()), 2);
    int count = 0;
    double kept = 0;
    while (count < Math.min(MOST_AXES, axes.size())
        && (count < LEAST_AXES
            || (count < rows.size() / 5
                && axes.variances()[count] > edge * (total - kept) / (columns - count)))) {
      kept += axes.variances()[count++];
    }
    int width = Math.max(1, count);
    return new Projection(
        centre,
        Arrays.stream(axes.loadings())
            .map(row -> Arrays.copyOf(row, width))
            .toArray(double[][]::new),
        kept > 0 ? Math.sqrt(kept / width) : 1,
        Math.max(1e-6, (total - kept) / (columns - width)),
        total > 0 ? Math.min(1, kept / total) : 1);
  }

  /** With more axes, at right angles to these and to each other. */
  Projection with(List<double[]> more) {
    double[][] wider = new double[loadings.length][];
    Arrays.setAll(
        wider,
        column ->
            DoubleStream.concat(
                    Arrays.stream(loadings[column]),
                    more.stream().mapToDouble(axis -> axis[column]))
                .toArray());
    return new Projection(centre, wider, unit, noise, share);
  }

  /** A standardised row less the centre, with 0 for a missing cell. */
  double[] centred(double[] row) {
    double[] gaps = Vectors.plus(row, -1, centre);
    Arrays.setAll(gaps, column -> Double.isNaN(gaps[column]) ? 0 : gaps[column]);
    return gaps;
  }

  /** The part of a centred row along each axis. */
  double[] along(double[] centred) {
    return new PrincipalAxes(loadings, new double[width()])
        .project(new PrincipalAxes.Point(null, centred));
  }

  private static double clip(double value) {
    return Math.max(-CLIP, Math.min(CLIP, value));
  }

  @Override
  public int width() {
    return loadings[0].length;
  }

  /**
   * Projects a row; returns the log density of what is left out, with the Jacobian of the unit.
   * Missing cells take their least-squares values, so they are integrated out only approximately.
   */
  @Override
  public double apply(double[] row, double[] into) {
    double[] observed = new double[width()];
    int[] missing = new int[row.length];
    int holes = 0;
    double squares = 0;
    for (int column = 0; column < row.length; column++) {
      double gap = row[column] - centre[column];
      if (Double.isNaN(gap)) {
        missing[holes++] = column;
      } else {
        Vectors.add(observed, gap, loadings[column]);
        squares += gap * gap;
      }
    }
    double[] place = observed;
    for (int step = 0; holes > 0 && step < FILL_STEPS; step++) {
      double[] next = observed.clone();
      for (int hole = 0; hole < holes; hole++) {
        Vectors.add(next, Vectors.dot(loadings[missing[hole]], place), loadings[missing[hole]]);
      }
      place = next;
    }
    System.arraycopy(Vectors.times(place, 1 / unit), 0, into, 0, width());
    int known = width();
    for (int axis = 0; axis < width(); axis++) {
      double seen = 1;
      for (int hole = 0; hole < holes; hole++) {
        seen -= loadings[missing[hole]][axis] * loadings[missing[hole]][axis];
      }
      if (seen < LEAST_SEEN) {
        into[axis] = Double.NaN;
        known--;
      }
    }
    double left = Math.max(0, squares - Vectors.dot(place, observed));
    return -known * Logs.log(unit)
        - (left / noise + Math.max(0, row.length - holes - known) * Logs.log(2 * Math.PI * noise))
            / 2;
  }

  @Override
  public ColumnMoments restore(ColumnMoments projected) {
    double[] mean = IntStream.range(0, width()).mapToDouble(projected::meanOf).toArray();
    double[] beyondNoise = new double[width() * width()];
    Arrays.setAll(
        beyondNoise,
        at ->
            unit * unit * projected.covarianceOf(at / width(), at % width())
                - (at / width() == at % width() ? noise : 0));
    double[][] turned = new double[loadings.length][];
    return ColumnMoments.of(
        column -> centre[column] + unit * Vectors.dot(loadings[column], mean),
        (first, second) -> {
          if (turned[first] == null) {
            turned[first] = Vectors.transform(beyondNoise, loadings[first]);
          }
          return Vectors.dot(turned[first], loadings[second]) + (first == second ? noise : 0);
        });
  }
}
