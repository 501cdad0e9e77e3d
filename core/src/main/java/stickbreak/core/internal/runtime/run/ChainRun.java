package stickbreak.core.internal.runtime.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.checkpoint.Identity;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.settings.Settings;

/** The rounds of a chain that has run to its end. */
public record ChainRun(List<TracePoint> trace) {
  /** Checkpoints fall between batches, whose bounds never depend on them. */
  private static final int ROUNDS_IN_BATCH = 10;

  private static final ObjectMapper JSON = new ObjectMapper();

  private record Snapshot(int round, List<String> shards, List<TracePoint> trace, JsonNode chain)
      implements Checkpoints.State {}

  /** Runs chains under one fit's checkpoints. Make it first, so that a refusal comes early. */
  public static final class Runner {
    private final FitListener listener;
    private final @Nullable Checkpoints checkpoints;
    private final Optional<Snapshot> saved;

    public Runner(
        Learner learner,
        Table table,
        Settings settings,
        FitListener listener,
        @Nullable Checkpoints checkpoints) {
      this.listener = listener;
      this.checkpoints = checkpoints;
      saved =
          checkpoints == null
              ? Optional.empty()
              : checkpoints.open(
                  Identity.of(learner.name(), learner.settings(), table, settings), Snapshot.class);
    }

    /** Goes on from the checkpoint, if there is one. */
    public <S> ChainRun run(Engine engine, Chain<S> chain, int burnIn, int rounds) {
      List<TracePoint> trace = new ArrayList<>();
      if (checkpoints != null && saved.isPresent()) {
        engine.restore(checkpoints.shardsOf(saved.get()));
        chain.restore(JSON.convertValue(saved.get().chain(), chain.snapshotType()));
        trace.addAll(saved.get().trace());
        listener.resumed(trace.size());
      }
      int total = burnIn + rounds;
      for (int round = trace.size(); round < total; round++) {
        boolean kept = round >= burnIn;
        Chain.Step step = chain.advance(round, kept);
        trace.add(
            new TracePoint(
                0, round, kept, step.logPosterior(), step.parts(), step.concentration()));
        listener.progress("sample", trace.size(), total, step.parts());
        if (checkpoints != null && trace.size() % ROUNDS_IN_BATCH == 0 && trace.size() < total) {
          checkpoints.offer(
              engine,
              shards ->
                  new Snapshot(trace.size(), shards, trace, JSON.valueToTree(chain.snapshot())));
        }
      }
      return new ChainRun(trace);
    }
  }

  public List<TracePoint> kept() {
    return trace.stream().filter(TracePoint::kept).toList();
  }

  public Diagnostics diagnostics() {
    return TracePoint.diagnose(trace);
  }

  /** The posterior of the number of parts, the slight ones included. */
  public Map<Integer, Double> counts() {
    return TracePoint.counts(trace);
  }
}
