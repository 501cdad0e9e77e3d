package stickbreak.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.StringArrayParam;
import stickbreak.spark.internal.ml.StageParams;

/**
 * The params of {@link HierarchicalDirichletProcess} and of its model. Only those two implement it.
 * Where the fit chooses the value of a param that is not set, its getter throws {@link
 * java.util.NoSuchElementException}.
 */
public sealed interface HierarchicalDirichletProcessParams extends SharedParams
    permits HierarchicalDirichletProcess, HierarchicalDirichletProcessModel {
  /** For counts: the word that each element counts. */
  default StringArrayParam vocabulary() {
    return StageParams.find(this, "vocabulary");
  }

  default String[] getVocabulary() {
    return getOrDefault(vocabulary());
  }

  /** The output column of each document's shares, as a vector by topic. */
  default Param<String> topicDistributionCol() {
    return StageParams.find(this, "topicDistributionCol");
  }

  default String getTopicDistributionCol() {
    return getOrDefault(topicDistributionCol());
  }

  /** The share of documents kept out of the fit to measure perplexity. */
  default DoubleParam holdout() {
    return StageParams.find(this, "holdout");
  }

  default double getHoldout() {
    return (double) getOrDefault(holdout());
  }

  /** Fixes the concentration of topics in the corpus. */
  default DoubleParam gamma() {
    return StageParams.find(this, "gamma");
  }

  default double getGamma() {
    return (double) getOrDefault(gamma());
  }

  /** For text: the language whose commonest words are left out. */
  default Param<String> stopWords() {
    return StageParams.find(this, "stopWords");
  }

  default String getStopWords() {
    return getOrDefault(stopWords());
  }
}
