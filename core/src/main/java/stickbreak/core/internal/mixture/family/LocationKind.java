package stickbreak.core.internal.mixture.family;

import java.util.List;
import java.util.OptionalDouble;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.LocationFamily;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.encoding.Preparation;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** Gaussians of a known variance. In standard units that variance is 1. */
public final class LocationKind implements FamilyKind {
  public static final Setting<Double> NOISE_VARIANCE =
      Setting.positive(
          "noise-variance",
          "For the location family: the variance of each column within a component.");
  public static final Setting<Double> PRIOR_MEAN =
      Setting.number(
          "prior-mean",
          mean -> true,
          "a finite number",
          "For the location family: the prior mean of a centre. Default: the data's centre.");
  public static final Setting<Double> PRIOR_VARIANCE =
      Setting.positive(
          "prior-variance",
          "For the location family: the prior variance of a centre. Default: the data's.");

  @Override
  public String label() {
    return "location";
  }

  @Override
  public Role role() {
    return Role.MEASUREMENT;
  }

  @Override
  public boolean isJoint() {
    return true;
  }

  @Override
  public boolean takesDeclaredColumns() {
    return false;
  }

  @Override
  public int mostColumns() {
    return 1_000;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(NOISE_VARIANCE, PRIOR_MEAN, PRIOR_VARIANCE);
  }

  @Override
  public void check(Settings settings) {
    if (settings.find(NOISE_VARIANCE).isEmpty()) {
      throw new SettingException(
          "{family} location needs a known variance: give {noise-variance}.");
    }
  }

  @Override
  public OptionalDouble knownScale(Settings settings) {
    return OptionalDouble.of(Math.sqrt(settings.get(NOISE_VARIANCE)));
  }

  @Override
  public Priors priors(Preparation table, double[] spreads, Settings settings) {
    double[] mean =
        table.encoding().scaling().columns().stream()
            .mapToDouble(
                each ->
                    (settings.find(PRIOR_MEAN).orElse(each.centre()) - each.centre())
                        / each.scale())
            .toArray();
    double variance =
        settings
            .find(PRIOR_VARIANCE)
            .map(given -> given / settings.get(NOISE_VARIANCE))
            .orElse(Vectors.dot(spreads, spreads) / spreads.length);
    return new Priors.Given(new LocationFamily(1, mean, variance));
  }

  @Override
  public Family restore(StoredPrior stored) {
    return new LocationFamily(stored.numbers()[0], stored.values(), stored.numbers()[1]);
  }
}
