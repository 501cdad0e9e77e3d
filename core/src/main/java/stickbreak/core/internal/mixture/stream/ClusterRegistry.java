package stickbreak.core.internal.mixture.stream;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.Valley;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * The living components and their clusters. It hands out ids, and notes the changes that users see.
 */
final class ClusterRegistry {
  /**
   * Two Gaussians are one cluster while the density between them stays above this part of the lower
   * peak.
   */
  static final double VALLEY_LIMIT = 0.7;

  /**
   * A newborn joins a cluster only across a shallower valley, so that it does not leave again by
   * chance.
   */
  private static final double JOIN = 0.8;

  /** Above every ratio: two clusters that merged need no valley to part again. */
  private static final double NO_LIMIT = 2;

  private final StreamFamily streamFamily;
  private final List<StreamComponent> components;
  private int nextId;
  private long nextSerial;
  private final List<StreamEvent> events = new ArrayList<>();

  ClusterRegistry(
      StreamFamily streamFamily, List<StreamComponent> components, int nextId, long nextSerial) {
    this.streamFamily = streamFamily;
    this.components = new ArrayList<>(components);
    this.nextId = nextId;
    this.nextSerial = nextSerial;
  }

  StreamFamily streamFamily() {
    return streamFamily;
  }

  /** The list itself, to change. */
  List<StreamComponent> components() {
    return components;
  }

  int nextId() {
    return nextId;
  }

  long nextSerial() {
    return nextSerial;
  }

  List<Statistics> statistics() {
    return components.stream().map(StreamComponent::statistics).toList();
  }

  double rows() {
    return components.stream().mapToDouble(StreamComponent::count).sum();
  }

  private List<StreamComponent> members(int cluster) {
    return components.stream().filter(each -> each.cluster() == cluster).toList();
  }

  private double rows(int cluster) {
    return members(cluster).stream().mapToDouble(StreamComponent::count).sum();
  }

  private void note(String event, int cluster, List<Integer> related) {
    events.add(new StreamEvent(0, event, cluster, related, rows(cluster) / rows()));
  }

  /** The events since the last call. */
  List<StreamEvent> takeEvents(long batch) {
    List<StreamEvent> taken =
        events.stream()
            .map(
                each ->
                    new StreamEvent(
                        batch, each.event(), each.cluster(), each.related(), each.share()))
            .toList();
    events.clear();
    return taken;
  }

  /** A new cluster, unless the component lies on the slope of a higher one. */
  void add(Statistics statistics, double share) {
    StreamComponent host = null;
    double best = JOIN;
    if (streamFamily.isGaussian()) {
      // Weighed as if it had always had its share, or its neighbours' longer pasts would hide it.
      MeanCovariance own = streamFamily.moments(statistics);
      MeanCovariance moments = new MeanCovariance(share * rows(), own.mean(), own.covariance());
      for (StreamComponent other : components) {
        Valley valley = new Valley(moments, streamFamily.moments(other.statistics()));
        if (valley.logHeight(1) > valley.logHeight(0) - Logs.log(2) && valley.ratio() > best) {
          best = valley.ratio();
          host = other;
        }
      }
    }
    StreamComponent born =
        host == null
            ? StreamComponent.of(nextSerial++, nextId++, statistics, VALLEY_LIMIT)
            : StreamComponent.of(nextSerial++, host.cluster(), statistics, host.valleyLimit());
    components.add(born);
    if (host == null) {
      events.add(new StreamEvent(0, "birth", born.cluster(), List.of(), share));
    }
  }

  /** The last component stays, as a model needs one. */
  void remove(StreamComponent dead) {
    if (components.size() == 1) {
      components.set(
          0,
          StreamComponent.of(
              dead.serial(),
              dead.cluster(),
              dead.statistics().times(1 / dead.count()),
              dead.valleyLimit()));
      return;
    }
    if (members(dead.cluster()).size() == 1) {
      note("death", dead.cluster(), List.of());
    }
    components.removeIf(each -> each.serial() == dead.serial());
  }

  /** Gaussian halves stay in their cluster until {@link #regroup} finds a valley between them. */
  void split(StreamComponent whole, SubClusters halves) {
    double scale = whole.count() / (halves.first().count() + halves.second().count());
    boolean firstStays = halves.first().count() >= halves.second().count();
    int cluster = streamFamily.isGaussian() ? whole.cluster() : nextId++;
    components.removeIf(each -> each.serial() == whole.serial());
    components.add(
        StreamComponent.of(
            nextSerial++,
            whole.cluster(),
            (firstStays ? halves.first() : halves.second()).times(scale),
            whole.valleyLimit()));
    components.add(
        StreamComponent.of(
            nextSerial++,
            cluster,
            (firstStays ? halves.second() : halves.first()).times(scale),
            whole.valleyLimit()));
    if (cluster != whole.cluster()) {
      note("split", cluster, List.of(whole.cluster()));
    }
  }

  /** The larger cluster takes both components. */
  void merge(StreamComponent one, StreamComponent other) {
    boolean firstStays = rows(one.cluster()) >= rows(other.cluster());
    StreamComponent kept = firstStays ? one : other;
    int left = (firstStays ? other : one).cluster();
    components.removeIf(each -> each.serial() == one.serial() || each.serial() == other.serial());
    boolean wasTwo =
        left != kept.cluster() && members(left).isEmpty() && members(kept.cluster()).isEmpty();
    components.add(
        StreamComponent.of(
            nextSerial++,
            kept.cluster(),
            one.statistics().plus(other.statistics()),
            wasTwo ? NO_LIMIT : kept.valleyLimit()));
    if (members(left).isEmpty()) {
      note("merge", kept.cluster(), List.of(left));
    }
  }

  /**
   * Splits each cluster whose components a valley has come to part. The larger side keeps the id.
   */
  void regroup() {
    for (int cluster : sharedClusters()) {
      List<StreamComponent> members = members(cluster);
      ClusterSplit cut = ClusterSplit.weakest(streamFamily, members);
      if (cut.ratio() < members.get(0).valleyLimit()) {
        boolean sideLeaves =
            2
                    * members.stream()
                        .filter(each -> cut.side().contains(each.serial()))
                        .mapToDouble(StreamComponent::count)
                        .sum()
                < rows(cluster);
        int id = nextId++;
        components.replaceAll(
            each ->
                each.cluster() != cluster
                    ? each
                    : each.in(
                        cut.side().contains(each.serial()) == sideLeaves ? id : cluster,
                        Math.min(VALLEY_LIMIT, each.valleyLimit())));
        note("split", id, List.of(cluster));
      }
    }
  }

  /** Lets the clusters of a batch fit keep the valleys that they came with. */
  void acceptValleys() {
    for (int cluster : sharedClusters()) {
      double valleyLimit =
          Math.min(VALLEY_LIMIT, ClusterSplit.weakest(streamFamily, members(cluster)).ratio() / 2);
      components.replaceAll(
          each -> each.cluster() == cluster ? each.in(cluster, valleyLimit) : each);
    }
  }

  private int[] sharedClusters() {
    Set<Integer> seen = new HashSet<>();
    return components.stream()
        .mapToInt(StreamComponent::cluster)
        .filter(cluster -> streamFamily.isGaussian() && !seen.add(cluster))
        .distinct()
        .toArray();
  }
}
