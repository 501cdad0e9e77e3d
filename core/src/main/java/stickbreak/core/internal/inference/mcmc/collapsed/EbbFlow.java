package stickbreak.core.internal.inference.mcmc.collapsed;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogBeta;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Thibaux's Ebb-Flow split-merge, on the sticks of a Dirichlet process with concentration α = mass.
 *
 * <ol>
 *   <li>Two sticks, perhaps empty, are picked by size, and their lengths p₁ and p₂ are drawn.
 *   <li>A tide W ~ Beta(1, α) below p₁ breaks the first stick there. A higher one joins the two.
 *   <li>That step is reversible under the process, so the acceptance holds only the rows' dealing
 *       and the ratio of the target to the process, which brings in the discount.
 * </ol>
 */
record EbbFlow() implements Move {
  @Override
  public void apply(Partition partition, PartitionPrior prior, double mass, Rng rng) {
    int empty = partition.slots();
    double[] sizes = new double[empty + 1];
    Arrays.setAll(sizes, label -> label == empty ? mass : size(partition.component(label)));
    int first = rng.pick(sizes, sizes.length);
    if (first == empty || partition.rows().size() < 2) {
      return;
    }
    double rowsLeft = partition.rows().size() - sizes[first];
    double length = rng.beta(sizes[first] + 1, rowsLeft + mass);
    double tide = -StrictMath.expm1(Logs.log(rng.uniform()) / mass);
    LogTarget worth = new LogTarget(prior, mass);
    if (tide < length) {
      split(partition, worth, first, tide / length, rng);
      return;
    }
    sizes[first] = 0;
    int second = rng.pick(sizes, sizes.length);
    if (second != empty) {
      double next = (1 - length) * rng.beta(sizes[second] + 1, rowsLeft - sizes[second] + mass);
      merge(partition, worth, first, second, length / (length + next), rng);
    }
  }

  private static void split(
      Partition partition, LogTarget worth, int label, double share, Rng rng) {
    SequentialAllocation split = dealing(partition, label, label, share, rng);
    double logChance = split.draw(rng);
    Posterior[] parts = split.parts();
    if (size(parts[0]) > 0
        && size(parts[1]) > 0
        && Logs.log(rng.uniform())
            < logOdds(worth, parts, partition.component(label), share) - logChance) {
      partition.move(split.rowsOf(1), parts[1].statistics(), partition.vacancy());
    }
  }

  private static void merge(
      Partition partition, LogTarget worth, int first, int second, double share, Rng rng) {
    Posterior[] parts = {partition.component(first), partition.component(second)};
    double logOdds = -logOdds(worth, parts, partition.union(parts), share);
    double threshold = Logs.log(rng.uniform());
    if (threshold < logOdds) {
      SequentialAllocation back = dealing(partition, first, second, share, rng);
      if (threshold < logOdds + back.follow(row -> partition.label(row) == first ? 0 : 1)) {
        partition.move(back.rowsOf(1), parts[1].statistics(), first);
      }
    }
  }

  /** The sides pull by their sticks' lengths, of which the first has this share. */
  private static SequentialAllocation dealing(
      Partition partition, int first, int second, double share, Rng rng) {
    int[] order = rng.shuffle(partition.members(first, second).toArray());
    double[] logShares = {Logs.log(share), Logs.log1p(-share)};
    return new SequentialAllocation(
        partition, (side, count) -> logShares[side], new int[2][0], order);
  }

  /** The target's odds of the split, over the process's, times the sticks' chance of its rows. */
  private static double logOdds(LogTarget worth, Posterior[] parts, Posterior union, double share) {
    double first = size(parts[0]);
    double second = size(parts[1]);
    return worth.ofSplit(parts, union)
        - Logs.log(worth.mass())
        - LogBeta.value(first, second)
        + first * Logs.log(share)
        + second * Logs.log1p(-share);
  }

  private static double size(Posterior component) {
    return Math.rint(component.statistics().rows());
  }
}
