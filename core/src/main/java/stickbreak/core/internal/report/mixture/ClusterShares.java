package stickbreak.core.internal.report.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.describe.ClusterNames;
import stickbreak.core.internal.mixture.model.Description;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.report.html.Palette;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** The clusters of one cut, by their places in the order of falling size. */
record ClusterShares(
    Model model,
    List<String> names,
    List<Optional<Description>> descriptions,
    long[] sizes,
    long rows) {
  /** The place of the rows that are beyond the user's level. */
  static final int OUTLIERS = -1;

  static ClusterShares of(Model model) {
    long[] sizes = new long[model.clusters()];
    IntStream.range(0, model.components())
        .forEach(k -> sizes[model.clusterOf(k)] += model.sizes()[k]);
    return new ClusterShares(
        model, ClusterNames.of(model), model.descriptions(), sizes, Arrays.stream(sizes).sum());
  }

  int clusters() {
    return sizes.length;
  }

  int id(int place) {
    return model.clusterId(place);
  }

  String colour(int place) {
    return place == OUTLIERS ? "gray" : Palette.colour(id(place));
  }

  double share(int place) {
    return sizes[place] / (double) Math.max(1, rows);
  }

  /** The id on its colour, and the name. */
  Tag label(int place) {
    return Tag.of("span.named")
        .add(Palette.badge(id(place)), Tag.of("bdi").breakable(Wording.passage(names.get(place))));
  }

  String describe(int place) {
    return place == OUTLIERS
        ? "Outliers"
        : "Cluster %s, %s: %s (%s)"
            .formatted(
                id(place),
                Wording.passage(names.get(place)),
                Wording.count(sizes[place], "row"),
                Wording.percent(share(place)));
  }
}
