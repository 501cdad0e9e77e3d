package stickbreak.core.internal.mixture.grouping;

import java.util.BitSet;
import java.util.List;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * A tree over the components, with its cuts.
 *
 * @param score of the best division into clusters; above 0 if gaps in the graph support it
 * @param clear whether the rows show groups, beyond what one uneven group would
 * @param islanders the components of tiny groups that nothing links to the rest
 */
public record Grouping(Tree tree, double score, boolean clear, BitSet islanders) {
  public static final Setting<String> TREE =
      Setting.choice(
              "tree",
              List.of("neighbours", "fold"),
              "How components are grouped into clusters: by the links between neighbouring rows, or by"
                  + " FOLD.")
          .byDefault("neighbours");

  public static Grouping of(List<Posterior> components, LinkedRows sample, Settings settings) {
    return of(components, sample, settings, GroupingConstants.DEFAULT);
  }

  public static Grouping of(
      List<Posterior> components,
      LinkedRows sample,
      Settings settings,
      GroupingConstants constants) {
    if (components.size() == 1 || sample.rows().size() < 2) {
      return new Grouping(Tree.chain(components.size()), 0, false, new BitSet());
    }
    long key = Keys.of(settings.get(Settings.SEED), Keys.Purpose.TREE);
    if (settings.get(TREE).equals("neighbours")) {
      return new NeighbourTree(components, sample, key, constants).build();
    }
    WeightedDensities densities = WeightedDensities.expected(components);
    List<MeanCovariance> shapes =
        components.stream().flatMap(each -> each.asGaussian().stream()).toList();
    Tree tree =
        new FoldTree(shapes, densities, Imputation.fill(sample.rows(), densities, key), key)
            .build();
    return new Grouping(tree, 0, tree.best() > 1, new BitSet());
  }

  public int clusters() {
    return tree.best();
  }

  /** The cluster of each row's likeliest component. */
  public int[] labels(List<Posterior> components, Rows rows) {
    return tree.clustersOf(WeightedDensities.expected(components).likeliest(rows));
  }
}
