package stickbreak.core.internal.mixture.sampler;

import java.util.List;
import stickbreak.core.internal.inference.onepass.AllocationRule;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.runtime.settings.Choice;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** Every sampler. */
public final class Samplers {
  /** The default is the first that serves the family and the prior. */
  public static final List<SamplerKind> ALL =
      List.of(
          new AnchoredKind(),
          new SliceKind(),
          new HybridKind(),
          new CollapsedKind("consensus", false),
          new AcceleratedKind(),
          new CollapsedKind("collapsed", true),
          new OrderedKind(),
          new VariationalFit(),
          new OnePassFit(AllocationRule.SUGS),
          new OnePassFit(AllocationRule.VSUGS),
          new OnePassFit(AllocationRule.ASUGS));

  public static final Setting<String> SAMPLER =
      Setting.choice(
              "sampler",
              Choice.labels(ALL),
              "The sampler. It is exact unless it is %s. It runs on the driver alone if it is %s. The %s family always takes %s."
                  .formatted(
                      Choice.list(ALL, kind -> !kind.isExact()),
                      Choice.list(ALL, SamplerKind::isSerial),
                      augmentedFamilies(),
                      augmentedSamplers()))
          .byDefault(ALL.get(0).label());

  private Samplers() {}

  public static SamplerKind of(Settings settings) {
    return settings
        .given(SAMPLER)
        .map(label -> Choice.named(ALL, label))
        .or(
            () ->
                ALL.stream()
                    .filter(kind -> kind.needsConjugacy() == isConjugate(settings))
                    .filter(
                        kind ->
                            !isConjugate(settings)
                                || kind.drawsSticks()
                                || !PriorKind.of(settings).needsSticks())
                    .findFirst())
        .orElseThrow();
  }

  /** Refuses a sampler that does not serve the family or the prior. */
  public static void check(Settings settings) {
    SamplerKind sampler = of(settings);
    if (!sampler.needsConjugacy() && isConjugate(settings)) {
      throw new SettingException(
          "{sampler} %s is for {family} %s: give one of those, or drop it.",
          sampler.label(), augmentedFamilies());
    }
    if (sampler.needsConjugacy() && !isConjugate(settings)) {
      throw new SettingException(
          "{sampler} %s needs a conjugate prior, which {family} %s lacks: drop it, or give"
              + " {sampler} %s.",
          sampler.label(), settings.get(Families.FAMILY), augmentedSamplers());
    }
    if (PriorKind.of(settings).needsSticks() && !sampler.drawsSticks()) {
      throw new SettingException(
          "{prior} %s needs {sampler} %s and a conjugate family: give those, or choose another"
              + " prior.",
          PriorKind.of(settings).label(), Choice.list(ALL, SamplerKind::drawsSticks));
    }
    sampler.checkAmong(ALL, SAMPLER, settings);
  }

  private static boolean isConjugate(Settings settings) {
    return Families.given(settings).orElse(Families.GAUSSIAN).isConjugate();
  }

  private static String augmentedFamilies() {
    return Choice.list(Families.ALL, family -> !family.isConjugate());
  }

  private static String augmentedSamplers() {
    return Choice.list(ALL, kind -> !kind.needsConjugacy());
  }
}
