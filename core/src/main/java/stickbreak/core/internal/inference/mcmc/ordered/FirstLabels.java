package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.inference.mcmc.Draw;
import stickbreak.core.internal.inference.mcmc.Sweep;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;

/** Gives every row its first label in each chain, and replies with the chains' latents. */
record FirstLabels(
    Family family, WeightPrior prior, Concentration concentration, List<Sweep> starts)
    implements Round<List<Latents>> {
  @Override
  public Outcome<List<Latents>> apply(Rows rows, ShardState before) {
    float[] logPriorPredictive = family.priorPredictive().logDensities(rows);
    int[][] labels = new int[starts.size()][];
    float[][] fills = new float[starts.size()][];
    List<Latents> latents = new ArrayList<>();
    for (int chain = 0; chain < labels.length; chain++) {
      int[] drawn = Sweep.unassigned(rows);
      Rows filled = rows.hasMissing() ? starts.get(chain).refill(rows, drawn) : rows;
      starts.get(chain).run(filled, drawn, logPriorPredictive);
      labels[chain] = Appearance.of(drawn).renamed();
      fills[chain] = filled.missing().values();
      latents.add(
          prior.start(
              concentration, Draw.sizes(OrderedRound.components(family, filled, labels[chain]))));
    }
    return new Outcome<>(new ShardState(labels, logPriorPredictive, fills), latents);
  }

  @Override
  public List<Latents> combine(List<Latents> earlier, List<Latents> later) {
    throw new IllegalStateException("The ordered sampler takes one shard.");
  }
}
