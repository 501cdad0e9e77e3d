package stickbreak.core.internal.mixture.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.encoding.NeighbourMap;
import stickbreak.core.internal.inference.variational.Mode;
import stickbreak.core.internal.inference.variational.Search;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.mixture.grouping.LinkedRows;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.mixture.summary.TransientComponents;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * The clusters that other searches find on other samples, and in other embeddings. They cover the
 * doubt that a chain's draws do not: about the mode, the sample and the cut.
 */
record Resamples(List<Resample> all) {
  private static final int COUNT = 4;
  private static final double SHARE = 0.9;
  private static final int USUAL_ROWS = 5_000;
  private static final int MOST_ROWS = 10_000;

  /** A search needs about this many rows for each component. */
  private static final int ROWS_FOR_A_COMPONENT = 50;

  private static final double CENTRES_FOR_A_COMPONENT = 1.5;

  /** Beyond this many components a search costs too much, and they keep the fit's. */
  private static final int MOST_COMPONENTS = 250;

  // Clusters that are single components, with this score or so many rows each, need no search.
  private static final double PLAIN_SHARE = 0.95;
  private static final double PLAIN_SCORE = 2;
  private static final double AMPLE_ROWS = 5_000;

  /** What another cut must gain in mean agreement, to overrule the one of least loss. */
  private static final double LEAST_GAIN = 0.02;

  /** Groups that other searches find so seldom are not clear, whatever one tree says. */
  private static final double CHANCE_AGREEMENT = 0.5;

  /** For each of some rows, its component in the fit, and its leaf and cluster in another tree. */
  record Resample(int[] components, int[] leaves, Tree tree, int[] clusters) {
    Resample(int[] components, int[] leaves, Tree tree) {
      this(components, leaves, tree, tree.clustersOf(leaves));
    }

    Resample cutInto(int clusters) {
      return new Resample(components, leaves, tree.preferring(Math.min(clusters, tree.leaves())));
    }
  }

  static Resamples of(
      Prepared prepared, List<Posterior> components, Grouping grouping, Settings settings) {
    boolean searches = components.size() <= MOST_COMPONENTS && !isPlain(components, grouping);
    LinkedRows linked = prepared.linkedRows();
    long key = Keys.of(settings.get(Settings.SEED), Keys.Purpose.RESAMPLE);
    return new Resamples(
        Parallel.map(
                components.size() == 1 ? 0 : searches ? COUNT : 1,
                index ->
                    resample(
                        prepared, linked, components, searches, settings, Keys.child(key, index)))
            .stream()
            .map(each -> without(each, grouping.islanders()))
            .toList());
  }

  /** Whether each cluster is much the same as one component, and has a wide gap or ample rows. */
  private static boolean isPlain(List<Posterior> components, Grouping grouping) {
    int[] clusterOf = grouping.tree().cut(grouping.clusters());
    double[] largest = new double[grouping.clusters()];
    IntStream.range(0, clusterOf.length)
        .forEach(
            k ->
                largest[clusterOf[k]] = Math.max(largest[clusterOf[k]], components.get(k).count()));
    double rows = components.stream().mapToDouble(Posterior::count).sum();
    return Vectors.sum(largest) >= PLAIN_SHARE * rows
        && (grouping.score() >= PLAIN_SCORE || rows >= AMPLE_ROWS * components.size());
  }

  private static Resample resample(
      Prepared prepared,
      LinkedRows linked,
      List<Posterior> components,
      boolean searches,
      Settings settings,
      long key) {
    List<double[]> landmarks = linked.originals();
    int[] all = picked(linked.rows().size(), key);
    int wanted =
        Math.min(MOST_ROWS, Math.max(USUAL_ROWS, ROWS_FOR_A_COMPONENT * components.size()));
    int[] picked = landmarks == null ? Arrays.copyOf(all, Math.min(wanted, all.length)) : all;
    Rows fitted = linked.rows().select(picked);
    List<double[]> originals =
        landmarks == null ? null : Arrays.stream(picked).mapToObj(landmarks::get).toList();
    Rows rows = originals == null || !searches ? fitted : embedded(originals, key);
    int centres =
        Math.max(
            1, Math.min(rows.size() / 3, (int) (CENTRES_FOR_A_COMPONENT * components.size()) + 1));
    List<Posterior> found = components;
    if (searches) {
      Mode mode =
          new Search(rows, prepared.sketch(), prepared.background(), prepared.priors(), key)
              .once(centres);
      found = TransientComponents.dropFrom(mode.posteriors(), mode.prior().family());
    }
    return new Resample(
        WeightedDensities.expected(components).likeliest(fitted),
        WeightedDensities.expected(found).likeliest(rows),
        Grouping.of(found, new LinkedRows(rows, prepared.sketch(), originals), settings).tree());
  }

