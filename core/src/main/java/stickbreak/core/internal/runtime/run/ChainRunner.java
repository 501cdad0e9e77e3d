package stickbreak.core.internal.runtime.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.checkpoint.Identity;
import stickbreak.core.internal.runtime.engine.Engine;

/**
 * Runs chains through their burn-in and kept rounds, with a trace, progress and checkpoints.
 *
 * @param saved the checkpoint to go on from
 */
public record ChainRunner<S extends Checkpoints.State>(
    FitListener listener, @Nullable Checkpoints checkpoints, @Nullable S saved) {
  /** Checkpoints fall between batches, whose bounds never depend on them. */
  private static final int ROUNDS_IN_BATCH = 10;

  /** Takes the checkpoints for this fit. Call it first, so that a refusal comes early. */
  public static <S extends Checkpoints.State> ChainRunner<S> open(
      FitListener listener,
      @Nullable Checkpoints checkpoints,
      Supplier<Identity> fit,
      Class<S> type) {
    return new ChainRunner<>(
        listener,
        checkpoints,
        checkpoints == null ? null : checkpoints.open(fit.get(), type).orElse(null));
  }

  public ChainRun run(Engine engine, Chain<S> chain, int burnIn, int rounds) {
    List<TracePoint> trace = new ArrayList<>();
    if (checkpoints != null && saved != null) {
      engine.restore(checkpoints.shardsOf(saved));
      trace.addAll(chain.restore(saved));
      listener.resumed(saved.round());
    }
    ChainRun run = new ChainRun(trace);
    int total = burnIn + rounds;
    while (true) {
      int from = roundsIn(trace);
      boolean kept = from >= burnIn;
      chain.advance(
          from,
          Math.min(ROUNDS_IN_BATCH, (kept ? total : burnIn) - from),
          kept,
          steps -> record(steps, kept, trace, total));
      if (roundsIn(trace) == total || chain.mayStop(run)) {
        return run;
      }
      if (checkpoints != null) {
        checkpoints.offer(engine, shards -> chain.snapshot(roundsIn(trace), shards, trace));
      }
    }
  }

  private void record(List<Chain.Step> steps, boolean kept, List<TracePoint> trace, int total) {
    int round = roundsIn(trace);
    for (int chain = 0; chain < steps.size(); chain++) {
      Chain.Step step = steps.get(chain);
      trace.add(
          new TracePoint(
              chain, round, kept, step.logPosterior(), step.parts(), step.concentration()));
    }
    listener.progress("sample", round + 1L, total, steps.get(0).parts());
  }

  private static int roundsIn(List<TracePoint> trace) {
    return trace.isEmpty() ? 0 : trace.get(trace.size() - 1).round() + 1;
  }
}
