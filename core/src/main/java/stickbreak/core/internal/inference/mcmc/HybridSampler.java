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
 * The partially collapsed sampler of Dubey, Zhang, Xing and Williamson (2020, Algorithms 4 and 6),
 * repaired so that it is exact.
 *
 * <ol>
 *   <li>One shard, chosen at random, is the opener.
 *   <li>A component with a row on another shard is shared: its weight and parameter are drawn. The
 *       rest form the tail, which has one drawn weight and stays collapsed on the opener.
 *   <li>A shared component's founder is its row of lowest uniform outside the opener. Founders stay
 *       put, and other rows outside the opener join only components whose founders have lower
 *       uniforms. So no shared component can die or become part of the tail within the round.
 *   <li>The opener sweeps its rows several times among shared, tail and new components.
 * </ol>
 *
 * <p>The warm start is approximate. In its rounds all components are shared, no row is held back,
 * and the number of openers falls from all shards to one.
 */
public record HybridSampler(int shards, int localSweeps, int warmRounds) implements Sampler {
  private int opener(RoundKeys keys) {
    return (int) (shards * Keys.uniform(keys.key(Keys.Purpose.SCHEDULE), 0));
  }

  @Override
  public RowUniforms uniforms(RoundKeys keys) {
    return new RowUniforms(keys.key(Keys.Purpose.ROW_UNIFORM), opener(keys), 0);
  }

  @Override
  public Sweep plan(Target target, ChainState chain, RoundKeys keys, Rng rng) {
    boolean warm = keys.round() < warmRounds;
    double discount = target.prior().discount();
    long[] sizes = chain.sizes();
    WeightedDensities shared =
        WeightedDensities.of(
            chain.drawDensities(
                place -> warm || chain.lowestUniforms()[place] < RowUniforms.NONE, target, rng),
            place -> Logs.log(chain.drawWeight(place, target, rng)));

    int[] tail = Indices.where(sizes.length, place -> !shared.offers(place));
    double concentration = chain.drawSpareShape(target, rng) - tail.length * discount;
    double weight =
        rng.gamma(
            concentration
                + Arrays.stream(tail)
                    .mapToDouble(place -> chain.components().get(place).count())
                    .sum());

    int openers = warm ? shards - (int) ((shards - 1L) * keys.round() / warmRounds) : 1;
    BitSet opens = new BitSet(shards);
    IntStream.range(0, openers).forEach(step -> opens.set((opener(keys) + step) % shards));
    return new ShardSweep(
        target.family(),
        shared,
        sizes,
        new Tail(discount, concentration, weight),
        opens,
        warm ? new double[sizes.length] : chain.lowestUniforms(),
        uniforms(keys),
        localSweeps,
        keys.key(Keys.Purpose.LABEL));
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
      RowUniforms uniforms,
      int localSweeps,
      long key)
      implements Sweep.Among {

    @Override
    public Rows refill(Rows rows, int[] labels) {
      if (!openers.get(rows.shard())) {
        return Imputation.redraw(
            rows,
            labels,
            shared,
            (row, label, other) ->
                uniforms.of(rows, row) > Math.max(founders[label], founders[other]),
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
                (row, label) -> uniforms.of(rows, row) > founders[label],
                new SliceThreshold(founders, (row, label) -> uniforms.of(rows, row)));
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
