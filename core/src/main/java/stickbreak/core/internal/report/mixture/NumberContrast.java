package stickbreak.core.internal.report.mixture;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.describe.DateText;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/**
 * A column of measurements or counts, with its mean and its variances within and between clusters.
 */
record NumberContrast(
    String column, int index, ProfiledClusters shares, double mean, double within, double between)
    implements Contrast {
  private static final int SHADES = 4;
  private static final double SHADES_PER_DEVIATION = 2;

  static NumberContrast of(String column, int index, ProfiledClusters shares) {
    double mean = average(shares, profile -> profile.centre()[index]);
    return new NumberContrast(
        column,
        index,
        shares,
        mean,
        average(shares, profile -> Math.pow(profile.spread()[index], 2)),
        average(shares, profile -> Math.pow(profile.centre()[index] - mean, 2)));
  }

  private static double average(ProfiledClusters shares, ToDoubleFunction<ClusterProfile> value) {
    return IntStream.range(0, shares.clusters())
        .mapToDouble(
            place -> shares.share(place) * value.applyAsDouble(shares.profiles().get(place)))
        .filter(Double::isFinite)
        .sum();
  }

  /** False for a constant column, whose mean differs from its cells only by rounding. */
  private boolean varies() {
    return Math.sqrt(between) > 1e-14 * Math.abs(mean);
  }

  @Override
  public double strength() {
    return varies() ? between / (between + within) : 0;
  }

  String centre(int place) {
    double centre = shares.profiles().get(place).centre()[index];
    return isDate() ? DateText.of(centre, Math.sqrt(within)) : format(centre);
  }

  private boolean isDate() {
    return shares.shares().model().isDate(index);
  }

  @Override
  public Tag cell(int place) {
    ClusterProfile profile = shares.profiles().get(place);
    double deviations =
        varies() ? (profile.centre()[index] - mean) / Math.sqrt(within + between) : 0;
    long shade = Math.min(SHADES, Math.round(SHADES_PER_DEVIATION * Math.abs(deviations)));
    return Tag.of(
            shade == 0 ? "td" : (deviations > 0 ? "td.high" : "td.low") + shade, centre(place))
        .add(
            Tag.of(
                "small",
                "± "
                    + (isDate()
                        ? Wording.number(
                                profile.spread()[index] / DateText.DAY,
                                Math.sqrt(within) / DateText.DAY / 10)
                            + " days"
                        : format(profile.spread()[index]))));
  }

  private String format(double value) {
    return Wording.number(value, Math.sqrt(within) / 10);
  }
}
