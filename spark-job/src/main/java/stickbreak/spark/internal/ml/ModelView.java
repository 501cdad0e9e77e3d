package stickbreak.spark.internal.ml;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.Params;
import scala.Option;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.bygroup.GroupedModel;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Another cut of a fitted model, or one of its groups. It is kept as JSON in a param, because a
 * Spark Connect client can make a new model only by setting params on a copy.
 */
public final class ModelView {
  /** The param, which only the model of clusters has. */
  public static final String PARAM = "view";

  static final String DOC = "What recut and forGroup have chosen, as JSON. Use those to set it.";

  private static final String GROUP = "group";

  private final ObjectNode fields;

  private ModelView(ObjectNode fields) {
    this.fields = fields;
  }

  /** The stage's, as its param holds it. */
  public static String text(Params stage) {
    Option<Object> given = stage.get(stage.getParam(PARAM));
    return given.isDefined() ? (String) given.get() : "{}";
  }

  public static ModelView of(Params stage) {
    try {
      return new ModelView(new ObjectMapper().readValue(text(stage), ObjectNode.class));
    } catch (JacksonException e) {
      throw new BadInputException(
          "The param view is not as recut sets it: clear it, and use recut.");
    }
  }

  /** With these bounds in place of any others. They are the stage's params. */
  public String within(Params stage, ParamMap bounds) {
    ObjectNode cut = JsonNodeFactory.instance.objectNode();
    for (Setting<?> setting : Detail.SETTINGS) {
      String name = SettingParams.name(setting);
      Option<Object> value = bounds.get(stage.getParam(name));
      if (value.isDefined()) {
        cut.put(name, (Integer) value.get());
      }
    }
    if (cut.size() != bounds.size()) {
      throw new BadInputException(
          "recut takes only this model's clusters, minClusters, maxClusters and minClusterSize: leave the other params out.");
    }
    if (fields.has(GROUP)) {
      cut.set(GROUP, fields.get(GROUP));
    }
    return cut.toString();
  }

  public String ofGroup(String group) {
    return fields.deepCopy().put(GROUP, group).toString();
  }

  /** Refuses bounds that clash, a cut that a lone model lacks, and a group that has no model. */
  public FittedMixture apply(FittedMixture fitted) {
    try {
      return apply(fitted, bounds());
    } catch (SettingException e) {
      throw SettingParams.reworded(e);
    }
  }

  private FittedMixture apply(FittedMixture fitted, Settings bounds) {
    GroupedModel grouped = fitted.grouped();
    if (grouped == null) {
      if (fields.has(GROUP)) {
        throw new BadInputException("This model has no groups: fit it with groupCol.");
      }
      Model model = fitted.single();
      Model asked = bounds.find(Detail.CLUSTERS).map(model::withClusters).orElse(model);
      return Detail.isGiven(bounds) ? FittedMixture.of(Detail.apply(asked, bounds)) : fitted;
    }
    if (!fields.has(GROUP)) {
      return FittedMixture.of(grouped.cut(bounds));
    }
    String group = CellText.label(fields.path(GROUP).asText().strip());
    Model own =
        grouped
            .open(group)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "There is no model for group '%s': give one of the model's groups."
                            .formatted(group)));
    return FittedMixture.of(Detail.apply(own, bounds));
  }

  /** Why a lone model, as {@link #apply} gave it, misses the bounds. */
  public List<String> warnings(FittedMixture viewed) {
    return Stream.ofNullable(viewed.whole())
        .flatMap(model -> Detail.shortfall(model, bounds()).stream())
        .map(SettingParams::reworded)
        .toList();
  }

  private Settings bounds() {
    Settings bounds = Settings.defaults();
    for (Setting<?> setting : Detail.SETTINGS) {
      JsonNode value = fields.get(SettingParams.name(setting));
      if (value != null) {
        bounds = bounds.with(setting, value.isInt() ? value.numberValue() : value.asText());
      }
    }
    Detail.check(bounds);
    return bounds;
  }
}
