package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.spark.internal.engine.InputVectors;

/** All params of an estimator and of its model: the columns, and one for each setting. */
public final class StageParams {
  /** The default of {@code featuresCol}. */
  static final String FEATURES = "features";

  private StageParams() {}

  /** Sorted by name, as Spark ML lists them. */
  public static Param<?>[] create(Params stage) {
    return declared(stage).stream()
        .sorted(Comparator.comparing(Param::name))
        .toArray(Param<?>[]::new);
  }

  /** In the order of the kind's definition. */
  static List<Param<?>> declared(Params stage) {
    ModelKind kind = ModelKind.of(stage.getClass());
    List<Param<?>> params = new ArrayList<>();
    for (InputParam input : kind.inputs()) {
      params.add(
          input.list()
              ? new StringArrayParam(stage, input.name(), input.doc())
              : TextParams.create(stage.uid(), input.name(), input.doc()));
    }
    for (OutputColumn output : kind.outputs()) {
      String doc = "The output column of " + output.holds() + ". Empty leaves it out.";
      params.add(TextParams.create(stage.uid(), output.param(), doc));
    }
    kind.settings().forEach(setting -> params.add(SettingParams.param(stage, setting)));
    if (stage.getClass().getName().equals(ModelKind.MIXTURE.modelClass())) {
      params.add(TextParams.create(stage.uid(), ModelView.PARAM, ModelView.DOC));
    }
    return params;
  }

  public static void setDefaults(Params stage) {
    ModelKind kind = ModelKind.of(stage.getClass());
    stage.setDefault(stage.getParam(InputVectors.PARAM), FEATURES);
    for (Param<?> param : stage.params()) {
      if (param instanceof StringArrayParam names) {
        stage.setDefault(names, new String[0]);
      }
    }
    for (OutputColumn output : kind.outputs()) {
      stage.setDefault(stage.getParam(output.param()), output.fallback());
    }
    for (Setting<?> setting : kind.settings()) {
      if (setting.fallback() != null) {
        stage.setDefault(stage.getParam(SettingParams.name(setting)), setting.fallback());
      }
    }
  }

  /** The value of a param that names a column. */
  static String text(Params stage, String param) {
    return (String) stage.getOrDefault(stage.getParam(param));
  }

  /** The stage's param of that name, as the type that {@link #create} gave it. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <P extends Param<?>> P find(Params stage, String name) {
    return (P) stage.getParam(name);
  }
}
