package stickbreak.core.internal.inference.mcmc;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.AugmentedFamily;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The exact stage of the sampler of Zhang, Williamson and Pérez-Cruz (2022, §3.3), for an {@link
 * AugmentedFamily}. Their approximate stage, with components proposed from badly fitted rows, is
 * the search.
 *
 * <p>Anchors, shared components and the mass are those of the {@link AnchoredSampler}, which makes
 * the distributed round exact. But every component's parameter is drawn, the local ones' too, and
 * new components open through auxiliary parameters from the prior.
 */
public final class AcceleratedSampler implements Sampler {
  @Override
  public RowUniforms uniforms(RoundKeys keys) {
    return new AnchoredSampler().uniforms(keys);
  }

  @Override
  public Sweep plan(Target target, ChainState chain, RoundKeys keys, Rng rng) {
    return plan(target, chain, keys, rng, AnchoredSampler.share(keys));
  }

  ShardSweep plan(Target target, ChainState chain, RoundKeys keys, Rng rng, double share) {
    List<@Nullable Density> parameters = chain.drawDensities(place -> true, target, rng);
    List<@Nullable Density> anchored = new ArrayList<>();
    for (int place = 0; place < parameters.size(); place++) {
      anchored.add(chain.lowestUniforms()[place] < share ? parameters.get(place) : null);
    }
    long[] sizes = chain.sizes();
    PartitionPrior prior = target.prior();
    return new ShardSweep(
        target.family(),
        new ArrayList<>(parameters),
        WeightedDensities.of(anchored, place -> Logs.log(chain.drawWeight(place, target, rng))),
        sizes,
        prior.discount(),
        chain.drawMass(target, rng),
        uniforms(keys),
        share,
        keys.key(Keys.Purpose.LABEL));
  }

  record ShardSweep(
      Family family,
      List<@Nullable Density> parameters,
      WeightedDensities shared,
      long[] sizes,
      double discount,
      double mass,
      RowUniforms uniforms,
      double share,
      long key)
      implements Sweep.Among {

    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      runWithParameters(rows, labels);
    }

    @Override
    public List<@Nullable Density> runWithParameters(Rows rows, int[] labels) {
      return new AuxiliarySweep(this, rows, labels).run();
    }
  }
}
