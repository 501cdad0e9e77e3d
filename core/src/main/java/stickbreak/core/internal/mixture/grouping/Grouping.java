package stickbreak.core.internal.mixture.grouping;

import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** A tree over the components, and its good cuts, the best first. */
public record Grouping(Tree tree, List<Integer> cuts) {
  public static final Setting<Integer> CLUSTERS =
      Setting.count(
              "clusters",
              1,
              100_000,
              "Cuts the tree of components into this many clusters. Default: chosen from the data.")
          .common();
  public static final Setting<String> TREE =
      Setting.choice(
              "tree",
              List.of("neighbours", "fold"),
              "How components are grouped into clusters: by valleys and neighbouring rows, or by"
                  + " FOLD.")
          .byDefault("neighbours");

  private static final int MOST_OTHER_CUTS = 3;

  public static Grouping of(List<Posterior> components, Rows sample, Settings settings) {
    if (components.size() == 1) {
      return new Grouping(new Tree(List.of()), List.of(1));
    }
    List<MeanCovariance> blobs =
        components.stream().flatMap(each -> each.asGaussian().stream()).toList();
    WeightedDensities densities = WeightedDensities.expected(components);
    long key = Keys.of(settings.get(Settings.SEED), Keys.Purpose.TREE);
    Rows filled = Imputation.fill(sample, densities, key);
    if (blobs.isEmpty()
        || IntStream.range(0, filled.values().length)
            .anyMatch(at -> Float.isNaN(filled.values()[at]))) {
      return new OverlapTree(components, densities, filled).build();
    }
    return settings.get(TREE).equals("fold")
        ? new FoldTree(blobs, densities, filled, key).build()
        : new NeighbourTree(blobs, densities, filled, key).build();
  }

  public int clusters() {
    return cuts.get(0);
  }

  public List<Integer> otherCuts(int taken) {
    return cuts.stream().filter(cut -> cut != taken).limit(MOST_OTHER_CUTS).toList();
  }
}
