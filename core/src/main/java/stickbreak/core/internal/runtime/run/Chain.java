package stickbreak.core.internal.runtime.run;

import java.util.List;
import java.util.function.Consumer;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;

/**
 * The driver's side of one or more chains, of any kind of model. Random numbers are keyed by round.
 *
 * @param <S> a record for Jackson that holds all that the driver carries from round to round
 */
public interface Chain<S extends Checkpoints.State> {
  /** One chain after a round. */
  record Step(double logPosterior, int parts, double concentration) {}

  /**
   * Runs rounds from the given one, counted from 0, and after each hands over every chain's step.
   */
  void advance(int from, int rounds, boolean kept, Consumer<List<Step>> sink);

  /** Whether the rounds so far are enough, though more are allowed. */
  default boolean mayStop(ChainRun run) {
    return false;
  }

  S snapshot(int round, List<String> shards, List<TracePoint> trace);

  /** Goes on from there, and returns the trace up to it. */
  List<TracePoint> restore(S snapshot);
}
