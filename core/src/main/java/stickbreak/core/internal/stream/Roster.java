package stickbreak.core.internal.stream;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stickbreak.core.internal.family.Blob;
import stickbreak.core.internal.family.Statistics;
import stickbreak.core.internal.family.Valley;
import stickbreak.core.internal.math.Logs;

/**
 * The living components and their clusters. It hands out ids, and notes the changes that users see.
 */
final class Roster {
  /**
   * Two Gaussians are one cluster while the density between them stays above this part of the lower
   * peak.
   */
  static final double HOLD = 0.7;

  /**
   * A newborn joins a cluster only across a shallower valley, so that it does not leave again by
   * chance.
   */
  private static final double JOIN = 0.8;

  /** Above every ratio: two clusters that merged need no valley to part again. */
  private static final double NO_HOLD = 2;

  private final Kind kind;
  private final List<Component> components;
  private int nextId;
  private long nextSerial;
  private final List<StreamEvent> events = new ArrayList<>();

  Roster(Kind kind, List<Component> components, int nextId, long nextSerial) {
    this.kind = kind;
    this.components = new ArrayList<>(components);
    this.nextId = nextId;
    this.nextSerial = nextSerial;
  }

  Kind kind() {
    return kind;
  }

  /** The list itself, to change. */
  List<Component> components() {
    return components;
  }

  int nextId() {
    return nextId;
  }

  long nextSerial() {
    return nextSerial;
  }

  List<Statistics> statistics() {
    return components.stream().map(Component::statistics).toList();
  }

  double rows() {
    return components.stream().mapToDouble(Component::count).sum();
  }

  private List<Component> members(int cluster) {
    return components.stream().filter(each -> each.cluster() == cluster).toList();
  }

  private double rows(int cluster) {
    return members(cluster).stream().mapToDouble(Component::count).sum();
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
  void bear(Statistics statistics, double share) {
    Component host = null;
    double best = JOIN;
    if (kind.isGaussian()) {
      // Weighed as if it had always had its share, or its neighbours' longer pasts would hide it.
      Blob own = kind.blob(statistics);
      Blob blob = new Blob(share * rows(), own.mean(), own.covariance());
      for (Component other : components) {
        Valley valley = new Valley(blob, kind.blob(other.statistics()));
        if (valley.logHeight(1) > valley.logHeight(0) - Logs.log(2) && valley.ratio() > best) {
          best = valley.ratio();
          host = other;
        }
      }
    }
    Component born =
        host == null
            ? Component.of(nextSerial++, nextId++, statistics, HOLD)
            : Component.of(nextSerial++, host.cluster(), statistics, host.hold());
    components.add(born);
    if (host == null) {
      events.add(new StreamEvent(0, "birth", born.cluster(), List.of(), share));
    }
  }

  /** The last component stays, as a model needs one. */
  void bury(Component dead) {
    if (components.size() == 1) {
      components.set(
          0,
          Component.of(
              dead.serial(),
              dead.cluster(),
              dead.statistics().times(1 / dead.count()),
              dead.hold()));
      return;
    }
    if (members(dead.cluster()).size() == 1) {
      note("death", dead.cluster(), List.of());
    }
    components.removeIf(each -> each.serial() == dead.serial());
  }

  /** Gaussian halves stay in their cluster until {@link #regroup} finds a valley between them. */
  void split(Component whole, SubClusters halves) {
    double scale = whole.count() / (halves.first().count() + halves.second().count());
    boolean firstStays = halves.first().count() >= halves.second().count();
    int cluster = kind.isGaussian() ? whole.cluster() : nextId++;
    components.removeIf(each -> each.serial() == whole.serial());
    components.add(
        Component.of(
            nextSerial++,
            whole.cluster(),
            (firstStays ? halves.first() : halves.second()).times(scale),
            whole.hold()));
    components.add(
        Component.of(
            nextSerial++,
            cluster,
            (firstStays ? halves.second() : halves.first()).times(scale),
            whole.hold()));
    if (cluster != whole.cluster()) {
      note("split", cluster, List.of(whole.cluster()));
    }
  }

  /** The larger cluster takes both components. */
  void merge(Component one, Component other) {
    boolean firstStays = rows(one.cluster()) >= rows(other.cluster());
    Component kept = firstStays ? one : other;
    int left = (firstStays ? other : one).cluster();
    components.removeIf(each -> each.serial() == one.serial() || each.serial() == other.serial());
    boolean wasTwo =
        left != kept.cluster() && members(left).isEmpty() && members(kept.cluster()).isEmpty();
    components.add(
        Component.of(
            nextSerial++,
            kept.cluster(),
            one.statistics().plus(other.statistics()),
            wasTwo ? NO_HOLD : kept.hold()));
    if (members(left).isEmpty()) {
      note("merge", kept.cluster(), List.of(left));
    }
  }

  /**
   * Splits each cluster whose components a valley has come to part. The larger side keeps the id.
   */
  void regroup() {
    for (int cluster : sharedClusters()) {
      List<Component> members = members(cluster);
      Cut cut = Cut.weakest(kind, members);
      if (cut.ratio() < members.get(0).hold()) {
        boolean sideLeaves =
            2
                    * members.stream()
                        .filter(each -> cut.side().contains(each.serial()))
                        .mapToDouble(Component::count)
                        .sum()
                < rows(cluster);
        int id = nextId++;
        components.replaceAll(
            each ->
                each.cluster() != cluster
                    ? each
                    : each.in(
                        cut.side().contains(each.serial()) == sideLeaves ? id : cluster,
                        Math.min(HOLD, each.hold())));
        note("split", id, List.of(cluster));
      }
    }
  }

  /** Lets the clusters of a batch fit keep the valleys that they came with. */
  void acceptValleys() {
    for (int cluster : sharedClusters()) {
      double hold = Math.min(HOLD, Cut.weakest(kind, members(cluster)).ratio() / 2);
      components.replaceAll(each -> each.cluster() == cluster ? each.in(cluster, hold) : each);
    }
  }

  private int[] sharedClusters() {
    Set<Integer> seen = new HashSet<>();
    return components.stream()
        .mapToInt(Component::cluster)
        .filter(cluster -> kind.isGaussian() && !seen.add(cluster))
        .distinct()
        .toArray();
  }
}
