package stickbreak.core.internal.mixture.grouping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Valley;
import stickbreak.core.internal.encoding.graph.NeighbourGraph;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The affinity: the weight of the neighbour graph's links between and within components. A link
 * weighs more where the rows are dense, so that a valley counts as a gap and scattered rows bridge
 * nothing, and more if it is mutual.
 */
final class ComponentGraph {

  /** A component is halved at these quantiles of its longest axis, and the results averaged. */
  private static final double[] HALVES = {0.35, 0.5, 0.65};

  private final ComponentPoints sample;
  private final GroupingConstants constants;
  private final Buckets members;
  private final int degree;

  /** By component: the weight of all its links' ends, and of the links that halving it severs. */
  private final double[] volumes;

  private final double[] severed;
  private final List<Map<Integer, Double>> between = new ArrayList<>();

  ComponentGraph(ComponentPoints sample, GroupingConstants constants) {
    this.sample = sample;
    this.constants = constants;
    int count = sample.shapes().size();
    members = Buckets.of(sample.labels(), count);
    volumes = new double[count];
    severed = new double[count];
    IntStream.range(0, count).forEach(k -> between.add(new TreeMap<>()));
    int rows = sample.points().size();
    degree = degree(rows, sample.points().get(0).length);
    int[] unseen =
        sample.gaussian() ? Indices.where(count, k -> members.of(k).length == 0) : new int[0];
    link(
        NeighbourGraph.of(
            Stream.concat(
                    sample.points().stream(), Arrays.stream(unseen).mapToObj(k -> shape(k).mean()))
                .toList(),
            degree),
        Indices.concat(sample.labels(), unseen));
    discountForcedLinks();
  }

  /** On a line only the same few links cross any place, so there each row needs more. */
  private int degree(int rows, int columns) {
    double wanted =
        columns == 1
            ? Math.cbrt((double) rows * rows)
            : Math.min(constants.neighbours(), Math.sqrt(rows));
    return (int) Math.max(3, Math.min(wanted, rows / 8.0));
  }

  private void link(NeighbourGraph graph, int[] labels) {
    double[] densities = densities(graph);
    int[] sides = sides(graph.size());
    for (int point = 0; point < graph.size(); point++) {
      int own = labels[point];
      for (int other : graph.nearest(point)) {
        double weight =
            Math.min(densities[point], densities[other])
                * (graph.rank(other, point) < 0 ? constants.oneWay() : 1);
        volumes[own] += weight;
        volumes[labels[other]] += weight;
        if (own == labels[other]) {
          severed[own] += weight * Math.abs(sides[point] - sides[other]) / HALVES.length;
        } else {
          between.get(own).merge(labels[other], weight, Double::sum);
          between.get(labels[other]).merge(own, weight, Double::sum);
        }
      }
    }
  }

  /**
   * radius^(−√dimension), since the full power would be mostly noise in many dimensions. Distances
   * between sketches or directions say little of density, so there all are alike.
   */
  private double[] densities(NeighbourGraph graph) {
    double[] radii = IntStream.range(0, graph.size()).mapToDouble(graph::radius).toArray();
    double usual = Arrays.stream(radii).sorted().toArray()[radii.length / 2] + 1e-9;
    double power = sample.gaussian() ? Math.sqrt(graph.dimension()) : 0;
    return Arrays.stream(radii)
        .map(radius -> Logs.exp(-power * Logs.log(radius / usual + 1e-3)))
        .toArray();
  }

  /** For each point, how many of the cuts that halve its component lie below it. */
  private int[] sides(int points) {
    int[] sides = new int[points];
    Rng rng = new Rng(0);
    for (int k = 0; k < size(); k++) {
      double[] axis = shape(k).longestAxis(rng);
      int[] own = members.of(k);
      int[] order =
          Vectors.order(own.length, at -> Vectors.dot(axis, sample.points().get(own[at])));
      for (int rank = 0; rank < own.length; rank++) {
        for (double quantile : HALVES) {
          sides[own[order[rank]]] += rank + 0.5 > quantile * own.length ? 1 : 0;
        }
      }
    }
    return sides;
  }

  /**
   * A component with too few sample rows to be each other's neighbours links to whatever is next,
   * however far. Such links count only as far as the two Gaussians leave no valley.
   */
  private void discountForcedLinks() {
    for (int k = 0; k < size(); k++) {
      int own = k;
      between
          .get(k)
          .replaceAll(
              (other, weight) ->
                  other < own || (isSolid(own) && isSolid(other))
                      ? weight
                      : weight * new Valley(shape(own), shape(other)).ratio());
      between.get(k).forEach((other, weight) -> between.get(other).put(own, weight));
      severed[k] = isSolid(k) ? severed[k] : volumes[k] / 4;
    }
  }

  private boolean isSolid(int component) {
    // A thin sample of a large table shows less of a component than all its rows would.
    return (shape(component).count() > 3 * rows(component) ? 1 : 4) * rows(component) > degree;
  }

  int size() {
    return volumes.length;
  }

  MeanCovariance shape(int component) {
    return sample.shapes().get(component);
  }

  /** Its rows in the sample. */
  int rows(int component) {
    return members.starts()[component + 1] - members.starts()[component];
  }

  double volume(int component) {
    return volumes[component];
  }

  double severed(int component) {
    return severed[component];
  }

  /** By the other component. */
  Map<Integer, Double> links(int component) {
    return between.get(component);
  }

  /**
   * The share of a volume that crosses, with a few links that chance may have left out. {@code
   * reach} is 1 for groups that touch, and less across a gap.
   */
  double conductance(double crossing, double volume, double rows, double reach) {
    return (volume > 0 ? crossing / volume : 0)
        + constants.unseenLinks() * reach / (2 * degree * Math.max(rows, degree) + 1);
  }
}
