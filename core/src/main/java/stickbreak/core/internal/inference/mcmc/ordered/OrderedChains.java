package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.List;
import java.util.function.Consumer;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.ChainsSnapshot;
import stickbreak.core.internal.inference.mcmc.Draw;
import stickbreak.core.internal.inference.mcmc.InitialLabels;
import stickbreak.core.internal.inference.mcmc.Relabelling;
import stickbreak.core.internal.inference.mcmc.Sweep;
import stickbreak.core.internal.runtime.engine.Engine;

/**
 * The ordered allocation sampler of De Blasi and Gil-Leyva (2023), as sped up by Gil-Leyva, Selva
 * and De Blasi (preprint, Algorithms 1 and 2). It is exact, and needs an engine of one shard on the
 * driver.
 */
public final class OrderedChains implements Chains {
  private final Engine engine;
  private final Family family;
  private final WeightPrior prior;
  private final long seed;
  private List<Latents> latents;
  private int round;

  /** Gives every row its first label: one chain for each start. */
  public OrderedChains(
      Engine engine,
      Family family,
      WeightPrior prior,
      Concentration concentration,
      List<InitialLabels> starts,
      long seed) {
    this.engine = engine;
    this.seed = seed;
    this.family = family;
    this.prior = prior;
    List<Sweep> sweeps = InitialLabels.sweeps(starts, seed);
    latents = engine.advance(new FirstLabels(family, prior, concentration, sweeps));
  }

  @Override
  public void run(int rounds, boolean withLabels, Consumer<List<Draw>> sink) {
    for (int done = 0; done < rounds; done++) {
      List<OrderedRound.Step> steps =
          engine.advance(new OrderedRound(family, prior, latents, seed, round++, withLabels));
      latents = steps.stream().map(OrderedRound.Step::latents).toList();
      sink.accept(steps.stream().map(OrderedRound.Step::draw).toList());
    }
  }

  /**
   * Labels need no renaming here, so a chain's relabelling holds its ties as places and its sticks
   * as births.
   */
  @Override
  public ChainsSnapshot snapshot() {
    return new ChainsSnapshot(
        round,
        latents.stream()
            .map(
                chain ->
                    new ChainsSnapshot.Chain(
                        List.of(),
                        new double[0],
                        new Relabelling(chain.ties(), chain.sticks(), 0),
                        new double[] {chain.concentration().value()}))
            .toList());
  }

  @Override
  public void restore(ChainsSnapshot snapshot) {
    boolean learned = latents.get(0).concentration().learned();
    round = snapshot.round();
    latents =
        snapshot.chains().stream()
            .map(
                saved ->
                    new Latents(
                        new Concentration(saved.concentrations()[0], learned),
                        saved.relabelling().births(),
                        saved.relabelling().places()))
            .toList();
  }
}
