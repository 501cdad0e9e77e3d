package stickbreak.core.internal.encoding;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.internal.runtime.math.Logs;

/** The map from the user's measurements to standard ones. */
public record Scaling(List<ColumnScale> columns) implements Serializable {
  /** Beyond this, standard values grow like a logarithm, so that their squares fit in floats. */
  static final double LINEAR_REACH = 1e4;

  /** Fills in the standard values, NaN where missing; returns log |∂ standard / ∂ row|. */
  double standardise(double[] row, double[] into) {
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
}
