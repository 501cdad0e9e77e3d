package stickbreak.core.internal.mixture.sampler;

import java.util.List;
import java.util.Locale;
import stickbreak.core.internal.bayes.prior.FiniteMixture;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.bayes.prior.PitmanYor;
import stickbreak.core.internal.inference.mcmc.Target;
import stickbreak.core.internal.inference.mcmc.ordered.ExchangeablePrior;
import stickbreak.core.internal.inference.mcmc.ordered.GeometricPrior;
import stickbreak.core.internal.inference.mcmc.ordered.SizeBiasedPrior;
import stickbreak.core.internal.inference.mcmc.ordered.WeightPrior;
import stickbreak.core.internal.runtime.settings.Choice;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** Every prior on partitions. */
public enum PriorKind implements Choice {
  DP(Double.POSITIVE_INFINITY, ""),
  PITMAN_YOR(Double.POSITIVE_INFINITY, ""),
  /** Its density is a sum with about as many terms as its rate. */
  MFM(1_000_000, "as that is the number of components to expect"),
  GEOMETRIC(100, "since rows then lie on ever later sticks"),
  EXCHANGEABLE(100, "since rows then lie on ever later sticks");

  public static final Setting<String> PRIOR =
      Setting.choice(
          "prior",
          Choice.labels(List.of(values())),
          "The prior on partitions: Dirichlet process, Pitman-Yor, mixture of finite mixtures, or"
              + " geometric or exchangeable stick-breaking, which take the ordered sampler."
              + " Default: dp, unless a discount is given.");
  public static final Setting<Double> ALPHA =
      Setting.positive(
          "alpha",
          "Fixes the concentration, or for mfm the Poisson rate of the number of components."
              + " Default: learned.");
  public static final Setting<Double> DISCOUNT =
      Setting.number(
          "discount",
          discount -> discount >= 0 && discount < 1,
          "a number from 0 to below 1",
          "The Pitman-Yor discount. Default for that prior: 0.25.");

  private static final double USUAL_DISCOUNT = 0.25;

  private final double largestAlpha;
  private final String why;

  PriorKind(double largestAlpha, String why) {
    this.largestAlpha = largestAlpha;
    this.why = why;
  }

  /** A discount implies Pitman-Yor. */
  public static PriorKind of(Settings settings) {
    return settings
        .find(PRIOR)
        .map(label -> Choice.named(List.of(values()), label))
        .orElse(settings.departs(DISCOUNT) ? PITMAN_YOR : DP);
  }

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public List<Setting<?>> settings() {
    return this == PITMAN_YOR ? List.of(DISCOUNT) : List.of();
  }

  @Override
  public void check(Settings settings) {
    if (settings.find(ALPHA).orElse(1.0) > largestAlpha) {
      throw new SettingException(
          "{prior} %s takes an {alpha} of at most %.0f, %s: lower it, or give {prior} dp.",
          label(), largestAlpha, why);
    }
  }

  /** Whether it has no closed law for a partition, so that its sticks must be drawn. */
  public boolean needsSticks() {
    return this == GEOMETRIC || this == EXCHANGEABLE;
  }

  /** The law of a partition. The Dirichlet process stands in where there is none. */
  public PartitionPrior partitions(Settings settings) {
    return switch (this) {
      case PITMAN_YOR -> new PitmanYor(settings.find(DISCOUNT).orElse(USUAL_DISCOUNT));
      case MFM -> new FiniteMixture();
      case DP, GEOMETRIC, EXCHANGEABLE -> PitmanYor.DIRICHLET;
    };
  }

  /** The law of the weights, for the ordered sampler. */
  public WeightPrior weights(Target target) {
    return switch (this) {
      case GEOMETRIC -> new GeometricPrior();
      case EXCHANGEABLE -> new ExchangeablePrior();
      case DP, PITMAN_YOR, MFM -> new SizeBiasedPrior(target.prior(), target.rows());
    };
  }
}
