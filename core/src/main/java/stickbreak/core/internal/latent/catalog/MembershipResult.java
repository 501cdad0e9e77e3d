package stickbreak.core.internal.latent.catalog;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.api.LatentKind;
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

  private record Word(String word, double probability) {}

  public static MembershipResult of(
      Learner learner,
      Table table,
      Inputs inputs,
      Settings settings,
      FitListener listener,
      @Nullable Checkpoints checkpoints) {
    long start = System.nanoTime();
    MembershipFit fit = learner.fit(table, settings, listener, checkpoints);

    return new MembershipResult(
        new NamedModel(learner.name(), inputs, fit.model()),
        fit,
        table.rows(),
        table.engineName(),
        settings.valuesOf(learner.settings()),
        fit.run().diagnostics(),
        Math.round((System.nanoTime() - start) / 1e6) / 1e3);
  }

  public int rounds() {
    return fit.run().kept().size();
  }

  public List<Message> warnings() {
    return Stream.concat(
            fit.warnings().stream(), diagnostics.warning(rounds(), model.kindName()).stream())
        .toList();
  }

  /** Part of summary.json, so its names are promised to users. */
  public ObjectNode toJson() {
    ObjectMapper mapper =
        new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    ObjectNode json =
        mapper.createObjectNode().put("rows", rows).put(model.kindName(), model.numbers().parts());
    json.put("engine", engine)
        .put("sampler", fit.sampler())
        .put("exact", fit.exact())
        .put("rounds", rounds());
    if (model.kind().input() == LatentKind.InputShape.DOCUMENTS) {
      json.put("sampled_" + model.kindName(), model.numbers().sampledParts());
      model.background().forEach(json.putArray("background_words")::add);
    }
    new TreeMap<>(fit.findings())
        .forEach((name, value) -> json.put(name, Double.isFinite(value) ? value : null));
    json.set("settings", mapper.valueToTree(settings));
    json.set("diagnostics", mapper.valueToTree(diagnostics));
    json.putObject("uncertainty").set(model.kindName(), mapper.valueToTree(fit.run().counts()));
    List<Object> profiles =
        IntStream.range(0, model.numbers().parts()).<Object>mapToObj(this::profile).toList();
    json.set("profiles", mapper.valueToTree(profiles));
    return json;
  }

  private Map<String, Object> profile(int part) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(model.kind().noun(), part);
    fields.put("share", model.numbers().share(part));
    fields.putAll(
        switch (model.kind().profile()) {
          case WORDS ->
              Map.of(
                  "words",
                  model.traits(part, TOP_WORDS).stream()
                      .map(trait -> new Word(trait.label(), trait.value()))
                      .toList());
          case EFFECTS -> Map.of("effects", model.numbers().profile(part));
        });
    return fields;
  }
}
