package stickbreak.core.internal.encoding;

import java.util.List;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * The first transform: it picks the user's measured columns, warps some, and standardises them.
 *
 * @param directions whether they are first divided by their common length
 */
public record Scaling(List<ColumnScale> columns, boolean directions) implements Transform {
  /** Beyond this, standard values grow like a logarithm, so that their squares fit in floats. */
  static final double LINEAR_REACH = 1e4;

  /** Gauss-Hermite quadrature on five nodes. */
  private static final double[] NODES = {-2.856970014, -1.355626180, 0, 1.355626180, 2.856970014};

  private static final double[] WEIGHTS = {
    0.011257411, 0.222075922, 0.533333334, 0.222075922, 0.011257411
  };

  public Scaling(List<ColumnScale> columns) {
    this(columns, false);
  }

  @Override
  public int width() {
    return columns.size();
  }

  @Override
  public double apply(double[] row, double[] into) {
    double logJacobian = 0;
    double length = directions ? length(row) : 1;
    for (int at = 0; at < columns.size(); at++) {
      ColumnScale scale = columns.get(at);
      double value = directions ? row[scale.column()] / length : row[scale.column()];
      Warp warp = scale.warp();
      Wave wave = scale.wave();
      if (warp != null && !Double.isNaN(value)) {
        value = warp.apply(value);
        logJacobian -= Math.abs(value);
      } else if (wave != null) {
        value = wave.apply(value);
      }
      double standard = (value - scale.centre()) / scale.scale();
      if (Math.abs(standard) > LINEAR_REACH) {
        double excess = Logs.log(Math.min(Math.abs(standard), Double.MAX_VALUE) / LINEAR_REACH);
        standard = Math.copySign(LINEAR_REACH * (1 + excess), standard);
        logJacobian -= excess;
      }
      logJacobian -= Double.isNaN(standard) ? 0 : scale.logScale();
      into[at] = standard;
    }
    return logJacobian;
  }

  /** As if the missing cells were as large as the others. A row of zeros has no direction: NaN. */
  private double length(double[] row) {
    double largest = 0;
    for (ColumnScale scale : columns) {
      double size = Math.abs(row[scale.column()]);
      largest = size > largest ? size : largest;
    }
    double squares = 0;
    int present = 0;
    for (ColumnScale scale : columns) {
      double ratio = row[scale.column()] / largest;
      squares += Double.isNaN(ratio) ? 0 : ratio * ratio;
      present += Double.isNaN(ratio) ? 0 : 1;
    }
    return largest * Math.sqrt(squares * columns.size() / present);
  }

  /** A standard value in the user's units; for a cyclic column, its cosine or sine. */
  public double restore(int at, double standard) {
    double linear =
        Math.abs(standard) > LINEAR_REACH
            ? Math.copySign(
                LINEAR_REACH * StrictMath.exp(Math.abs(standard) / LINEAR_REACH - 1), standard)
            : standard;
    double value = columns.get(at).centre() + columns.get(at).scale() * linear;
    Warp warp = columns.get(at).warp();
    return warp == null ? value : warp.invert(value);
  }

  /**
   * By their places among the measurements. A warped column's are those of a Gaussian that is
   * mapped back, with its correlations kept. A cyclic column's are circular, and uncorrelated.
   */
  @Override
  public ColumnMoments restore(ColumnMoments standard) {
    return ColumnMoments.of(
        at -> {
          Wave wave = columns.get(at).wave();
          return wave == null
              ? moment(standard, at, 0, 1)
              : wave.mean(ofWave(standard, at, 0), ofWave(standard, at, 1));
        },
        (one, other) -> {
          Wave wave = columns.get(one).wave();
          return wave != null && one == other
              ? wave.variance(ofWave(standard, one, 0), ofWave(standard, one, 1))
              : standard.covarianceOf(one, other)
                  * (stretch(standard, one) * stretch(standard, other));
        });
  }

  /** The mean of the cosine (0) or the sine (1) of the cyclic column in this place. */
  private double ofWave(ColumnMoments standard, int at, int part) {
    Wave wave = columns.get(at).wave();
    int place = (wave != null && wave.sine() ? at - 1 : at) + part;
    return restore(place, standard.meanOf(place));
  }

  /** The standard deviation in the user's units, over that in standard ones. */
  private double stretch(ColumnMoments standard, int at) {
    ColumnScale scale = columns.get(at);
    if (scale.warp() == null) {
      return scale.wave() == null ? scale.scale() : 0;
    }
    double variance = standard.covarianceOf(at, at);
    return variance > 0
        ? Math.sqrt(moment(standard, at, moment(standard, at, 0, 1), 2) / variance)
        : 0;
  }

  /** E[(x − about)^power]. For a column with no warp, only the mean. */
  private double moment(ColumnMoments standard, int at, double about, int power) {
    if (columns.get(at).warp() == null) {
      return restore(at, standard.meanOf(at));
    }
    double deviation = Math.sqrt(standard.covarianceOf(at, at));
    double sum = 0;
    for (int node = 0; node < NODES.length; node++) {
      double gap = restore(at, standard.meanOf(at) + NODES[node] * deviation) - about;
      sum += WEIGHTS[node] * (power == 1 ? gap : gap * gap);
    }
    return sum;
  }

  double[] standardised(InputRow row) {
    double[] standard = new double[width()];
    apply(row.toDense(), standard);
    return standard;
  }
}
