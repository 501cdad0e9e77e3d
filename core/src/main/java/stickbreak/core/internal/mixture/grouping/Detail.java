package stickbreak.core.internal.mixture.grouping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.math.DisjointSets;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** The level of detail that the user wants: it cuts a model's tree within the given bounds. */
public final class Detail {
  public static final Setting<Integer> CLUSTERS =
      Setting.count(
              "clusters",
              1,
              100_000,
              "Cuts the tree of components into this many clusters. Default: chosen from the data.")
          .common();
  public static final Setting<Integer> MIN_CLUSTERS =
      Setting.count(
          "min-clusters", 1, 100_000, "Takes the best cut with at least this many clusters.");
  public static final Setting<Integer> MAX_CLUSTERS =
      Setting.count(
          "max-clusters", 1, 100_000, "Takes the best cut with at most this many clusters.");
  public static final Setting<Integer> MIN_CLUSTER_SIZE =
      Setting.count(
          "min-cluster-size",
          1,
          Integer.MAX_VALUE,
          "Joins each cluster with fewer of the fit's rows to its neighbour in the tree.");
  public static final List<Setting<?>> SETTINGS =
      List.of(CLUSTERS, MIN_CLUSTERS, MAX_CLUSTERS, MIN_CLUSTER_SIZE);

  private Detail() {}

  public static boolean isGiven(Settings settings) {
    return SETTINGS.stream().anyMatch(settings::departs);
  }

  public static void check(Settings settings) {
    if (settings.departs(CLUSTERS)
        && (settings.departs(MIN_CLUSTERS) || settings.departs(MAX_CLUSTERS))) {
      throw new SettingException(
          "{clusters} fixes the number of clusters, so it does not go with {min-clusters} or {max-clusters}: drop one.");
    }
    if (least(settings) > most(settings)) {
      throw new SettingException(
          "{min-clusters} is above {max-clusters}: lower the first, or raise the second.");
    }
  }

  private static int least(Settings settings) {
    return settings.find(CLUSTERS).or(() -> settings.find(MIN_CLUSTERS)).orElse(1);
  }

  private static int most(Settings settings) {
    return settings.find(CLUSTERS).or(() -> settings.find(MAX_CLUSTERS)).orElse(Integer.MAX_VALUE);
  }

  /** The model's own cut if it is within the bounds, else the best that is, else the nearest. */
  public static Model apply(Model model, Settings settings) {
    int least = least(settings);
    int most = most(settings);
    int size = settings.find(MIN_CLUSTER_SIZE).orElse(0);
    IntStream byNearness =
        Arrays.stream(Vectors.order(model.components(), at -> Math.abs(at + 1 - model.clusters())))
            .map(at -> at + 1);
    int[] cuts =
        IntStream.concat(
                IntStream.concat(
                    IntStream.of(model.clusters()),
                    model.tree().cuts().stream().mapToInt(cut -> cut).filter(cut -> cut > 1)),
                byNearness)
            .distinct()
            .toArray();
    int best = model.clusters();
    int leastMiss = Integer.MAX_VALUE;
    for (int at = 0; at < cuts.length && leastMiss > 0; at++) {
      int clusters = cuts[at] - (size == 0 ? 0 : absorbing(model, cuts[at], size).size());
      int miss = Math.max(0, Math.max(least - clusters, clusters - most));
      best = miss < leastMiss ? cuts[at] : best;
      leastMiss = Math.min(leastMiss, miss);
    }
    List<Tree.Join> absorbing = absorbing(model, best, size);
    if (absorbing.isEmpty()) {
      return model.withClusters(best);
    }
    List<Tree.Join> joins = model.tree().joins();
    List<Tree.Join> reordered =
        Stream.of(joins.subList(0, model.components() - best), absorbing, joins)
            .flatMap(List::stream)
            .distinct()
            .toList();
    int clusters = best - absorbing.size();
    return model.withTree(new Tree(reordered, model.tree().cuts()).preferring(clusters));
  }

  /** The joins above the cut that leave no cluster under the size. */
  private static List<Tree.Join> absorbing(Model model, int clusters, int size) {
    List<Tree.Join> absorbing = new ArrayList<>();
    DisjointSets sets = new DisjointSets(model.components());
    long[] sizes = model.sizes().clone();
    int done = 0;
    for (Tree.Join join : model.tree().joins()) {
      long first = sizes[sets.find(join.first())];
      long second = sizes[sets.find(join.second())];
      boolean above = done++ >= model.components() - clusters;
      if (!above || Math.min(first, second) < size) {
        sets.join(join.first(), join.second());
        sizes[sets.find(join.first())] = first + second;
        if (above) {
          absorbing.add(join);
        }
      }
    }
    return absorbing;
  }

  /** Why the model misses the bounds, if it does. */
  public static Optional<Message> shortfall(Model model, Settings settings) {
    int least = least(settings);
    Setting<?> asker = settings.departs(CLUSTERS) ? CLUSTERS : MIN_CLUSTERS;
    int size = settings.find(MIN_CLUSTER_SIZE).orElse(0);
    if (model.clusterSize(0) < size) {
      return Optional.of(
          Message.of(
              "{min-cluster-size} asks for %,d rows, but the fit has only %,d, so they are one cluster: lower it.",
              size, model.clusterSize(0)));
    }
    if (model.clusters() >= least) {
      return Optional.empty();
    }
    return Optional.of(
        model.clusters() == model.components()
            ? Message.of(
                "%s asks for %s, but the data supports only %s components, so each is a cluster.",
                asker, least, model.components())
            : Message.of(
                "%s asks for %s, but {min-cluster-size} leaves room for only %s clusters: lower one of them.",
                asker, least, model.clusters()));
  }
}
