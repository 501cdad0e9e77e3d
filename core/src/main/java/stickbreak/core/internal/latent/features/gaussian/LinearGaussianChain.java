package stickbreak.core.internal.latent.features.gaussian;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.function.Supplier;
import stickbreak.core.internal.latent.api.LatentChain;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.math.Harmonic;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.run.Chain;

/**
 * The global step of Dubey, Zhang, Xing and Williamson (2020, Algorithm 3). It is exact, and also
 * draws the variances and the mass.
 */
final class LinearGaussianChain extends LatentChain<LinearGaussianChain.State> {
  /** All that the driver carries from round to round. */
  record State(
      @JsonProperty("tally") FeatureStatistics statistics,
      double effectVariance,
      double mass,
      FeatureAverage average) {}

  private final Engine engine;
  private final BuffetPriors priors;
  private final long seed;
  private final Supplier<FeatureSet> start;

  LinearGaussianChain(Engine engine, BuffetPriors priors, long seed, Supplier<FeatureSet> start) {
    super(State.class);
    this.engine = engine;
    this.priors = priors;
    this.seed = seed;
    this.start = start;
  }

  @Override
  public Chain.Step advance(int round, boolean kept) {
    State before = state();
    FeatureStatistics statistics = before.statistics();
    Rng rng = choices(round).onDriver();
    double rows = statistics.sums().rows();
    FeatureSet drawn =
        new EffectPosterior(statistics.sums(), priors, before.effectVariance()).draw(rng);
    int[] occupied = statistics.occupied();
    double strength = 0;
    for (int k : occupied) {
      strength += drawn.strength(k);
    }
    double effectVariance =
        (priors.effectRate() + strength / 2)
            / Logs.exp(
                rng.logGamma(priors.effectShape() + occupied.length * (drawn.columns() / 2.0)));
    double harmonic = Harmonic.of(rows);
    double mass =
        priors.fixedMass() != null
            ? before.mass()
            : Logs.exp(rng.logGamma(priors.massShape() + occupied.length))
                / (priors.massRate() + harmonic);

    FeatureStatistics after =
        engine.advance(
            new BuffetRound(
                drawn,
                statistics.shared(),
                statistics.founders(),
                effectVariance,
                mass,
                rows,
                choices(round),
                choices(round + 1)));
    EffectPosterior posterior = new EffectPosterior(after.sums(), priors, effectVariance);
    moveTo(
        new State(
            after,
            effectVariance,
            mass,
            kept ? before.average().with(posterior.centre()) : before.average()));
    double logPosterior =
        posterior.logJoint(mass)
            + priors.logEffectPrior(effectVariance)
            + (priors.massShape() - 1) * Logs.log(mass)
            - mass * (priors.massRate() + harmonic);
    return new Chain.Step(logPosterior, after.occupied().length, mass);
  }

  private RoundChoices choices(int round) {
    return RoundChoices.of(seed, round, engine.shards());
  }

  @Override
  protected State start() {
    FeatureSet found = start.get();
    return new State(
        engine.advance(new FirstMasks(FeatureGram.of(found), choices(-1), choices(0))),
        MeanField.effectVariance(found, priors),
        priors.firstMass(),
        FeatureAverage.empty(found.columns()));
  }
}
