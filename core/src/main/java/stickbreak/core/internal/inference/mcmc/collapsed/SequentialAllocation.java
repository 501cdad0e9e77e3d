package stickbreak.core.internal.inference.mcmc.collapsed;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntBiFunction;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Allocates rows to two sides, each by a side's prior weight times its predictive. All moves that
 * split a component or exchange rows between two propose so, with probability q.
 */
final class SequentialAllocation {
  /** The log prior weight by which a side, whose other rows weigh this much, draws a row. */
  interface SidePrior {
    double log(int side, double count);

    static SidePrior of(PartitionPrior prior) {
      return (side, count) -> PartitionPrior.logPriorWeight(count, prior.discount());
    }
  }

  private static final int UNALLOCATED = -1;

  private final Partition partition;
  private final SidePrior sidePrior;
  private final int[][] founders;
  private final int[] order;
  private final int[] sides;
  private final Posterior[] parts = new Posterior[2];

  /**
   * Each side starts with its founders, who never move. No row of {@code order} is allocated yet.
   */
  SequentialAllocation(Partition partition, SidePrior sidePrior, int[][] founders, int[] order) {
    this.partition = partition;
    this.sidePrior = sidePrior;
    this.founders = founders;
    this.order = order;
    sides = new int[order.length];
    Arrays.fill(sides, UNALLOCATED);
    Arrays.setAll(parts, side -> partition.posteriorOf(founders[side]));
  }

  static SequentialAllocation between(SeedRows seeds, PartitionPrior prior, int[] order) {
    return new SequentialAllocation(
        seeds.partition(),
        SidePrior.of(prior),
        new int[][] {{seeds.first()}, {seeds.second()}},
        order);
  }

  /** Allocates every row by a fair coin. */
  void scatter(Rng rng) {
    Arrays.setAll(sides, place -> rng.below(2));
    Arrays.setAll(
        parts, side -> partition.family().posterior(partition.statisticsOf(rowsOf(side))));
  }

  /** Draws each row's side in turn, given the rows allocated so far; returns log q. */
  double draw(Rng rng) {
    return scan((row, chances) -> rng.pick(chances, 2));
  }

  /** Puts each row on the given side; returns the log q of a {@link #draw} that does so. */
  double follow(IntUnaryOperator sideOfRow) {
    return scan((row, chances) -> sideOfRow.applyAsInt(row));
  }

  private double scan(ToIntBiFunction<Integer, double[]> choice) {
    Family family = partition.family();
    Rows rows = partition.rows();
    double logProposal = 0;
    double[] chances = new double[2];
    for (int place = 0; place < order.length; place++) {
      int row = order[place];
      int from = sides[place];
      double[] values = rows.row(row);
      for (int side = 0; side < 2; side++) {
        Posterior part = parts[side];
        chances[side] =
            side == from
                ? sidePrior.log(side, part.count() - rows.weight(row))
                    + family.logPredictiveWithout(part, rows, row)
                : sidePrior.log(side, part.count()) + part.logPredictive(values);
      }
      Weights.normaliseLogs(chances, 2);
      int to = choice.applyAsInt(row, chances);
      logProposal += Logs.log(chances[to]);
      if (to != from) {
        Statistics own = family.of(rows, row);
        parts[to] = family.posterior(parts[to].statistics().plus(own));
        if (from != UNALLOCATED) {
          parts[from] = family.posterior(parts[from].statistics().minus(own));
        }
        sides[place] = to;
      }
    }
    return logProposal;
  }

  Posterior[] parts() {
    return parts;
  }

  int[] rowsOf(int side) {
    int[] places = Indices.where(order.length, place -> sides[place] == side);
    return Indices.concat(founders[side], Arrays.stream(places).map(at -> order[at]).toArray());
  }
}
