package stickbreak.spark.internal.ml;

import java.util.List;
import java.util.stream.Stream;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.catalog.Learners;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.mixture.stream.StreamLearner;
import stickbreak.core.internal.runtime.settings.Setting;

/**
 * The estimators, each with its model. They go by name, because the public package depends on this
 * one.
 */
public enum StageKind {
  MIXTURE("DirichletProcessMixture", "clusters"),
  TOPICS("HierarchicalDirichletProcess", "topics"),
  FEATURES("IndianBuffetProcess", "features"),
  STREAM("StreamingDirichletProcessMixture", "clusters");

  private final String estimator;
  private final String parts;

  StageKind(String estimator, String parts) {
    this.estimator = estimator;
    this.parts = parts;
  }

  public static StageKind of(NamedModel model) {
    return model.isTopics() ? TOPICS : FEATURES;
  }

  public String estimator() {
    return estimator;
  }

  /** What its model finds, in the plural. */
  public String parts() {
    return parts;
  }

  /** The mixtures have none. */
  Learner learner() {
    return Learners.named(parts);
  }

  public List<Setting<?>> settings() {
    return switch (this) {
      case MIXTURE -> FitSettings.ALL;
      case TOPICS ->
          Stream.<Setting<?>>concat(learner().settings().stream(), Stream.of(Texts.STOP_WORDS))
              .toList();
      case FEATURES -> learner().settings();
      case STREAM -> StreamLearner.SETTINGS;
    };
  }

  List<OutputColumn> outputs() {
    return switch (this) {
      case MIXTURE ->
          List.of(
              OutputColumn.PREDICTION,
              OutputColumn.PROBABILITY,
              OutputColumn.COMPONENT,
              OutputColumn.LOG_DENSITY);
      case TOPICS -> List.of(OutputColumn.TOPIC, OutputColumn.TOPIC_DISTRIBUTION);
      case FEATURES -> List.of(OutputColumn.HELD, OutputColumn.HELD_PROBABILITY);
      case STREAM -> List.of();
    };
  }
}
