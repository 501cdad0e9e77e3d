package stickbreak.core.internal.sampler;

import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.math.Rng;

/**
 * The default: anchored rounds, with the moves that change many rows at once. A share of the rounds
 * open with a {@link SharedSplitMerge}, and on a small table every second round is a {@link
 * BirthDeathSampler}'s.
 */
public final class JumpingSampler implements Sampler {
  private final Sampler anchored;
  private final Sampler alternate;
  private final double rate;

  /** {@code sample} is the driver's sample of the rows, which may be all of them. */
  public JumpingSampler(AnchoredSampler anchored, double rate, Target target, Rows sample) {
    this.anchored = anchored;
    this.rate = rate;
    this.alternate =
        BirthDeathSampler.serves(target, sample) ? new BirthDeathSampler(sample) : anchored;
  }

  @Override
  public boolean splitsOrMerges(int round) {
    return Math.ceil((round + 1) * rate) > Math.ceil(round * rate);
  }

  @Override
  public Sweep plan(Target target, ChainState chain, Clock clock, Rng rng) {
    return (clock.round() % 2 == 0 ? anchored : alternate).plan(target, chain, clock, rng);
  }

  @Override
  public Marks marks(Clock clock) {
    return anchored.marks(clock);
  }
}
