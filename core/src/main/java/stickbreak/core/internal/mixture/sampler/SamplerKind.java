package stickbreak.core.internal.mixture.sampler;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.mixture.refit.Refit;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Choice;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** All that a fit knows of one sampler. It either runs chains or gives one answer. */
public sealed interface SamplerKind extends Choice {
  /**
   * Whether it draws from the posterior. Only the enumeration test on several shards earns that.
   */
  boolean isExact();

  /** Whether it is for families with a conjugate prior, or else for those with none. */
  default boolean needsConjugacy() {
    return true;
  }

  /** Whether it can draw the sticks of a prior that has no law for a partition. */
  default boolean drawsSticks() {
    return false;
  }

  /** Whether it brings all rows to the driver. */
  default boolean isSerial() {
    return false;
  }

  /** How much work was done, in words. */
  String work(String rounds);

  /** A sampler of Markov chains. */
  non-sealed interface Markov extends SamplerKind {
    Chains chains(ChainSetup setup);

    /** Roughly what a round costs, where an anchored one costs 1. */
    default double cost(Settings settings) {
      return 1;
    }

    @Override
    default String work(String rounds) {
      return rounds + " kept";
    }
  }

  /** A method that gives one answer and no draws. */
  non-sealed interface Point extends SamplerKind {
    /** The engine's shards are as they were dealt: unsorted, and not yet searched. */
    PointFit find(
        Prepared prepared,
        Engine engine,
        long rows,
        Settings settings,
        @Nullable Refit refit,
        FitListener listener);

    @Override
    default boolean isExact() {
      return false;
    }

    @Override
    default void check(Settings settings) {
      refuse(settings, "runs no chain", Settings.CHAINS, Settings.BURN_IN);
      if (PriorKind.of(settings) != PriorKind.DP) {
        throw new SettingException(
            "{sampler} %s serves only {prior} dp: drop {prior} and {discount}, or choose another"
                + " sampler.",
            label());
      }
    }

    /** A setting at its default passes, because the estimator gives those too. */
    default void refuse(Settings settings, String reason, Setting<?>... meaningless) {
      for (Setting<?> setting : meaningless) {
        if (settings.departs(setting)) {
          throw new SettingException(
              "%s does not go with {sampler} %s, which %s: drop one of them.",
              setting, label(), reason);
        }
      }
    }
  }
}
