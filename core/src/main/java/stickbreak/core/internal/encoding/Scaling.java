package stickbreak.core.internal.encoding;

import java.util.List;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Logs;

/** The first transform: it picks the user's measured columns, and standardises them. */
public record Scaling(List<ColumnScale> columns) implements Transform {
  /** Beyond this, standard values grow like a logarithm, so that their squares fit in floats. */
  static final double LINEAR_REACH = 1e4;

  @Override
  public int width() {
    return columns.size();
  }

  @Override
  public double apply(double[] row, double[] into) {
    double logJacobian = 0;
    for (int at = 0; at < columns.size(); at++) {
      ColumnScale scale = columns.get(at);
      double standard = (row[scale.column()] - scale.centre()) / scale.scale();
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

  /** A standard value in the user's units. */
  public double restore(int at, double standard) {
    double linear =
        Math.abs(standard) > LINEAR_REACH
            ? Math.copySign(
                LINEAR_REACH * StrictMath.exp(Math.abs(standard) / LINEAR_REACH - 1), standard)
            : standard;
    return columns.get(at).centre() + columns.get(at).scale() * linear;
  }

  /** By their places among the measurements. */
  @Override
  public ColumnMoments restore(ColumnMoments standard) {
    return ColumnMoments.of(
        at -> restore(at, standard.meanOf(at)),
        (one, other) ->
            standard.covarianceOf(one, other)
                * (columns.get(one).scale() * columns.get(other).scale()));
  }

  double[] standardised(InputRow row) {
    double[] standard = new double[width()];
    apply(row.toDense(), standard);
    return standard;
  }
}
