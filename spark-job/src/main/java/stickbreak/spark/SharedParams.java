package stickbreak.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import stickbreak.spark.internal.ml.StageParams;

/**
 * The params of every estimator and model. Each names this interface itself, because Py4J finds no
 * method of an interface's parent.
 */
public sealed interface SharedParams extends Params
    permits DirichletProcessMixture,
        DirichletProcessMixtureModel,
        DirichletProcessMixtureParams,
        HierarchicalDirichletProcess,
        HierarchicalDirichletProcessModel,
        HierarchicalDirichletProcessParams,
        IndianBuffetProcess,
        IndianBuffetProcessModel,
        IndianBuffetProcessParams {
  /** The input column. */
  default Param<String> featuresCol() {
    return StageParams.find(this, "featuresCol");
  }

  default String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  /** The output column of each row's likeliest cluster, largest topic or likely latent features. */
  default Param<String> predictionCol() {
    return StageParams.find(this, "predictionCol");
  }

  default String getPredictionCol() {
    return getOrDefault(predictionCol());
  }

  /** The seed of all random numbers. */
  default LongParam seed() {
    return StageParams.find(this, "seed");
  }

  default long getSeed() {
    return (long) getOrDefault(seed());
  }

  /** How many shards the rows are dealt to. */
  default IntParam partitions() {
    return StageParams.find(this, "partitions");
  }

  default int getPartitions() {
    return (int) getOrDefault(partitions());
  }

  /** Where the sweeps run. */
  default Param<String> engine() {
    return StageParams.find(this, "engine");
  }

  default String getEngine() {
    return getOrDefault(engine());
  }

  /** How many rounds to keep. */
  default IntParam rounds() {
    return StageParams.find(this, "rounds");
  }

  default int getRounds() {
    return (int) getOrDefault(rounds());
  }

  /** How many rounds to discard first. */
  default IntParam burnIn() {
    return StageParams.find(this, "burnIn");
  }

  default int getBurnIn() {
    return (int) getOrDefault(burnIn());
  }

  /** The sampler. Each estimator has its own, which {@link #explainParams()} lists. */
  default Param<String> sampler() {
    return StageParams.find(this, "sampler");
  }

  default String getSampler() {
    return getOrDefault(sampler());
  }

  /**
   * Fixes the concentration of components, or of topics within a document, or the number of latent
   * features that a row is expected to hold.
   */
  default DoubleParam alpha() {
    return StageParams.find(this, "alpha");
  }

  default double getAlpha() {
    return (double) getOrDefault(alpha());
  }
}
