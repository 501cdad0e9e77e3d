package stickbreak.job.local;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.ml.util.Identifiable;
import stickbreak.core.internal.mixture.describe.ClusterNames;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.mixture.model.Description;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.summary.SummaryJson;
import stickbreak.core.internal.report.mixture.MixtureReport;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.ml.ModelKind;
import stickbreak.spark.internal.ml.SettingParams;

/** What Python keeps of a model, since it never reads the model's file. */
final class ModelFacts {
  /** The oldest that the jar runs on. Spark ML only asks whether a folder is older than 2.4. */
  private static final String SPARK_VERSION = "3.5.0";

  private ModelFacts() {}

  /** Adds the summary, the report and the model. {@code doubts} are warnings about the input. */
  static void addFit(
      LocalReply reply,
      FitResult result,
      List<String> columns,
      Map<String, String> leftOut,
      List<String> doubts)
      throws IOException {
    List<String> warnings =
        Stream.concat(doubts.stream(), result.summary().warnings().stream().map(Message::toString))
            .map(LocalParameters::reworded)
            .toList();
    reply.warn(warnings);
    ObjectNode summary = result.summary().toJson();
    columns.forEach(summary.putArray("columns")::add);
    leftOut.forEach(summary.putObject("columns_left_out")::put);
    warnings.forEach(summary.putArray("warnings")::add);
    reply.fields.set("summary", summary);
    reply.fields.put("report", MixtureReport.html(result, null, warnings));
    reply.fields.set("model", of(result.model()));
  }

  static Model read(String file, String name) throws IOException {
    return ModelFile.read(new ByteArrayInputStream(Base64.getDecoder().decode(file)), name);
  }

  static ObjectNode of(Model model) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ModelFile.write(model, file);
    ObjectNode facts = JsonNodeFactory.instance.objectNode();
    facts.put("file", Base64.getEncoder().encodeToString(file.toByteArray()));
    model.columns().forEach(facts.putArray("features")::add);
    Arrays.stream(model.clusterIds()).forEach(facts.putArray("ids")::add);
    ClusterNames.of(model).forEach(facts.putArray("names")::add);
    model.annotations().dates().forEach(facts.putArray("dates")::add);
    ObjectNode labels = facts.putObject("labels");
    model
        .roles()
        .labels()
        .forEach((place, texts) -> texts.forEach(labels.putArray(place.toString())::add));
    return facts;
  }

  /** As much of the profiles as the model knows with no rows. The centres are its estimates. */
  static ArrayNode profiles(Model model) {
    ArrayNode profiles = JsonNodeFactory.instance.arrayNode();
    List<String> names = ClusterNames.of(model);
    List<Optional<Description>> descriptions = model.descriptions();
    ClusterShapes shapes = model.shapes();
    for (int place = 0; place < model.clusters(); place++) {
      ObjectNode profile = profiles.addObject();
      profile
          .put("cluster", model.clusterId(place))
          .put("name", names.get(place))
          .put("size", model.clusterSize(place));
      profile.set("centre", SummaryJson.of(shapes.mean(place)));
      descriptions
          .get(place)
          .map(Description::rule)
          .ifPresent(rule -> profile.set("rule", SummaryJson.of(rule)));
    }
    return profiles;
  }

  /** What Spark ML looks for in a model's folder. */
  static ObjectNode metadata(Settings settings) {
    ModelKind kind = ModelKind.MIXTURE;
    ObjectNode metadata =
        JsonNodeFactory.instance
            .objectNode()
            .put("class", kind.modelClass())
            .put("timestamp", System.currentTimeMillis())
            .put("sparkVersion", SPARK_VERSION)
            .put("uid", Identifiable.randomUID(kind.estimator()));
    ObjectNode given = metadata.putObject("paramMap");
    metadata.putObject("defaultParamMap");
    for (Setting<?> setting : kind.settings()) {
      settings.given(setting).ifPresent(value -> given.putPOJO(SettingParams.name(setting), value));
    }
    return metadata;
  }
}
