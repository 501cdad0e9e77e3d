package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import stickbreak.core.internal.runtime.settings.Setting;

/** All params of an estimator and of its model: the columns, and one for each setting. */
public final class StageParams {
  public static final String FEATURES = "featuresCol";
  public static final String WEIGHT = "weightCol";
  public static final String CATEGORICAL = "categoricalFeatures";
  public static final String COUNTS = "countFeatures";
  public static final String PREVIOUS = "previousModel";
  public static final String VOCABULARY = "vocabulary";
  public static final String OUTPUT = "outputPath";

  private StageParams() {}

  /** Sorted by name, as Spark ML lists them. */
  public static Param<?>[] create(Params stage, StageKind kind) {
    String uid = stage.uid();
    List<Param<?>> params = new ArrayList<>(inputs(stage, kind));
    for (OutputColumn output : kind.outputs()) {
      params.add(TextParams.create(uid, output.param, output.doc + " Empty leaves it out."));
    }
    kind.settings().forEach(setting -> params.add(SettingParams.param(uid, kind, setting)));
    params.sort(Comparator.comparing(Param::name));
    return params.toArray(new Param<?>[0]);
  }

  private static List<Param<?>> inputs(Params stage, StageKind kind) {
    String uid = stage.uid();
    Param<String> numbers =
        TextParams.create(uid, FEATURES, "The input column of vectors or arrays of numbers.");
    return switch (kind) {
      case MIXTURE ->
          List.of(
              numbers,
              TextParams.create(
                  uid,
                  WEIGHT,
                  "The column of row weights. Unset or empty, all rows weigh the same."),
              new StringArrayParam(
                  stage, CATEGORICAL, "The names of features that are categories."),
              new StringArrayParam(stage, COUNTS, "The names of features that are counts."),
              TextParams.create(
                  uid,
                  PREVIOUS,
                  "The folder of a saved model to start from, whose cluster ids are kept. Unset or"
                      + " empty, the fit starts afresh."));
      case TOPICS ->
          List.of(
              TextParams.create(
                  uid,
                  FEATURES,
                  "The input column of text, or of vectors or arrays of word counts."),
              new StringArrayParam(
                  stage, VOCABULARY, "For counts: the word that each element counts."));
      case FEATURES -> List.of(numbers);
      case STREAM ->
          List.of(
              numbers,
              TextParams.create(
                  uid,
                  OUTPUT,
                  "The folder for the assignments, events, bad rows, model and checkpoint."));
    };
  }

  public static void setDefaults(Params stage, StageKind kind) {
    stage.setDefault(stage.getParam(FEATURES), "features");
    for (Param<?> param : stage.params()) {
      if (param instanceof StringArrayParam names) {
        stage.setDefault(names, new String[0]);
      }
    }
    for (OutputColumn output : kind.outputs()) {
      stage.setDefault(stage.getParam(output.param), output.fallback);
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
