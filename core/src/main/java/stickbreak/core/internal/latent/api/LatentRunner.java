package stickbreak.core.internal.latent.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.checkpoint.Identity;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.Chain;
import stickbreak.core.internal.runtime.run.ChainRun;
import stickbreak.core.internal.runtime.run.ChainRunner;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.TracePoint;
import stickbreak.core.internal.runtime.settings.Settings;

/** Puts a {@link LatentChain} on the chain runner. Make it first, so that a refusal comes early. */
public final class LatentRunner {
  private static final ObjectMapper JSON = new ObjectMapper();

  private record Snapshot(int round, List<String> shards, List<TracePoint> trace, JsonNode chain)
      implements Checkpoints.State {}

  private final ChainRunner<Snapshot> runner;

  public LatentRunner(
      Learner learner,
      Table table,
      Settings settings,
      FitListener listener,
      @Nullable Checkpoints checkpoints) {
    runner =
        ChainRunner.open(
            listener,
            checkpoints,
            () -> Identity.of(learner.name(), learner.settings(), table, settings),
            Snapshot.class);
  }

  public <S> ChainRun run(Engine engine, LatentChain<S> chain, int burnIn, int rounds) {
    return runner.run(engine, new Single<>(chain), burnIn, rounds);
  }

  private record Single<S>(LatentChain<S> chain) implements Chain<Snapshot> {
    @Override
    public void advance(int from, int rounds, boolean kept, Consumer<List<Step>> sink) {
      IntStream.range(from, from + rounds)
          .forEach(round -> sink.accept(List.of(chain.advance(round, kept))));
    }

    @Override
    public Snapshot snapshot(int round, List<String> shards, List<TracePoint> trace) {
      return new Snapshot(round, shards, trace, JSON.valueToTree(chain.state()));
    }

    @Override
    public List<TracePoint> restore(Snapshot snapshot) {
      chain.moveTo(JSON.convertValue(snapshot.chain, chain.stateType));
      return snapshot.trace;
    }
  }
}
