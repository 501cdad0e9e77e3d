package stickbreak.core.internal.mixture.summary;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.describe.ScoredRow;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.engine.Table;

/**
 * What scoring every row of a table shows. None of it depends on how the table was chunked.
 * Clusters go by their places, and every row counts once, whatever its weight.
 *
 * @param sizes rows by component, less the outliers
 * @param inside by cluster, its probability summed over its own rows, in whole numbers of 2⁻²⁰
 * @param expected by cluster, its probability summed over all rows, likewise
 * @param outliers the rows beyond the user's level
 * @param columns by cluster; null for one with no row
 * @param uniform a few rows, drawn uniformly, the outliers too
 * @param thinnest the rows of lowest density
 */
public record ScoredTotals(
    long[] sizes,
    long[] inside,
    long[] expected,
    BigInteger logDensity,
    long outliers,
    @Nullable ColumnTotals[] columns,
    List<ClusterSample> samples,
    List<ScoredRow> uniform,
    List<ScoredRow> thinnest)
    implements Serializable {
  static final double UNIT = 0x1p20;

  /** Rows whose tail probability is below the level are in no cluster. */
  public static ScoredTotals take(Table table, Model model, double level) {
    return table.scan(new ScoringPass(model, table.rows(), level));
  }

  public double logLikelihood() {
    return logDensity.doubleValue() / UNIT;
  }

  double stability(int cluster, long size) {
    return size == 0
        ? 0
        : inside[cluster] / (size * UNIT + (double) (expected[cluster] - inside[cluster]));
  }
}
