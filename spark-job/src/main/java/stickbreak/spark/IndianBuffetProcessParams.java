package stickbreak.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.StringArrayParam;
import stickbreak.spark.internal.ml.StageParams;

/**
 * The params of {@link IndianBuffetProcess} and of its model. Only those two implement it. Where
 * the fit chooses the value of a param that is not set, its getter throws {@link
 * java.util.NoSuchElementException}.
 */
public sealed interface IndianBuffetProcessParams extends SharedParams
    permits IndianBuffetProcess, IndianBuffetProcessModel {
  /** The columns of numbers or vectors to read in place of {@link #featuresCol()}. */
  default StringArrayParam inputCols() {
    return StageParams.find(this, "inputCols");
  }

  default String[] getInputCols() {
    return getOrDefault(inputCols());
  }

  /** The output column of each row's probabilities, as a vector by latent feature. */
  default Param<String> probabilityCol() {
    return StageParams.find(this, "probabilityCol");
  }

  default String getProbabilityCol() {
    return getOrDefault(probabilityCol());
  }

  /**
   * How features make a row: they add up under Gaussian noise, set the chances of counts, or switch
   * categories.
   */
  default Param<String> family() {
    return StageParams.find(this, "family");
  }

  default String getFamily() {
    return getOrDefault(family());
  }

  /** For binomial: the trials behind every count. */
  default IntParam trials() {
    return StageParams.find(this, "trials");
  }

  default int getTrials() {
    return (int) getOrDefault(trials());
  }

  /** For consensus: rows that all shards share. */
  default IntParam anchors() {
    return StageParams.find(this, "anchors");
  }

  default int getAnchors() {
    return (int) getOrDefault(anchors());
  }

  /** For consensus: clusters merge if they differ in less than this share of their anchors. */
  default DoubleParam mergeThreshold() {
    return StageParams.find(this, "mergeThreshold");
  }

  default double getMergeThreshold() {
    return (double) getOrDefault(mergeThreshold());
  }
}
