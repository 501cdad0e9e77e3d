package stickbreak.core.internal.encoding;

import java.io.Serializable;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * How one column is standardised: (value − centre) / scale.
 *
 * @param column its place among the user's
 * @param jitter the standard deviation, in standard units, of the noise that spreads rounded values
 */
public record ColumnScale(int column, double centre, double scale, double jitter, double logScale)
    implements Serializable {
  public ColumnScale(int column, double centre, double scale, double jitter) {
    this(column, centre, scale, jitter, Logs.log(scale));
  }
}
