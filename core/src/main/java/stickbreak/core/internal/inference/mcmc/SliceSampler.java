package stickbreak.core.internal.inference.mcmc;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.settings.SettingException;

/**
 * The map-reduce slice sampler of Ge, Chen, Wan and Ghahramani (2015, Algorithm 1). It is exact,
 * with no truncation.
 *
 * <ol>
 *   <li>The components' weights β and the spare weight are drawn from their Dirichlet posterior.
 *   <li>A row's slice is u = its component's β × its uniform. The pass before found each
 *       component's lowest uniform, so the driver knows the lowest slice.
 *   <li>Sticks are broken off the spare weight until less than that is left. Their parameters come
 *       from the prior.
 *   <li>Each row is redrawn by likelihood alone, among the components with β above its slice.
 * </ol>
 */
public final class SliceSampler implements Sampler {
  /** Each one is offered to every row, so a round with more would not end in useful time. */
  private static final int MOST_STICKS = 5_000_000;

  /** Besides a component's own numbers: its objects, and a shard's terms for one tile of rows. */
  private static final int BYTES_IN_STICK = 1024;

  @Override
  public Sweep plan(Target target, ChainState chain, RoundKeys keys, Rng rng) {
    double discount = target.prior().discount();
    List<Double> weights = new ArrayList<>();
    double lowestSlice = Double.POSITIVE_INFINITY;
    for (int place = 0; place < chain.components().size(); place++) {
      double weight = chain.drawWeight(place, target, rng);
      lowestSlice = Math.min(lowestSlice, weight * chain.lowestUniforms()[place]);
      weights.add(weight);
    }
    List<@Nullable Density> densities =
        new ArrayList<>(chain.drawDensities(place -> true, target, rng));

    // Weights are left unnormalised: slices scale with them.
    double shape = chain.drawSpareShape(target, rng);
    double spare = rng.gamma(shape);
    Posterior prior = target.family().posterior(target.family().empty());
    long bytesInStick = BYTES_IN_STICK + (long) Double.BYTES * prior.statistics().size();
    long most = Math.min(MOST_STICKS, Runtime.getRuntime().maxMemory() / bytesInStick);
    // A stick takes 1/shape of what is left, or less, on average. That foretells a long round.
    boolean endless = shape * Logs.log(spare / lowestSlice) > MOST_STICKS;
    while (spare > lowestSlice) {
      if (endless || weights.size() > most) {
        throw new SettingException(
            "{sampler} slice needs more than %,d sticks in one round, which it cannot hold:"
                + " give a lower {alpha} or {discount}, or use {sampler} anchored.",
            most);
      }
      shape += discount;
      double stick = spare * rng.beta(1 - discount, shape);
      spare -= stick;
      if (stick > lowestSlice) {
        weights.add(stick);
        densities.add(prior.draw(rng));
      }
    }
    return new ShardSweep(
        WeightedDensities.of(densities, place -> 0),
        weights.stream().mapToDouble(weight -> -weight).toArray(),
        uniforms(keys),
        keys.key(Keys.Purpose.LABEL));
  }

  /** Weights and slices are negated, since a gate opens to levels above its thresholds. */
  record ShardSweep(
      WeightedDensities shared, double[] negatedWeights, RowUniforms uniforms, long key)
      implements Sweep.Among {

    @Override
    public Rows refill(Rows rows, int[] labels) {
      return Imputation.redraw(
          rows,
          labels,
          shared,
          (row, label, other) ->
              negatedWeights[other] < negatedWeights[label] * uniforms.of(rows, row),
          key);
    }

    /** A row with missing cells has used its slice already. */
    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      SliceThreshold slices =
          new SliceThreshold(
              negatedWeights, (row, label) -> negatedWeights[label] * uniforms.of(rows, row));
      new RowSweep(rows, labels, shared, null)
          .run(key, (row, label) -> rows.missing().size(row) == 0, slices);
    }
  }
}
