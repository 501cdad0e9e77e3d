package stickbreak.core.internal.inference.mcmc;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The partially collapsed sampler of Dubey, Zhang, Xing and Williamson, repaired so that it is
 * exact.
 *
 * <ol>
 *   <li>One shard, chosen at random, is the opener.
 *   <li>A component with a row on another shard is shared: its weight and parameter are drawn. The
 *       rest form the tail, which has one drawn weight and stays collapsed on the opener.
 *   <li>A shared component's founder is its row of lowest mark outside the opener. Founders stay
 *       put, and other rows outside the opener join only components whose founders have lower
 *       marks. So no shared component can die or become part of the tail within the round.
 *   <li>The opener sweeps its rows several times among shared, tail and new components.
 * </ol>
 *
 * <p>The warm start is approximate. In its rounds all components are shared, no row is held back,
 * and the number of openers falls from all shards to one.
 */
public record HybridSampler(int shards, int localSweeps, int warmRounds) implements Sampler {
  private int opener(RoundKeys clock) {
    return (int) (shards * Keys.uniform(clock.key(Keys.Purpose.SCHEDULE), 0));
  }

  @Override
  public RowUniforms marks(RoundKeys clock) {
    return new RowUniforms(clock.key(Keys.Purpose.MARK), opener(clock), 0);
  }

  @Override
  public Sweep plan(Target target, ChainState chain, RoundKeys clock, Rng rng) {
    boolean warm = clock.round() < warmRounds;
    double discount = target.prior().discount();
    long[] sizes = chain.sizes();
    WeightedDensities shared =
        WeightedDensities.of(
            chain.drawDensities(
                place -> warm || chain.lowestMarks()[place] < RowUniforms.NONE, target, rng),
            place -> Logs.log(chain.drawWeight(place, target, rng)));

    int[] tail = Indices.where(sizes.length, place -> !shared.offers(place));
    double concentration = chain.drawSpareShape(target, rng) - tail.length * discount;
    double weight =
        rng.gamma(
            concentration
                + Arrays.stream(tail)
                    .mapToDouble(place -> chain.components().get(place).count())
                    .sum());

    int openers = warm ? shards - (int) ((shards - 1L) * clock.round() / warmRounds) : 1;
    BitSet opens = new BitSet(shards);
    IntStream.range(0, openers).forEach(step -> opens.set((opener(clock) + step) % shards));
    return new ShardSweep(
        target.family(),
        shared,
        sizes,
        new Tail(discount, concentration, weight),
        opens,
        warm ? new double[sizes.length] : chain.lowestMarks(),
        marks(clock),
        localSweeps,
        clock.key(Keys.Purpose.LABEL));
  }

  /** A Chinese restaurant that has the given weight in all. */
  private record Tail(double discount, double concentration, double weight)
      implements LocalPriorWeights {
    @Override
    public double scale(double rows) {
      return weight == 0 ? 0 : weight / (rows + concentration);
    }

    @Override
    public double opening(int components) {
      return concentration + components * discount;
    }
  }

  record ShardSweep(
      Family family,
      WeightedDensities shared,
      long[] sizes,
      LocalPriorWeights tail,
      BitSet openers,
      double[] founders,
      RowUniforms marks,
      int localSweeps,
      long key)
      implements Sweep {
    @Override
    public int known() {
      return sizes.length;
    }

    @Override
    public Rows refill(Rows rows, int[] labels) {
      if (!openers.get(rows.shard())) {
        return Imputation.redraw(
            rows,
            labels,
            shared,
            (row, label, other) -> marks.of(rows, row) > Math.max(founders[label], founders[other]),
            key);
      }
      Rows refilled = Imputation.redraw(rows, labels, shared, Imputation.Admission.ANY, key);
      return Imputation.refresh(
          family, refilled, labels, LocalComponents.members(labels, shared, sizes), ~key);
    }

    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      if (!openers.get(rows.shard())) {
        // These rows are independent given the round's draws, so a second sweep would only replace
        // the first.
        new RowSweep(rows, labels, shared, null)
            .run(
                key,
                (row, label) -> marks.of(rows, row) > founders[label],
                new SliceThreshold(founders, (row, label) -> marks.of(rows, row)));
        return;
      }
      LocalComponents local = new LocalComponents(family, tail, rows, logPriorPredictive, known());
      local.adopt(labels, shared, sizes);
      RowSweep sweep = new RowSweep(rows, labels, shared, local);
      for (int turn = 0; turn < localSweeps; turn++) {
        sweep.run(Keys.child(key, turn), (row, label) -> true, null);
      }
    }
  }
}
