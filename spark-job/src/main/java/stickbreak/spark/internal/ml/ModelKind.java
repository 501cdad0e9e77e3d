package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.catalog.LatentKinds;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.mixture.stream.StreamLearner;
import stickbreak.core.internal.runtime.settings.Setting;

/**
 * One kind of model as Spark ML sees it. Its stages' params, in Java and in Python, follow from
 * this.
 *
 * @param estimator the name of its class, because the public package depends on this one
 * @param parts what its model finds, in the plural
 */
public record ModelKind(
    String estimator,
    String parts,
    List<InputParam> inputs,
    List<OutputColumn> outputs,
    List<Setting<?>> settings) {
  public static final ModelKind MIXTURE =
      new ModelKind(
          "DirichletProcessMixture",
          "clusters",
          List.of(
              InputParam.VECTORS,
              InputParam.COLUMNS,
              InputParam.WEIGHT,
              InputParam.GROUP,
              InputParam.KNOWN,
              InputParam.CATEGORICAL,
              InputParam.COUNTS,
              InputParam.DATES,
              InputParam.DESCRIBED,
              InputParam.PREVIOUS),
          Scoring.OUTPUTS,
          FitSettings.ALL);

  public static final ModelKind STREAM =
      new ModelKind(
          "StreamingDirichletProcessMixture",
          "clusters",
          List.of(InputParam.VECTORS, InputParam.OUTPUT, InputParam.ADDED),
          List.of(),
          Stream.concat(StreamLearner.SETTINGS.stream(), Stream.of(Outliers.LEVEL)).toList());

  public static final List<ModelKind> ALL =
      Stream.concat(Stream.of(MIXTURE, STREAM), LatentKinds.ALL.stream().map(ModelKind::of))
          .toList();

  public static ModelKind of(LatentKind kind) {
    List<InputParam> inputs =
        switch (kind.input()) {
          case ROWS -> List.of(InputParam.VECTORS, InputParam.NUMBER_COLUMNS);
          case DOCUMENTS -> List.of(InputParam.DOCUMENTS, InputParam.VOCABULARY);
        };
    List<Setting<?>> settings = new ArrayList<>(kind.learner().settings());
    settings.addAll(Texts.settings(kind));
    return new ModelKind(
        kind.estimator(), kind.name(), inputs, Memberships.outputs(kind), settings);
  }

  /** The kind whose estimator or model has this class. */
  public static ModelKind of(Class<?> stage) {
    String name = stage.getSimpleName().replaceFirst("Model$", "");
    return ALL.stream().filter(kind -> kind.estimator.equals(name)).findFirst().orElseThrow();
  }

  /** As a saved model's metadata names it. */
  public String modelClass() {
    return "stickbreak.spark." + estimator + "Model";
  }
}
