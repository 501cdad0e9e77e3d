package stickbreak.core.internal.inference.mcmc.collapsed;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogBeta;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The exact Ebb-Flow split-merge of Thibaux (2008, §2.7), on the sticks of a Dirichlet process with
 * concentration α = mass.
 *
 * <ol>
 *   <li>Two sticks, perhaps empty, are picked by size, and their lengths p₁ and p₂ are drawn.
 *   <li>A tide W ~ Beta(1, α) below p₁ breaks the first stick there. A higher one joins the two.
 *   <li>That step is reversible under the process, so the acceptance holds only the rows'
 *       allocation and the ratio of the target to the process, which brings in the discount.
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
    LogTarget target = new LogTarget(prior, mass);
    if (tide < length) {
      split(partition, target, first, tide / length, rng);
      return;
    }
    sizes[first] = 0;
    int second = rng.pick(sizes, sizes.length);
    if (second != empty) {
      double next = (1 - length) * rng.beta(sizes[second] + 1, rowsLeft - sizes[second] + mass);
      merge(partition, target, first, second, length / (length + next), rng);
    }
  }

  private static void split(
      Partition partition, LogTarget target, int label, double share, Rng rng) {
    SequentialAllocation split = allocation(partition, label, label, share, rng);
    double logProposal = split.draw(rng);
    Posterior[] parts = split.parts();
    if (size(parts[0]) > 0
        && size(parts[1]) > 0
        && Logs.log(rng.uniform())
            < logOdds(target, parts, partition.component(label), share) - logProposal) {
      partition.move(split.rowsOf(1), parts[1].statistics(), partition.vacancy());
    }
  }

  private static void merge(
      Partition partition, LogTarget target, int first, int second, double share, Rng rng) {
    Posterior[] parts = {partition.component(first), partition.component(second)};
    double logOdds = -logOdds(target, parts, partition.union(parts), share);
    double threshold = Logs.log(rng.uniform());
    if (threshold < logOdds) {
      SequentialAllocation back = allocation(partition, first, second, share, rng);
      if (threshold < logOdds + back.follow(row -> partition.label(row) == first ? 0 : 1)) {
        partition.move(back.rowsOf(1), parts[1].statistics(), first);
      }
    }
  }

  /** The sides weigh by their sticks' lengths, of which the first has this share. */
  private static SequentialAllocation allocation(
      Partition partition, int first, int second, double share, Rng rng) {
    int[] order = rng.shuffle(partition.members(first, second).toArray());
    double[] logShares = {Logs.log(share), Logs.log1p(-share)};
    return new SequentialAllocation(
        partition, (side, count) -> logShares[side], new int[2][0], order);
  }

  /** The target's odds of the split, over the process's, times the sticks' chance of its rows. */
  private static double logOdds(
      LogTarget target, Posterior[] parts, Posterior union, double share) {
    double first = size(parts[0]);
    double second = size(parts[1]);
    return target.ofSplit(parts, union)
        - Logs.log(target.mass())
        - LogBeta.value(first, second)
        + first * Logs.log(share)
        + second * Logs.log1p(-share);
  }

  private static double size(Posterior component) {
    return Math.rint(component.statistics().rows());
  }
}
