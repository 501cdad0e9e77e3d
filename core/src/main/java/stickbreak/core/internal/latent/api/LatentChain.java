package stickbreak.core.internal.latent.api;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.run.Chain;

/**
 * The driver's side of a sampler with one chain, which {@link LatentRunner} runs. Its random
 * numbers are keyed by the round.
 *
 * @param <S> a record for Jackson that holds all that the driver carries from round to round
 */
public abstract class LatentChain<S> {
  final Class<S> stateType;
  private @Nullable S state;

  protected LatentChain(Class<S> stateType) {
    this.stateType = stateType;
  }

  /** Asked for only if there is no checkpoint to go on from. */
  protected abstract S start();

  /** Runs one round, counted from 0. A kept round goes into the model's averages. */
  public abstract Chain.Step advance(int round, boolean kept);

  public final S state() {
    if (state == null) {
      state = start();
    }
    return state;
  }

  public final void moveTo(S next) {
    state = next;
  }
}
