package stickbreak.core.internal.latent.catalog;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Settings;

/** A fit of topics or features, with all that its summary and report say. */
public record MembershipResult(
    NamedModel model,
    MembershipFit fit,
    long rows,
    String engine,
    Map<String, Object> settings,
    Diagnostics diagnostics,
    double seconds) {
  private static final int TOP_WORDS = 20;

  public static MembershipResult of(
      Learner learner,
      Table table,
      Inputs inputs,
      Settings settings,
      FitListener listener,
      @Nullable Checkpoints checkpoints) {
    long start = System.nanoTime();
    MembershipFit fit = learner.fit(table, settings, listener, checkpoints);
    Map<String, Object> used = settings.valuesOf(learner.settings());
    return new MembershipResult(
        new NamedModel(learner.name(), inputs, fit.model()),
        fit,
        table.rows(),
        table.engineName(),
        used,
        fit.run().diagnostics(),
        Math.round((System.nanoTime() - start) / 1e6) / 1e3);
  }

  public int rounds() {
    return fit.run().kept().size();
  }

  public List<Message> warnings() {
    return Stream.concat(
            fit.warnings().stream(), diagnostics.warning(rounds(), model.kind()).stream())
        .toList();
  }

  /** Part of summary.json, so its names are promised to users. */
  public ObjectNode toJson() {
    ObjectMapper mapper =
        new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    ObjectNode json =
        mapper.createObjectNode().put("rows", rows).put(model.kind(), model.numbers().parts());
    json.put("engine", engine)
        .put("sampler", fit.sampler())
        .put("exact", fit.exact())
        .put("rounds", rounds());
    new TreeMap<>(fit.findings())
        .forEach((name, value) -> json.put(name, Double.isFinite(value) ? value : null));
    json.set("settings", mapper.valueToTree(settings));
    json.set("diagnostics", mapper.valueToTree(diagnostics));
    json.putObject("uncertainty").set(model.kind(), mapper.valueToTree(fit.run().counts()));
    ArrayNode profiles = json.putArray("profiles");
    for (int part = 0; part < model.numbers().parts(); part++) {
      ObjectNode profile =
          profiles
              .addObject()
              .put(model.learner().noun(), part)
              .put("share", model.numbers().share(part));
      if (model.isTopics()) {
        ArrayNode words = profile.putArray("words");
        model
            .traits(part, TOP_WORDS)
            .forEach(
                trait ->
                    words.addObject().put("word", trait.label()).put("probability", trait.value()));
      } else {
        profile.set("effects", mapper.valueToTree(model.numbers().profile(part)));
      }
    }
    return json;
  }
}
