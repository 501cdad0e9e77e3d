package stickbreak.core.internal.inference.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/** Chains that share one pass over the shards in each round. */
public final class RoundChains implements Chains {
  private final Engine engine;
  private final Target target;
  private final Sampler sampler;
  private final long seed;
  private final List<ChainState> states = new ArrayList<>();
  private String kernel = Kernels.name();
  private int round = -1;

  /** Gives every row its first label: one chain for each start. */
  public RoundChains(
      Engine engine,
      Target target,
      Sampler sampler,
      Concentration concentration,
      List<InitialLabels> starts,
      long seed) {
    this.engine = engine;
    this.target = target;
    this.sampler = sampler;
    this.seed = seed;
    starts.forEach(start -> states.add(ChainState.unassigned(concentration)));
    pass((keys, rng) -> starts.get(keys.chain()).sweep(keys), false);
  }

  @Override
  public void run(int rounds, boolean withLabels, Consumer<List<Draw>> sink) {
    for (int done = 0; done < rounds; done++) {
      sink.accept(advance(withLabels));
    }
  }

  private List<Draw> advance(boolean withLabels) {
    if (sampler.splitsOrMerges(round)) {
      for (int chain = 0; chain < states.size(); chain++) {
        RoundKeys keys = new RoundKeys(seed, chain, round);
        states.set(
            chain,
            SharedSplitMerge.propose(
                engine,
                target,
                states.get(chain),
                chain,
                sampler.uniforms(keys),
                new Rng(keys.key(Keys.Purpose.SPLIT_MERGE))));
      }
    }
    List<SweepRound.Labels> labels =
        pass((keys, rng) -> sampler.plan(target, states.get(keys.chain()), keys, rng), withLabels);
    List<Draw> draws = new ArrayList<>();
    for (int chain = 0; chain < states.size(); chain++) {
      ChainState state = states.get(chain);
      int[] byRow = Draw.unlabelled(labels.stream().map(SweepRound.Labels::ids));
      for (SweepRound.Labels shard : labels) {
        for (int row = 0; row < shard.ids().length; row++) {
          byRow[(int) shard.ids()[row]] =
              state.relabelling().place(shard.shard(), shard.byChain()[chain][row]);
        }
      }
      draws.add(
          new Draw(
              state.components(),
              state.concentration().value(),
              target.logPosterior(state.components(), state.concentration()),
              byRow,
              null));
    }
    return draws;
  }

  private List<SweepRound.Labels> pass(
      BiFunction<RoundKeys, Rng, Sweep> planner, boolean withLabels) {
    SweepRound.Step[] steps = new SweepRound.Step[states.size()];
    Rng[] streams = new Rng[steps.length];
    for (int chain = 0; chain < steps.length; chain++) {
      RoundKeys keys = new RoundKeys(seed, chain, round);
      streams[chain] = new Rng(keys.key(Keys.Purpose.DRIVER));
      steps[chain] =
          new SweepRound.Step(
              states.get(chain).relabelling(),
              planner.apply(keys, streams[chain]),
              sampler.uniforms(keys.next()));
    }
    SweepRound.Reply reply = engine.advance(new SweepRound(target.family(), steps, withLabels));
    for (int chain = 0; chain < steps.length; chain++) {
      states.set(chain, states.get(chain).after(reply.deltas()[chain], target, streams[chain]));
    }
    kernel = reply.kernel();
    round++;
    return reply.labels();
  }

  @Override
  public ChainsSnapshot snapshot() {
    return new ChainsSnapshot(
        round,
        states.stream()
            .map(
                state ->
                    new ChainsSnapshot.Chain(
                        state.components().stream().map(Posterior::statistics).toList(),
                        state.lowestUniforms(),
                        state.relabelling(),
                        new double[] {state.concentration().value()}))
            .toList());
  }

  @Override
  public void restore(ChainsSnapshot snapshot) {
    round = snapshot.round();
    for (int chain = 0; chain < states.size(); chain++) {
      ChainsSnapshot.Chain saved = snapshot.chains().get(chain);
      states.set(
          chain,
          new ChainState(
              saved.components().stream().map(target.family()::posterior).toList(),
              saved.lowestUniforms(),
              states.get(chain).concentration().at(saved.concentrations()[0]),
              saved.relabelling()));
    }
  }

  @Override
  public String kernel() {
    return kernel;
  }
}
