package stickbreak.spark.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import stickbreak.core.internal.settings.Setting;
import stickbreak.core.internal.settings.Settings;

/** All params of the estimator and of its model: the columns, and one for each setting. */
public final class StageParams {
  public static final String FEATURES = "featuresCol";

  private StageParams() {}

  /** Sorted by name, as Spark ML lists them. */
  public static Param<?>[] create(String uid) {
    List<Param<?>> params = new ArrayList<>();
    params.add(
        new Param<String>(uid, FEATURES, "The input column of vectors or arrays of numbers."));
    for (OutputColumn output : OutputColumn.values()) {
      params.add(new Param<String>(uid, output.param, output.doc + " Empty leaves it out."));
    }
    Settings.ALL.forEach(setting -> params.add(SettingParams.param(uid, setting)));
    params.sort(Comparator.comparing(Param::name));
    return params.toArray(new Param<?>[0]);
  }

  public static void setDefaults(Params stage) {
    stage.setDefault(stage.getParam(FEATURES), "features");
    for (OutputColumn output : OutputColumn.values()) {
      stage.setDefault(stage.getParam(output.param), output.fallback);
    }
    for (Setting<?> setting : Settings.ALL) {
      if (setting.fallback() != null) {
        stage.setDefault(stage.getParam(SettingParams.name(setting)), setting.fallback());
      }
    }
  }

  /** The stage's param of that name, as the type that {@link #create} gave it. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <P extends Param<?>> P find(Params stage, String name) {
    return (P) stage.getParam(name);
  }
}
