package stickbreak.core.internal.latent.api;

import stickbreak.core.internal.runtime.run.Chain;

/**
 * The driver's side of a sampler with one chain, which {@link LatentRunner} runs. Its random
 * numbers are keyed by the round.
 *
 * @param <S> a record for Jackson that holds all that the driver carries from round to round
 */
public interface LatentChain<S> {
  /** Runs one round, counted from 0. A kept round goes into the model's averages. */
  Chain.Step advance(int round, boolean kept);

  Class<S> snapshotType();

  S snapshot();

  void restore(S snapshot);
}
