package stickbreak.core.internal.mixture.fit;

import java.util.List;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.FiniteMixture;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.bayes.prior.PitmanYor;
import stickbreak.core.internal.inference.mcmc.AcceleratedSampler;
import stickbreak.core.internal.inference.mcmc.AnchoredSampler;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.CompositeSampler;
import stickbreak.core.internal.inference.mcmc.HybridSampler;
import stickbreak.core.internal.inference.mcmc.InitialLabels;
import stickbreak.core.internal.inference.mcmc.RoundChains;
import stickbreak.core.internal.inference.mcmc.Sampler;
import stickbreak.core.internal.inference.mcmc.SliceSampler;
import stickbreak.core.internal.inference.mcmc.Target;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.inference.mcmc.consensus.Consensus;
import stickbreak.core.internal.inference.mcmc.ordered.OrderedChains;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.settings.Settings;

/** From the names in the settings to priors and chains. */
final class Samplers {
  private static final double USUAL_DISCOUNT = 0.25;
  private static final int USUAL_LOCAL_SWEEPS = 3;
  private static final int MOST_USUAL_ANCHORS = 2_000;
  private static final double USUAL_MERGE_THRESHOLD = 0.5;

  /** Splits and merges must then do the search's work. */
  private static final double RATE_WITHOUT_SEARCH = 1;

  /**
   * The search has found the real gaps. More proposals mostly carve up groups that the family
   * misfits.
   */
  private static final double RATE_AFTER_SEARCH = 0.02;

  private Samplers() {}

  /** A prior that needs sticks has none: the ordered sampler goes by its name instead. */
  static PartitionPrior prior(Settings settings) {
    return switch (settings.priorName()) {
      case "pitman-yor" -> new PitmanYor(settings.find(Settings.DISCOUNT).orElse(USUAL_DISCOUNT));
      case "mfm" -> new FiniteMixture();
      default -> PitmanYor.DIRICHLET;
    };
  }

  static boolean isExact(Settings settings) {
    return settings.drawsSamples() && !settings.samplerName().equals("consensus");
  }

  /** Roughly what a round costs, where an anchored one costs 1. */
  static double cost(Settings settings) {
    return switch (settings.samplerName()) {
      case "consensus", "collapsed" -> new Moves(settings.moveNames()).cost();
      case "accelerated" -> 2;
      case "ordered" -> 10;
      case "hybrid" -> settings.find(Settings.LOCAL_SWEEPS).orElse(USUAL_LOCAL_SWEEPS);
      default -> 1;
    };
  }

  static Chains chains(
      Settings settings,
      Engine engine,
      Target target,
      List<InitialLabels> starts,
      Rows sample,
      int burnIn) {
    long seed = settings.get(Settings.SEED);
    Concentration concentration =
        settings
            .find(Settings.ALPHA)
            .map(Concentration::fixed)
            .orElse(Concentration.learnedFrom(1));
    Moves moves = new Moves(settings.moveNames());
    if (settings.samplerName().equals("collapsed")) {
      // The engine has one shard, so there is nothing to anchor or merge.
      return new Consensus(target, moves, sample.first(0), 0, concentration, starts, seed)
          .on(engine);
    }
    if (settings.samplerName().equals("ordered")) {
      return new OrderedChains(engine, target, settings.priorName(), concentration, starts, seed);
    }
    if (settings.samplerName().equals("consensus")) {
      int anchors =
          settings
              .find(Settings.ANCHORS)
              .orElse((int) Math.min(MOST_USUAL_ANCHORS, target.rows() / (engine.shards() + 1)));
      double threshold = settings.find(Settings.MERGE_THRESHOLD).orElse(USUAL_MERGE_THRESHOLD);
      return new Consensus(
              target, moves, sample.first(anchors), threshold, concentration, starts, seed)
          .on(engine);
    }
    Sampler sampler =
        switch (settings.samplerName()) {
          case "slice" -> new SliceSampler();
          case "accelerated" -> new AcceleratedSampler();
          case "hybrid" ->
              new HybridSampler(
                  engine.shards(),
                  settings.find(Settings.LOCAL_SWEEPS).orElse(USUAL_LOCAL_SWEEPS),
                  burnIn / 2);
          default -> withJumps(new AnchoredSampler(moves), settings, target, sample);
        };
    return new RoundChains(engine, target, sampler, concentration, starts, seed);
  }

  private static Sampler withJumps(
      AnchoredSampler anchored, Settings settings, Target target, Rows sample) {
    double rate =
        settings
            .find(Settings.SPLIT_MERGE_RATE)
            .orElse(
                settings.get(Settings.INIT).equals("search")
                    ? RATE_AFTER_SEARCH
                    : RATE_WITHOUT_SEARCH);
    return rate == 0 ? anchored : new CompositeSampler(anchored, rate, target, sample);
  }
}
