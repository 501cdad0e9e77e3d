package stickbreak.core.internal.latent.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.latent.features.discrete.ConsensusLearner;
import stickbreak.core.internal.latent.features.gaussian.LinearGaussianLearner;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** Latent features. The family chooses the model, and each model has one sampler. */
final class FeatureLearner implements Learner {
  private static final String GAUSSIAN = "gaussian";
  private static final Setting<String> FAMILY =
      Setting.choice(
              "family",
              List.of(GAUSSIAN, "binomial", "double"),
              "How features make a row: they add up under Gaussian noise, set the chances of"
                  + " counts, or switch categories.")
          .byDefault(GAUSSIAN)
          .common();
  private static final Setting<String> SAMPLER =
      Setting.choice(
          "sampler",
          List.of("hybrid", "consensus"),
          "The sampler, which follows from the family: hybrid (exact) for gaussian, else consensus"
              + " (approximate).");

  private final Learner gaussian = new LinearGaussianLearner();
  private final Learner others = new ConsensusLearner();

  @Override
  public String name() {
    return "features";
  }

  @Override
  public List<Setting<?>> settings() {
    Map<String, Setting<?>> byName = new LinkedHashMap<>();
    Stream.of(List.<Setting<?>>of(FAMILY, SAMPLER), gaussian.settings(), others.settings())
        .flatMap(List::stream)
        .forEach(setting -> byName.putIfAbsent(setting.name(), setting));
    return List.copyOf(byName.values());
  }

  @Override
  public void validate(Settings settings) {
    String family = settings.get(FAMILY);
    String sampler = family.equals(GAUSSIAN) ? "hybrid" : "consensus";
    if (!settings.find(SAMPLER).orElse(sampler).equals(sampler)) {
      throw new SettingException(
          "{family} %s runs only with {sampler} %s: drop {sampler}.", family, sampler);
    }
    List<String> taken = of(family).settings().stream().map(Setting::name).toList();
    for (Setting<?> setting : settings()) {
      if (!setting.equals(FAMILY)
          && !setting.equals(SAMPLER)
          && !taken.contains(setting.name())
          && settings
              .find(setting)
              .filter(value -> !value.equals(setting.fallback()))
              .isPresent()) {
        throw new SettingException("%s does not go with {family} %s: drop it.", setting, family);
      }
    }
    of(family).validate(settings);
  }

  @Override
  public MembershipFit fit(
      Table table, Settings settings, FitListener listener, @Nullable Checkpoints checkpoints) {
    return Checkpoints.clearedOnRefusal(
        checkpoints, () -> of(settings.get(FAMILY)).fit(table, settings, listener, checkpoints));
  }

  @Override
  public MembershipModel read(JsonNode stored, ObjectMapper json) throws IOException {
    return of(stored.path("family").asText()).read(stored, json);
  }

  private Learner of(String family) {
    return family.equals(GAUSSIAN) ? gaussian : others;
  }
}
