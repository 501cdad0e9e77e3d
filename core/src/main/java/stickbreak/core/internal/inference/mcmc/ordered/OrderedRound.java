package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.List;
import java.util.stream.Stream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.inference.mcmc.Draw;
import stickbreak.core.internal.inference.mcmc.RoundKeys;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * One round of every chain, on the one shard that holds all rows. Labels are kept in order of
 * appearance, and statistics are summed afresh, so the labels and latents are all of the state.
 */
record OrderedRound(
    Family family,
    WeightPrior prior,
    List<Latents> latents,
    long seed,
    int round,
    boolean withLabels)
    implements Round<List<OrderedRound.Step>> {
  /** Where one chain got to. It never leaves the driver. */
  record Step(Latents latents, Draw draw, int[] labels, float[] fills) {}

  @Override
  public Outcome<List<Step>> apply(Rows rows, ShardState before) {
    List<Step> steps =
        Parallel.map(latents.size(), chain -> step(before.filled(rows, chain), before, chain));
    return new Outcome<>(
        new ShardState(
            steps.stream().map(Step::labels).toArray(int[][]::new),
            before.logPriorPredictive(),
            steps.stream().map(Step::fills).toArray(float[][]::new)),
        steps);
  }

  private Step step(Rows filled, ShardState before, int chain) {
    Rng rng = new Rng(new RoundKeys(seed, chain, round).key(Keys.Purpose.SHARD_CHAIN));
    int[] labels = before.labels()[chain].clone();
    Rows rows =
        filled.hasMissing()
            ? Imputation.refresh(family, filled, labels, Buckets.of(labels).groups(), rng.key())
            : filled;
    List<Posterior> old = components(family, rows, labels);
    Discovered weights = prior.draw(latents.get(chain), Draw.sizes(old), rng);
    new AllocationSweep(family, rows, labels, old, weights)
        .run(
            rows.hasMissing()
                ? family.priorPredictive().logDensities(rows)
                : before.logPriorPredictive(),
            rng);

    Appearance appearance = Appearance.of(labels);
    List<Posterior> components = components(family, rows, appearance.renamed());
    Latents after = weights.latents(appearance.order());
    double logPosterior =
        prior.logDensity(after, Draw.sizes(components))
            + components.stream().mapToDouble(Posterior::logMarginal).sum();
    Draw draw =
        new Draw(
            components,
            after.concentration().value(),
            logPosterior,
            withLabels ? byInputRow(rows, appearance.renamed()) : new int[0],
            weights.sticks(appearance.order()));
    return new Step(after, draw, appearance.renamed(), rows.missing().values());
  }

  static List<Posterior> components(Family family, Rows rows, int[] labels) {
    return Buckets.of(labels).groups().stream()
        .map(held -> family.posterior(family.of(rows, held, null)))
        .toList();
  }

  private static int[] byInputRow(Rows rows, int[] labels) {
    int[] byRow = Draw.unlabelled(Stream.<long[]>of(rows.ids()));
    for (int row = 0; row < labels.length; row++) {
      byRow[(int) rows.id(row)] = labels[row];
    }
    return byRow;
  }

  @Override
  public List<Step> combine(List<Step> earlier, List<Step> later) {
    throw new IllegalStateException("The ordered sampler takes one shard.");
  }
}
