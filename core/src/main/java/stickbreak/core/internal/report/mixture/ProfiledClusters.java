package stickbreak.core.internal.report.mixture;

import java.util.List;
import stickbreak.core.internal.mixture.summary.ClusterProfile;

/** The fit's own clusters, with the profiles of their rows. */
record ProfiledClusters(ClusterShares shares, List<ClusterProfile> profiles) {
  int clusters() {
    return profiles.size();
  }

  double share(int place) {
    return shares.share(place);
  }
}