  private static Rows embedded(List<double[]> points, long key) {
    Rng rng = new Rng(key);
    return Rows.of(
            NeighbourMap.embed(points, key).stream()
                .map(
                    place ->
                        Arrays.stream(place)
                            .map(value -> value + NeighbourMap.JITTER * rng.normal())
                            .toArray())
                .toList())
        .numbered();
  }

  /** In random order. */
  private static int[] picked(int rows, long key) {
    return Arrays.copyOf(
        Vectors.order(rows, row -> Keys.uniform(key, row)), (int) Math.ceil(SHARE * rows));
  }

  /** A sample may miss an island, which says nothing against it. */
  private static Resample without(Resample resample, BitSet islanders) {
    int[] kept =
        Indices.where(resample.components.length, row -> !islanders.get(resample.components[row]));
    return new Resample(
        Arrays.stream(kept).map(row -> resample.components[row]).toArray(),
        Arrays.stream(kept).map(row -> resample.leaves[row]).toArray(),
        resample.tree);
  }

  /**
   * The tree with the cut first that has the highest mean adjusted Rand index with the resamples'
   * clusters and its own: the least expected loss, as in a Bayesian point estimate.
   */
  Tree overrule(Grouping grouping) {
    Tree tree = grouping.tree();
    if (all.size() < 2) {
      return tree;
    }
    int[] own = tree.cut(tree.best());
    int[] rows = all.get(0).components;
    Resample itself = new Resample(rows, rows, tree);
    int fewest = 1 + (int) grouping.islanders().stream().map(k -> own[k]).distinct().count();
    List<Double> scores =
        Parallel.map(
            tree.leaves() + 1,
            clusters -> {
              if (clusters < Math.min(fewest, tree.best())) {
                return -1.0;
              }
              int[] cut = tree.cut(clusters);
              return (all.size() * agreement(cut) + agreement(itself, cut)) / (all.size() + 1);
            });
    double top = Collections.max(scores);
    int best =
        tree.cuts().stream()
            .filter(cut -> scores.get(cut) >= top - LEAST_GAIN)
            .findFirst()
            .orElseThrow();
    return tree.preferring(best);
  }

  /** Whether the resamples find the tree's own cut more often than chance. */
  boolean confirm(Tree tree) {
    return agreement(tree.cut(tree.best())) >= CHANCE_AGREEMENT;
  }

  /** The resamples as they would be cut for a user who asks for this many clusters. */
  Resamples cutInto(int clusters) {
    return new Resamples(all.stream().map(each -> each.cutInto(clusters)).toList());
  }

  /** The mean adjusted Rand index with the clusters of the fit's components; 1 with no resample. */
  double agreement(int[] clusterOf) {
    return all.stream().mapToDouble(each -> agreement(each, clusterOf)).average().orElse(1);
  }

  private static double agreement(Resample resample, int[] clusterOf) {
    return table(resample, clusterOf).adjustedRandIndex();
  }

  private static Contingency table(Resample resample, int[] clusterOf) {
    return Contingency.of(
        Arrays.stream(resample.components).map(k -> clusterOf[k]).toArray(), resample.clusters());
  }

  /** By cluster, its mean Jaccard overlap with its best match, after Hennig (2007); else 1. */
  double[] overlaps(int[] clusterOf) {
    List<Map<Integer, Double>> overlaps =
        all.stream().map(each -> table(each, clusterOf).bestOverlaps()).toList();
    return IntStream.range(0, Indices.bound(clusterOf))
        .mapToDouble(
            cluster ->
                overlaps.stream()
                    .filter(each -> each.containsKey(cluster))
                    .mapToDouble(each -> each.get(cluster))
                    .average()
                    .orElse(1))
        .toArray();
  }
}
