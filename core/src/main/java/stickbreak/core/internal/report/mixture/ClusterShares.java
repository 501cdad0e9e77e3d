package stickbreak.core.internal.report.mixture;

import java.util.List;
import java.util.Objects;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.report.html.Palette;
import stickbreak.core.internal.report.html.Wording;

/** The clusters' shares of the assigned rows, by their places in the order of falling size. */
record ClusterShares(List<ClusterProfile> profiles, long rows) {
  static ClusterShares of(FitSummary summary) {
    return new ClusterShares(
        summary.profiles(), summary.profiles().stream().mapToLong(ClusterProfile::size).sum());
  }

  int clusters() {
    return profiles.size();
  }

  int id(int place) {
    return profiles.get(place).cluster();
  }

  String colour(int place) {
    return Palette.colour(id(place));
  }

  double share(int place) {
    return profiles.get(place).size() / (double) Math.max(1, rows);
  }

  boolean areNamed() {
    return profiles.stream().anyMatch(profile -> profile.name() != null);
  }

  /** Empty if known labels give it none. */
  String name(int place) {
    return Wording.name(Objects.requireNonNullElse(profiles.get(place).name(), ""));
  }

  String describe(int place) {
    return "Cluster %s%s: %s (%s)"
        .formatted(
            id(place),
            name(place).isEmpty() ? "" : ", " + name(place),
            Wording.count(profiles.get(place).size(), "row"),
            Wording.percent(share(place)));
  }
}
