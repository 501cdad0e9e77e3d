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
 * The anchored sampler. It is exact, and every shard may open components in the same round.
 *
 * <ol>
 *   <li>Rows whose marks lie below a share are anchors, and keep their labels.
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
  public RowUniforms marks(RoundKeys clock) {
    return new RowUniforms(clock.key(Keys.Purpose.MARK), RowUniforms.NO_SHARD, USUAL_SHARE);
  }

  /** Rows with marks below it are the round's anchors. */
  static double share(RoundKeys clock) {
    return Keys.uniform(clock.key(Keys.Purpose.SCHEDULE), 0) < CHANCE_OF_LARGE
        ? LARGE_SHARE
        : USUAL_SHARE;
  }

  @Override
  public Sweep plan(Target target, ChainState chain, RoundKeys clock, Rng rng) {
    double share = share(clock);
    long[] sizes = chain.sizes();
    PartitionPrior prior = target.prior();
    WeightedDensities shared =
        WeightedDensities.of(
            chain.drawDensities(place -> chain.lowestMarks()[place] < share, target, rng),
            place -> Logs.log(chain.drawWeight(place, target, rng)));
    double mass = chain.drawMass(target, rng);
    return new ShardSweep(
        target.family(),
        shared,
        sizes,
        new LocalPriorWeights.Independent(prior.discount(), mass),
        marks(clock),
        share,
        clock.key(Keys.Purpose.LABEL),
        new LocalMoves(moves, prior, mass, clock.key(Keys.Purpose.SHARD_CHAIN)));
  }

  record ShardSweep(
      Family family,
      WeightedDensities shared,
      long[] sizes,
      LocalPriorWeights seating,
      RowUniforms marks,
      double share,
      long key,
      LocalMoves localMoves)
      implements Sweep {
    @Override
    public int known() {
      return sizes.length;
    }

    @Override
    public Rows refill(Rows rows, int[] labels) {
      Rows refilled =
          Imputation.redraw(
              rows, labels, shared, (row, label, other) -> marks.of(rows, row) >= share, key);
      return Imputation.refresh(
          family, refilled, labels, LocalComponents.members(labels, shared, sizes), ~key);
    }

    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      LocalComponents local =
          new LocalComponents(family, seating, rows, logPriorPredictive, known());
      local.adopt(labels, shared, sizes);
      new RowSweep(rows, labels, shared, local)
          .run(
              key,
              (row, label) ->
                  marks.of(rows, row) >= share && (shared.offers(label) || local.holds(label)),
              null);
      localMoves.run(family, rows, labels, local::holds, known());
    }
  }
}
