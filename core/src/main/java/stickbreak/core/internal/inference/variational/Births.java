package stickbreak.core.internal.inference.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import stickbreak.core.internal.bayes.family.EllipticalPosterior;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.Valley;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Neighbours;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Proposes components where badly fitted rows lie close together, and keeps those with evidence.
 */
final class Births {
  private static final int SEED_ROWS = 8;
  private static final int MOST_FAILURES = 5;
  private static final int MOST_BIRTHS = 32;
  private static final int UPDATES = 5;

  /** In nats. Seeds are the tightest of many, so a small gain proves nothing. */
  private static final double LEAST_GAIN = 10;

  private static final double MUCH_WIDER = 1.5;

  private final Family family;
  private final List<WorstFitted.Misfit> rows;
  private final List<Posterior> existing;
  private final BitSet taken = new BitSet();

  private final double[][] points;

  private Births(Mode mode, List<WorstFitted.Misfit> rows, Sketch sketch) {
    this.points = rows.stream().map(row -> sketch.of(row.values())).toArray(double[][]::new);
    this.family = mode.prior().family();
    this.existing = mode.posteriors();
    this.rows = rows;
  }

  static List<Statistics> among(Mode mode, List<WorstFitted.Misfit> rows, Sketch sketch) {
    return rows.size() <= SEED_ROWS ? List.of() : new Births(mode, rows, sketch).propose();
  }

  private List<Statistics> propose() {
    List<int[]> neighbourhoods =
        Neighbours.of(Rows.of(Arrays.asList(points)), points.length, SEED_ROWS).stream()
            .map(Neighbours.Nearest::places)
            .toList();
    List<Statistics> born = new ArrayList<>();
    BitSet tried = new BitSet();
    int failures = 0;
    for (int seed :
        Vectors.order(rows.size(), row -> distance(row, neighbourhoods.get(row)[SEED_ROWS - 1]))) {
      if (failures == MOST_FAILURES || born.size() == MOST_BIRTHS) {
        break;
      }
      if (Arrays.stream(neighbourhoods.get(seed))
          .noneMatch(row -> tried.get(row) || taken.get(row))) {
        Arrays.stream(neighbourhoods.get(seed)).forEach(tried::set);
        int[] members = grow(neighbourhoods.get(seed));
        if (gain(members) > LEAST_GAIN && !isTailOfAnother(family.posterior(statistics(members)))) {
          Arrays.stream(members).forEach(taken::set);
          born.add(statistics(members));
        } else {
          failures++;
        }
      }
    }
    return born;
  }

  private double distance(int first, int second) {
    return Vectors.squaredDistance(points[first], points[second]);
  }

  private int[] grow(int[] seed) {
    int[] members = seed;
    for (int update = 0; update < UPDATES && members.length > 0; update++) {
      Posterior component = family.posterior(statistics(members));
      double logSize = Logs.log(members.length);
      members =
          Indices.where(
              rows.size(),
              row -> {
                double floor = rows.get(row).logIntensity() - logSize;
                return !taken.get(row)
                    && component.logPredictive(rows.get(row).values(), floor) > floor;
              });
    }
    return members;
  }

  /**
   * A sample gives a wide component's covariance roughly, so its outermost rows fit badly. They lie
   * about its centre, and the sampler mends the fit with no new component.
   */
  private boolean isTailOfAnother(Posterior component) {
    if (!(component instanceof EllipticalPosterior born)) {
      return false;
    }
    MeanCovariance moments = MeanCovariance.of(born);
    double peak = born.peak() + moments.columns() * Logs.log(MUCH_WIDER);
    return EllipticalPosterior.all(existing).orElseThrow().stream()
        .anyMatch(
            other ->
                other.peak() < peak
                    && new Valley(moments, MeanCovariance.of(other)).closeness() > 0.5);
  }

  private double gain(int[] members) {
    return VariationalState.elboTerm(family.posterior(statistics(members)))
        - Arrays.stream(members).mapToDouble(row -> rows.get(row).logIntensity()).sum();
  }

  private Statistics statistics(int[] members) {
    return Arrays.stream(members)
        .mapToObj(row -> family.of(rows.get(row).values()))
        .reduce(family.empty(), Statistics::plus);
  }
}
