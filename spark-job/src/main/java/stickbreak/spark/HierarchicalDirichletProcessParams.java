package stickbreak.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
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

  /** For text: more words to leave out, with commas or white space between them. */
  default Param<String> skipWords() {
    return StageParams.find(this, "skipWords");
  }

  default String getSkipWords() {
    return getOrDefault(skipWords());
  }

  /** For text: how it is split into words. */
  default Param<String> tokeniser() {
    return StageParams.find(this, "tokeniser");
  }

  default String getTokeniser() {
    return getOrDefault(tokeniser());
  }

  /** For text: whether two words that mostly stand together count as one. */
  default Param<String> phrases() {
    return StageParams.find(this, "phrases");
  }

  default String getPhrases() {
    return getOrDefault(phrases());
  }

  /** How many topics to cut the tree into. */
  default IntParam clusters() {
    return StageParams.find(this, "clusters");
  }

  default int getClusters() {
    return (int) getOrDefault(clusters());
  }

  /** The fewest topics that the cut may have. */
  default IntParam minClusters() {
    return StageParams.find(this, "minClusters");
  }

  default int getMinClusters() {
    return (int) getOrDefault(minClusters());
  }

  /** The most topics that the cut may have. */
  default IntParam maxClusters() {
    return StageParams.find(this, "maxClusters");
  }

  default int getMaxClusters() {
    return (int) getOrDefault(maxClusters());
  }

  /** The fewest documents that a topic may have, by an estimate. */
  default IntParam minClusterSize() {
    return StageParams.find(this, "minClusterSize");
  }

  default int getMinClusterSize() {
    return (int) getOrDefault(minClusterSize());
  }
}
