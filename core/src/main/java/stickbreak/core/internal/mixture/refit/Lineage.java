package stickbreak.core.internal.mixture.refit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.mixture.model.ClusterIds;
import stickbreak.core.internal.mixture.model.Model;

/**
 * Which of today's clusters come from which earlier ones, and the ids that follow from it. The rule
 * is our own.
 */
public final class Lineage {
  /** Two clusters are linked if they share this much of the smaller one. */
  private static final double LINKING_SHARE = 0.25;

  /** Clusters by their places. */
  private record Link(int earlier, int today, double rows) {}

  private final Model earlier;
  private final Model model;
  private final Translation translation;
  private final List<ReferenceRows.Reference> references;
  private final List<Link> links = new ArrayList<>();
  private final List<Link> successors = new ArrayList<>();

  Lineage(Model today, Model earlier, Translation translation, ReferenceRows.Scored scored) {
    references = scored.all();
    double[][] flows = new double[earlier.clusters()][today.clusters()];
    for (ReferenceRows.Reference row : scored.familiar()) {
      flows[earlier.clusterOf(row.earlierComponent())][today.clusterOf(row.component())] +=
          row.rows();
    }
    this.earlier = earlier;
    this.translation = translation;
    double[] earlierShares = shares(earlier);
    double[] shares = shares(today);
    double rows = rows(today);
    for (int then = 0; then < earlier.clusters(); then++) {
      for (int now = 0; now < today.clusters(); now++) {
        if (flows[then][now] > LINKING_SHARE * rows * Math.min(earlierShares[then], shares[now])) {
          links.add(new Link(then, now, flows[then][now]));
        }
      }
    }
    links.sort(Comparator.comparingDouble(link -> -link.rows));

    int[] ids = new int[today.clusters()];
    Arrays.fill(ids, -1);
    BitSet passedOn = new BitSet();
    for (Link link : links) {
      if (ids[link.today] < 0 && !passedOn.get(link.earlier)) {
        ids[link.today] = earlier.clusterId(link.earlier);
        passedOn.set(link.earlier);
        successors.add(link);
      }
    }
    int next = earlier.nextId();
    for (int place = 0; place < ids.length; place++) {
      ids[place] = ids[place] < 0 ? next++ : ids[place];
    }
    model = today.withIds(new ClusterIds(ids, next));
  }

  /** Today's model, with the ids. */
  public Model model() {
    return model;
  }

  public Changes changes() {
    List<List<Integer>> parents =
        relatives(model, Link::today, link -> earlier.clusterId(link.earlier));
    List<List<Integer>> children =
        relatives(earlier, Link::earlier, link -> model.clusterId(link.today));
    return new Changes(
        places(parents, count -> count == 0).mapToObj(model::clusterId).sorted().toList(),
        places(children, count -> count == 0).mapToObj(earlier::clusterId).sorted().toList(),
        places(children, count -> count > 1)
            .mapToObj(place -> new Changes.Split(earlier.clusterId(place), children.get(place)))
            .toList(),
        places(parents, count -> count > 1)
            .mapToObj(place -> new Changes.Merge(parents.get(place), model.clusterId(place)))
            .toList(),
        successors.stream()
            .map(this::drift)
            .sorted(Comparator.comparingInt(Changes.Drift::cluster))
            .toList());
  }

  /** For each cluster of one model, the ids of the other's clusters that it is linked to. */
  private List<List<Integer>> relatives(
      Model own, ToIntFunction<Link> place, Function<Link, Integer> id) {
    return IntStream.range(0, own.clusters())
        .mapToObj(
            at -> links.stream().filter(link -> place.applyAsInt(link) == at).map(id).toList())
        .toList();
  }

  private static IntStream places(List<List<Integer>> relatives, IntPredicate count) {
    return IntStream.range(0, relatives.size())
        .filter(place -> count.test(relatives.get(place).size()));
  }

  private Changes.Drift drift(Link link) {
    double[] mean = model.clusterMean(link.today);
    double[] spread = model.clusterSpread(link.today);
    double[] earlierMean = earlier.clusterMean(link.earlier);
    double[] earlierSpread = earlier.clusterSpread(link.earlier);
    Set<Integer> categorical = model.roles().categorical();
    Map<Integer, Double> encodedShifts =
        isLinear(model) && isLinear(earlier) ? Map.of() : encodedShifts(link);
    String moved = null;
    double largest = 0;
    for (int column = 0; column < mean.length && earlierMean.length > 0; column++) {
      int other = translation.earlierColumn(column);
      if (other >= 0 && !categorical.contains(column)) {
        double pooled = StrictMath.hypot(spread[column], earlierSpread[other]) / Math.sqrt(2);
        double shift =
            encodedShifts.getOrDefault(
                other, pooled > 0 ? (mean[column] - earlierMean[other]) / pooled : 0);
        if (moved == null || Math.abs(shift) > Math.abs(largest)) {
          moved = model.columns().get(column);
          largest = shift;
        }
      }
    }
    return new Changes.Drift(
        model.clusterId(link.today),
        (double) earlier.clusterSize(link.earlier) / rows(earlier),
        (double) model.clusterSize(link.today) / rows(model),
        moved,
        largest);
  }

  private static boolean isLinear(Model model) {
    return model.encoding().scaling().columns().stream()
        .allMatch(scale -> scale.warp() == null && scale.wave() == null);
  }

  /**
   * By earlier column, on the earlier model's scale: two models' warps give means that do not
   * compare.
   */
  private Map<Integer, Double> encodedShifts(Link link) {
    Map<Integer, Double> shifts = new HashMap<>();
    ColumnMoments then = earlier.mixture().family().describe(earlier.pooled(link.earlier));
    List<ReferenceRows.Reference> own =
        references.stream().filter(row -> model.clusterOf(row.component()) == link.today).toList();
    for (int at = 0;
        earlier.encoding().keepsColumns() && at < earlier.encoding().measurements();
        at++) {
      double weight = 0;
      double sum = 0;
      double squares = 0;
      for (ReferenceRows.Reference row : own) {
        double gap = row.measurements()[at] - then.meanOf(at);
        if (!Double.isNaN(gap)) {
          weight += row.weight();
          sum += row.weight() * gap;
          squares += row.weight() * gap * gap;
        }
      }
      double gap = sum / weight;
      double pooled = Math.sqrt((squares / weight - gap * gap + then.covarianceOf(at, at)) / 2);
      shifts.merge(
          earlier.encoding().scaling().columns().get(at).column(),
          pooled > 0 ? gap / pooled : 0,
          (cosine, sine) -> StrictMath.hypot(cosine, sine));
    }
    return shifts;
  }

  private static double rows(Model model) {
    return (double) IntStream.range(0, model.clusters()).mapToLong(model::clusterSize).sum();
  }

  private static double[] shares(Model model) {
    double rows = rows(model);
    return IntStream.range(0, model.clusters())
        .mapToDouble(place -> (double) model.clusterSize(place) / rows)
        .toArray();
  }
}
