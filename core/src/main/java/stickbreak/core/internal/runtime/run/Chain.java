package stickbreak.core.internal.runtime.run;

/**
 * The driver's side of a sampler. Its random numbers are keyed by the round.
 *
 * @param <S> a record for Jackson that holds all that the driver carries from round to round
 */
public interface Chain<S> {
  /** The state after a round. */
  record Step(double logPosterior, int parts, double concentration) {}

  /** Runs one round, counted from 0. A kept round goes into the model's averages. */
  Step advance(int round, boolean kept);

  Class<S> snapshotType();

  S snapshot();

  void restore(S snapshot);
}
