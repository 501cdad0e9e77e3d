package stickbreak.core.internal.inference.mcmc;

import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The default: anchored rounds, with the moves that change many rows at once. A share of the rounds
 * open with a {@link SharedSplitMerge}, and on a small table every second round is a {@link
 * SummedSampler}'s.
 */
public final class CompositeSampler implements Sampler {
  /** The empty atoms grow with α. A sweep keeps α, so choosing by it is exact. */
  private static final double LARGEST_ALPHA = 100;

  private final Sampler anchored;
  private final Sampler alternate;
  private final double rate;

  /** {@code sample} is the driver's sample of the rows, which may be all of them. */
  public CompositeSampler(AnchoredSampler anchored, double rate, Target target, Rows sample) {
    this.anchored = anchored;
    this.rate = rate;
    this.alternate = SummedSampler.serves(target, sample) ? new SummedSampler(sample) : anchored;
  }

  @Override
  public boolean splitsOrMerges(int round) {
    return Math.ceil((round + 1) * rate) > Math.ceil(round * rate);
  }

  @Override
  public Sweep plan(Target target, ChainState chain, RoundKeys keys, Rng rng) {
    boolean alternates = keys.round() % 2 != 0 && chain.concentration().value() <= LARGEST_ALPHA;
    return (alternates ? alternate : anchored).plan(target, chain, keys, rng);
  }

  @Override
  public RowUniforms uniforms(RoundKeys keys) {
    return anchored.uniforms(keys);
  }
}
