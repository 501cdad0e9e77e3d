package stickbreak.core.internal.inference.mcmc.splitmerge;

import java.util.Arrays;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The sequential allocation of Dahl (2003), in growing batches. Two seed rows start the sides, and
 * the others follow in random order, each batch by the rows allocated before it. Unlike a {@link
 * LaunchState}, it can give two sides that overlap almost wholly, and so can merge such duplicates
 * too.
 */
public final class BatchAllocation {
  /** A batch is this share of the rows before it. */
  private static final double GROWTH = 0.25;

  private BatchAllocation() {}

  /**
   * Draws the side of each of at least two rows; returns the log proposal probability of that, over
   * the chance that a merge picks the same seeds.
   */
  public static double draw(Family family, Rows rows, int[] sides, Rng rng) {
    int first = rng.below(rows.size());
    int second = (first + 1 + rng.below(rows.size() - 1)) % rows.size();
    sides[first] = 0;
    sides[second] = 1;
    return allocate(family, rows, sides, first, second, true, rng);
  }

  /** The same figure for the given sides, which must both hold a row. */
  public static double logProposal(Family family, Rows rows, int[] sides, Rng rng) {
    Buckets members = Buckets.of(sides, 2);
    int[] firsts = members.of(0);
    int[] seconds = members.of(1);
    return allocate(
        family,
        rows,
        sides,
        firsts[rng.below(firsts.length)],
        seconds[rng.below(seconds.length)],
        false,
        rng);
  }

  private static double allocate(
      Family family, Rows rows, int[] sides, int first, int second, boolean draws, Rng rng) {
    int[] order = rng.shuffle(Indices.where(rows.size(), row -> row != first && row != second));
    Statistics[] allocated = {family.of(rows, first), family.of(rows, second)};
    long key = rng.key();
    double logProposal = 0;
    for (int from = 0, to; from < order.length; from = to) {
      to = Math.min(order.length, from + 1 + (int) (GROWTH * from));
      int[] picked = Arrays.copyOfRange(order, from, to);
      Rows batch = rows.select(picked);
      int[] batchSides = new int[picked.length];
      Arrays.setAll(batchSides, index -> sides[picked[index]]);
      SplitSides by = SplitSides.of(family.posterior(allocated[0]), family.posterior(allocated[1]));
      logProposal += draws ? by.draw(batch, batchSides, key) : by.logProposal(batch, batchSides);
      for (int index = 0; index < picked.length; index++) {
        sides[picked[index]] = batchSides[index];
      }
      Arrays.setAll(
          allocated,
          side -> allocated[side].plus(SplitSides.statistics(family, batch, batchSides, side)));
    }
    return logProposal
        + Logs.log(allocated[0].rows() * allocated[1].rows() / rows.size() / (rows.size() - 1));
  }
}
