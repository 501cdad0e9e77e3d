package stickbreak.core.internal.runtime.settings;

import java.util.List;
import stickbreak.core.BadInputException;

/** The rules between settings. */
final class Compatibility {
  /** From 0.382 up, the number of sticks that a slice round breaks has no finite mean. */
  private static final double LARGEST_SLICE_DISCOUNT = 1.0 / 3;

  private static final int LARGEST_STICKS_ALPHA = 100;

  /** The finite mixture's density is a sum with about as many terms as its rate. */
  private static final int LARGEST_MFM_ALPHA = 1_000_000;

  private Compatibility() {}

  static void check(Settings settings) {
    String family = settings.find(Settings.FAMILY).orElse("gaussian");
    String sampler = settings.samplerName();
    if (settings.isConjugate() && sampler.equals("accelerated")) {
      throw new BadInputException(
          "--sampler accelerated is for --family student-t or logistic-normal: give one of those,"
              + " or drop it.");
    }
    if (!settings.isConjugate() && !sampler.equals("accelerated")) {
      throw new BadInputException(
          "--sampler %s needs a conjugate prior, which --family %s lacks: drop it, or give --sampler accelerated."
              .formatted(sampler, family));
    }
    if (family.equals("location") && settings.find(Settings.NOISE_VARIANCE).isEmpty()) {
      throw new BadInputException(
          "--family location needs a known variance: give --noise-variance.");
    }
    onlyFor(
        settings,
        family,
        Settings.FAMILY,
        "location",
        Settings.NOISE_VARIANCE,
        Settings.PRIOR_MEAN,
        Settings.PRIOR_VARIANCE);
    onlyFor(settings, settings.priorName(), Settings.PRIOR, "pitman-yor", Settings.DISCOUNT);
    onlyFor(settings, sampler, Settings.SAMPLER, "hybrid", Settings.LOCAL_SWEEPS);
    onlyFor(settings, sampler, Settings.SAMPLER, "anchored", Settings.SPLIT_MERGE_RATE);
    if (settings.needsSticks() && !sampler.equals("ordered")) {
      throw new BadInputException(
          "--prior %s needs --sampler ordered and a conjugate family: give those, or choose another prior."
              .formatted(settings.priorName()));
    }
    if (settings.needsSticks()
        && settings.find(Settings.ALPHA).orElse(1.0) > LARGEST_STICKS_ALPHA) {
      throw new BadInputException(
          "--prior %s takes an --alpha of at most %d, since rows then lie on ever later sticks: lower it, or give --prior dp."
              .formatted(settings.priorName(), LARGEST_STICKS_ALPHA));
    }
    if (settings.priorName().equals("mfm")
        && settings.find(Settings.ALPHA).orElse(1.0) > LARGEST_MFM_ALPHA) {
      throw new BadInputException(
          "--prior mfm takes an --alpha of at most %d, as that is the number of components to expect: lower it, or give --prior dp."
              .formatted(LARGEST_MFM_ALPHA));
    }
    checkMoves(settings);
    onlyFor(
        settings,
        sampler,
        Settings.SAMPLER,
        "consensus",
        Settings.ANCHORS,
        Settings.MERGE_THRESHOLD);
    if (!settings.drawsSamples()) {
      unused(settings, "runs no chain", Settings.CHAINS, Settings.BURN_IN);
      if (!settings.priorName().equals("dp")) {
        throw new BadInputException(
            "--sampler %s serves only --prior dp: drop --prior and --discount, or choose another sampler."
                .formatted(sampler));
      }
    }
    if (settings.isOnePass()) {
      unused(settings, "reads each row once", Settings.ROUNDS, Settings.INIT);
    }
    if (sampler.equals("slice")
        && settings.find(Settings.DISCOUNT).orElse(0.0) > LARGEST_SLICE_DISCOUNT) {
      throw new BadInputException(
          "--sampler slice cannot serve --prior pitman-yor with a discount above 1/3, where a round"
              + " may need any number of sticks: use --sampler anchored, or lower --discount.");
    }
  }

  private static void checkMoves(Settings settings) {
    String sampler = settings.samplerName();
    if (settings.find(Settings.MOVES).isEmpty() || sampler.equals("anchored")) {
      return;
    }
    if (!List.of("collapsed", "consensus").contains(sampler)) {
      throw new BadInputException(
          "--moves does not go with --sampler %s: drop it, or give --sampler anchored, collapsed or consensus."
              .formatted(sampler));
    }
    if (settings.moveNames().stream().allMatch("exchange"::equals)) {
      throw new BadInputException(
          "--moves exchange never changes the number of components: add another move, as in --moves"
              + " gibbs,exchange.");
    }
  }

  private static void onlyFor(
      Settings settings,
      String chosen,
      Setting<String> choice,
      String value,
      Setting<?>... dependents) {
    for (Setting<?> dependent : dependents) {
      if (!chosen.equals(value) && settings.find(dependent).isPresent()) {
        throw new BadInputException(
            "%s does not go with %s %s: drop it, or give %s %s."
                .formatted(dependent.flag(), choice.flag(), chosen, choice.flag(), value));
      }
    }
  }

  /** A setting at its default passes, because the estimator gives those too. */
  private static void unused(Settings settings, String reason, Setting<?>... meaningless) {
    for (Setting<?> setting : meaningless) {
      if (!settings.find(setting).equals(Settings.defaults().find(setting))) {
        throw new BadInputException(
            "%s does not go with --sampler %s, which %s: drop one of them."
                .formatted(setting.flag(), settings.samplerName(), reason));
      }
    }
  }
}
