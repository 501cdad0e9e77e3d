package stickbreak.core.internal.encoding;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * How one measurement is standardised: (value − centre) / scale, after its warp or wave.
 *
 * @param column its place among the user's
 * @param jitter the standard deviation, in standard units, of the noise that spreads rounded values
 * @param logScale what the linear steps take off the log density
 */
public record ColumnScale(
    int column,
    double centre,
    double scale,
    double jitter,
    double logScale,
    @Nullable Warp warp,
    @Nullable Wave wave)
    implements Serializable {
  public ColumnScale(int column, double centre, double scale, double jitter) {
    this(column, centre, scale, jitter, Logs.log(scale), null, null);
  }

  /** The same for a column whose values were warped first. */
  ColumnScale after(Warp first) {
    return new ColumnScale(
        column, centre, scale, jitter, logScale + Logs.log(first.width()), first, null);
  }

  ColumnScale withJitter(double noise) {
    return new ColumnScale(column, centre, scale, noise, logScale, warp, wave);
  }
}
