package stickbreak.core.internal.mixture.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.math.DisjointSets;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Message;

/**
 * How far the answer can be trusted, and the best other ones. Its JSON is part of summary.json.
 *
 * @param clearGroups whether the rows show groups, beyond what one uneven group would
 * @param agreement the mean adjusted Rand index with the clusters of other searches on resamples
 * @param coarser the best cut with clearly larger clusters, if there is one; {@code finer} likewise
 */
public record Verdict(
    boolean clearGroups,
    boolean stable,
    double agreement,
    @Nullable Integer coarser,
    @Nullable Integer finer)
    implements Serializable {
  public static final double STABLE_AGREEMENT = 0.85;

  /** Another cut differs clearly if the share of pairs in one cluster changes by this factor. */
  private static final double LEAST_CHANGE = 1.15;

  /** A cluster with this share of the rows holds nearly everything. */
  private static final double NEARLY_ALL = 0.9;

  public static Verdict of(Model model, boolean clearGroups, double agreement) {
    double[] pairs = pairsByCut(model);
    double own = pairs[model.clusters()];
    List<Integer> cuts = model.tree().cuts();
    return new Verdict(
        clearGroups,
        agreement >= STABLE_AGREEMENT,
        agreement,
        cuts.stream()
            .filter(cut -> cut > 1 && pairs[cut] >= LEAST_CHANGE * own)
            .findFirst()
            .orElse(null),
        cuts.stream().filter(cut -> pairs[cut] * LEAST_CHANGE <= own).findFirst().orElse(null));
  }

  /** By the number of clusters, the sum of their squared sizes. */
  private static double[] pairsByCut(Model model) {
    double[] sizes = Arrays.stream(model.sizes()).asDoubleStream().toArray();
    double[] pairs = new double[sizes.length + 1];
    pairs[sizes.length] = Vectors.dot(sizes, sizes);
    DisjointSets sets = new DisjointSets(sizes.length);
    int clusters = sizes.length;
    for (Tree.Join join : model.tree().joins()) {
      double first = sizes[sets.find(join.first())];
      double second = sizes[sets.find(join.second())];
      sets.join(join.first(), join.second());
      sizes[sets.find(join.first())] = first + second;
      pairs[clusters - 1] = pairs[clusters] + 2 * first * second;
      clusters--;
    }
    return pairs;
  }

  /** The next best numbers of clusters: the coarser, the finer, and the best of the rest. */
  public List<Integer> otherCuts(Model model) {
    return Stream.concat(
            Stream.of(coarser, finer).filter(Objects::nonNull),
            model.tree().cuts().stream().filter(cut -> cut > 1))
        .filter(cut -> cut != model.clusters())
        .distinct()
        .limit(3)
        .toList();
  }

  /** Names a cluster that holds nearly all rows beside others. */
  public static Optional<Message> dominance(Model model, @Nullable Integer finer) {
    double share = model.clusterSize(0) / (double) Arrays.stream(model.sizes()).sum();
    if (model.clusters() == 1 || share < NEARLY_ALL) {
      return Optional.empty();
    }
    return Optional.of(
        Message.of(
            "Cluster %d holds %.1f%% of the rows, so the others are only its outliers or rare groups.%s",
            model.clusterId(0),
            Math.floor(1000 * share) / 10,
            finer == null ? "" : Message.of(" To divide it, give {clusters} %d.", finer)));
  }
}
