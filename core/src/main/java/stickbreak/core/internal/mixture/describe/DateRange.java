package stickbreak.core.internal.mixture.describe;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Quantiles;

/** Where a cluster's dates lie, in UTC. The ends are null where rows' own values are hidden. */
public record DateRange(
    String column,
    @Nullable String earliest,
    String lowerQuartile,
    String median,
    String upperQuartile,
    @Nullable String latest)
    implements Serializable {
  /**
   * From rising seconds, of which there is one at least, and the ends of all that they stand for.
   */
  public static DateRange of(String column, double[] sorted, double earliest, double latest) {
    return new DateRange(
        column,
        DateText.of(earliest),
        DateText.of(Quantiles.at(sorted, 0.25)),
        DateText.of(Quantiles.at(sorted, 0.5)),
        DateText.of(Quantiles.at(sorted, 0.75)),
        DateText.of(latest));
  }

  public DateRange withoutEnds() {
    return new DateRange(column, null, lowerQuartile, median, upperQuartile, null);
  }
}
