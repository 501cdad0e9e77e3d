package stickbreak.core.internal.inference.mcmc;

import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The anchored sampler, which is our own. It is exact, and every shard may open components in the
 * same round.
 *
 * <ol>
 *   <li>Rows whose {@link RowUniforms} lie below a share are anchors, and keep their labels.
 *   <li>A component with an anchor is shared: its weight is drawn from Gamma(n − σ), and its
 *       parameter from the posterior.
 *   <li>One with no anchor is local to a shard that holds all its rows, and else sits out.
 *   <li>Each shard redraws its other rows among shared, local and new components.
 * </ol>
 *
 * @param moves what each shard applies to its local components after its Gibbs sweep
 */
public record AnchoredSampler(Moves moves) implements Sampler {
  /**
   * Mostly few anchors, so that rows move; now and then many, so that small components take part.
   */
  private static final double USUAL_SHARE = 0.1;

  private static final double LARGE_SHARE = 0.4;
  private static final double CHANCE_OF_LARGE = 0.25;

  public AnchoredSampler() {
    this(Moves.of());
  }

  @Override
  public RowUniforms uniforms(RoundKeys keys) {
    return new RowUniforms(keys.key(Keys.Purpose.ROW_UNIFORM), RowUniforms.NO_SHARD, USUAL_SHARE);
  }

  /** Rows with uniforms below it are the round's anchors. */
  static double share(RoundKeys keys) {
    return Keys.uniform(keys.key(Keys.Purpose.SCHEDULE), 0) < CHANCE_OF_LARGE
        ? LARGE_SHARE
        : USUAL_SHARE;
  }

  @Override
  public Sweep plan(Target target, ChainState chain, RoundKeys keys, Rng rng) {
    double share = share(keys);
    long[] sizes = chain.sizes();
    PartitionPrior prior = target.prior();
    WeightedDensities shared =
        WeightedDensities.of(
            chain.drawDensities(place -> chain.lowestUniforms()[place] < share, target, rng),
            place -> Logs.log(chain.drawWeight(place, target, rng)));
    double mass = chain.drawMass(target, rng);
    return new ShardSweep(
        target.family(),
        shared,
        sizes,
        new LocalPriorWeights.Independent(prior.discount(), mass),
        uniforms(keys),
        share,
        keys.key(Keys.Purpose.LABEL),
        new LocalMoves(moves, prior, mass, keys.key(Keys.Purpose.SHARD_CHAIN)));
  }

  record ShardSweep(
      Family family,
      WeightedDensities shared,
      long[] sizes,
      LocalPriorWeights priorWeights,
      RowUniforms uniforms,
      double share,
      long key,
      LocalMoves localMoves)
      implements Sweep.Among {

    @Override
    public Rows refill(Rows rows, int[] labels) {
      Rows refilled =
          Imputation.redraw(
              rows, labels, shared, (row, label, other) -> uniforms.of(rows, row) >= share, key);
      return Imputation.refresh(
          family, refilled, labels, LocalComponents.members(labels, shared, sizes), ~key);
    }

    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      LocalComponents local =
          new LocalComponents(family, priorWeights, rows, logPriorPredictive, known());
      local.adopt(labels, shared, sizes);
      new RowSweep(rows, labels, shared, local)
          .run(
              key,
              (row, label) ->
                  uniforms.of(rows, row) >= share && (shared.offers(label) || local.holds(label)),
              null);
      localMoves.run(family, rows, labels, local::holds, known());
    }
  }
}
