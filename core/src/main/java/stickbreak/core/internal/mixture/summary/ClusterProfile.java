package stickbreak.core.internal.mixture.summary;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.describe.DateRange;
import stickbreak.core.internal.mixture.describe.Distinction;
import stickbreak.core.internal.mixture.describe.OtherColumn;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.mixture.model.Rule;

/**
 * The rows that were assigned to one cluster, in the user's units. Each counts once, whatever its
 * weight. Arrays follow the model's columns, with NaN where there is no figure.
 *
 * @param stability the lesser of two Jaccard overlaps of those rows: with the cluster in a
 *     posterior draw, and with their best match in other searches on resamples
 * @param centre means; for a category that is not a flag, the commonest value
 * @param spread standard deviations, with the number of values as the divisor
 * @param zeroShare of all the rows, as is {@code missingShare}
 * @param sampledRows those that the quartiles come from, which are exact if it equals the size
 * @param distinctive the columns that most set it apart from the other rows, the strongest first
 * @param categories the commonest values of each categorical column
 * @param typicalRows those nearest to its medians
 * @param otherColumns those that the fit did not use
 */
public record ClusterProfile(
    int cluster,
    String name,
    @Nullable Rule rule,
    long size,
    double stability,
    int[] components,
    double[] centre,
    double[] spread,
    double[] lowerQuartile,
    double[] median,
    double[] upperQuartile,
    double[] zeroShare,
    double[] missingShare,
    int sampledRows,
    List<Distinction> distinctive,
    List<ClusterShapes.Category> categories,
    List<DateRange> dates,
    List<TypicalRow> typicalRows,
    List<OtherColumn> otherColumns)
    implements Serializable {
  /** A row by its place in the input, from 0. Wide rows have no values listed. */
  public record TypicalRow(long row, double logDensity, double[] values) implements Serializable {}

  public ClusterProfile describedBy(
      String newName, @Nullable Rule newRule, List<OtherColumn> others) {
    return with(newName, newRule, dates, typicalRows, others);
  }

  /** Without the values that belong to single rows. */
  public ClusterProfile withoutRowValues() {
    return with(
        name,
        rule,
        dates.stream().map(DateRange::withoutEnds).toList(),
        typicalRows.stream()
            .map(row -> new TypicalRow(row.row, row.logDensity, new double[0]))
            .toList(),
        otherColumns.stream().map(OtherColumn::withoutRowValues).toList());
  }

  private ClusterProfile with(
      String newName,
      @Nullable Rule newRule,
      List<DateRange> newDates,
      List<TypicalRow> typical,
      List<OtherColumn> others) {
    return new ClusterProfile(
        cluster,
        newName,
        newRule,
        size,
        stability,
        components,
        centre,
        spread,
        lowerQuartile,
        median,
        upperQuartile,
        zeroShare,
        missingShare,
        sampledRows,
        distinctive,
        categories,
        newDates,
        typical,
        others);
  }
}
