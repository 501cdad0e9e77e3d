package stickbreak.core.internal.mixture.summary;

import java.util.List;
import stickbreak.core.internal.mixture.describe.RowSample;
import stickbreak.core.internal.mixture.describe.ScoredRow;

/**
 * The rows that a fit keeps for its report.
 *
 * @param sample some of each cluster's, with the fitted columns
 * @param described some with the other columns too; the same if there are none
 * @param uniform a few of all, the outliers too
 * @param thinnest those of lowest density
 * @param hidden whether the values of single rows must not be shown
 */
public record ShownRows(
    RowSample sample,
    RowSample described,
    List<ScoredRow> uniform,
    List<ScoredRow> thinnest,
    boolean hidden) {
  public ShownRows describedBy(RowSample others) {
    return new ShownRows(sample, others, uniform, thinnest, hidden);
  }
}
