package stickbreak.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.StringArrayParam;
import stickbreak.spark.internal.ml.StageParams;

/**
 * The params of {@link DirichletProcessMixture} and of its model. Only those two implement it.
 *
 * <p>{@link #explainParams()} gives each param's values and default. Where the fit chooses the
 * value of a param that is not set, its getter throws {@link java.util.NoSuchElementException}.
 */
public sealed interface DirichletProcessMixtureParams extends SharedParams
    permits DirichletProcessMixture, DirichletProcessMixtureModel {
  /** The columns of numbers, vectors, dates and text to read in place of {@link #featuresCol()}. */
  default StringArrayParam inputCols() {
    return StageParams.find(this, "inputCols");
  }

  default String[] getInputCols() {
    return getOrDefault(inputCols());
  }

  /** The column of row weights, which only the fit reads; none by default. */
  default Param<String> weightCol() {
    return StageParams.find(this, "weightCol");
  }

  default String getWeightCol() {
    return getOrDefault(weightCol());
  }

  /** The column whose every value has a model of its own; none by default. */
  default Param<String> groupCol() {
    return StageParams.find(this, "groupCol");
  }

  default String getGroupCol() {
    return getOrDefault(groupCol());
  }

  /** The column of labels known for some rows, which only the fit reads; none by default. */
  default Param<String> knownCol() {
    return StageParams.find(this, "knownCol");
  }

  default String getKnownCol() {
    return getOrDefault(knownCol());
  }

  /** The names of the features whose values stand for categories. */
  default StringArrayParam categoricalFeatures() {
    return StageParams.find(this, "categoricalFeatures");
  }

  default String[] getCategoricalFeatures() {
    return getOrDefault(categoricalFeatures());
  }

  /** The names of the features that are counts. */
  default StringArrayParam countFeatures() {
    return StageParams.find(this, "countFeatures");
  }

  default String[] getCountFeatures() {
    return getOrDefault(countFeatures());
  }

  /** The folder of a saved model, whose cluster ids the fit keeps; none by default. */
  default Param<String> previousModel() {
    return StageParams.find(this, "previousModel");
  }

  default String getPreviousModel() {
    return getOrDefault(previousModel());
  }

  /** The output column of each row's probabilities, as a vector by cluster. */
  default Param<String> probabilityCol() {
    return StageParams.find(this, "probabilityCol");
  }

  default String getProbabilityCol() {
    return getOrDefault(probabilityCol());
  }

  /** The output column of each row's component; none by default. */
  default Param<String> componentCol() {
    return StageParams.find(this, "componentCol");
  }

  default String getComponentCol() {
    return getOrDefault(componentCol());
  }

  /** The output column of each row's natural log density; none by default. */
  default Param<String> logDensityCol() {
    return StageParams.find(this, "logDensityCol");
  }

  default String getLogDensityCol() {
    return getOrDefault(logDensityCol());
  }

  /**
   * The output column of each row's tail probability, which is near 0 for an outlier; none by
   * default.
   */
  default Param<String> outlierCol() {
    return StageParams.find(this, "outlierCol");
  }

  default String getOutlierCol() {
    return getOrDefault(outlierCol());
  }

  /** The output column of the features that make a row odd; none by default. */
  default Param<String> reasonCol() {
    return StageParams.find(this, "reasonCol");
  }

  default String getReasonCol() {
    return getOrDefault(reasonCol());
  }

  /** The output column of the name of each row's cluster; none by default. */
  default Param<String> nameCol() {
    return StageParams.find(this, "nameCol");
  }

  default String getNameCol() {
    return getOrDefault(nameCol());
  }

  /** The output column of each row's place on the report's map; none by default. */
  default Param<String> mapCol() {
    return StageParams.find(this, "mapCol");
  }

  default String getMapCol() {
    return getOrDefault(mapCol());
  }

  /** The tail probability below which a row gets the cluster −1; by default 0. */
  default DoubleParam outliers() {
    return StageParams.find(this, "outliers");
  }

  default double getOutliers() {
    return (double) getOrDefault(outliers());
  }

  /** Whether the report and the summary may show the values of single rows. */
  default Param<String> rowValues() {
    return StageParams.find(this, "rowValues");
  }

  default String getRowValues() {
    return getOrDefault(rowValues());
  }

  /** The names of the features that are seconds since 1970. */
  default StringArrayParam dateFeatures() {
    return StageParams.find(this, "dateFeatures");
  }

  default String[] getDateFeatures() {
    return getOrDefault(dateFeatures());
  }

  /** Columns that are no features, by which the fit also describes and names the clusters. */
  default StringArrayParam describeCols() {
    return StageParams.find(this, "describeCols");
  }

  default String[] getDescribeCols() {
    return getOrDefault(describeCols());
  }

  /** How many clusters to cut the tree of components into. */
  default IntParam clusters() {
    return StageParams.find(this, "clusters");
  }

  default int getClusters() {
    return (int) getOrDefault(clusters());
  }

  /** The fewest clusters that the cut may have. */
  default IntParam minClusters() {
    return StageParams.find(this, "minClusters");
  }

  default int getMinClusters() {
    return (int) getOrDefault(minClusters());
  }

  /** The most clusters that the cut may have. */
  default IntParam maxClusters() {
    return StageParams.find(this, "maxClusters");
  }

  default int getMaxClusters() {
    return (int) getOrDefault(maxClusters());
  }

  /** The fewest rows that a cluster may have. */
  default IntParam minClusterSize() {
    return StageParams.find(this, "minClusterSize");
  }

  default int getMinClusterSize() {
    return (int) getOrDefault(minClusterSize());
  }

  /** The space to fit in: the columns, or an embedding of the rows' nearest neighbours. */
  default Param<String> representation() {
    return StageParams.find(this, "representation");
  }

  default String getRepresentation() {
    return getOrDefault(representation());
  }

  /** Whether skewed columns, common zeros and dummy columns are read for what they mean. */
  default Param<String> transform() {
    return StageParams.find(this, "transform");
  }

  default String getTransform() {
    return getOrDefault(transform());
  }

  /** The features that go round, with their periods, such as {@code hour=24,month=12}. */
  default Param<String> cyclic() {
    return StageParams.find(this, "cyclic");
  }

  default String getCyclic() {
    return getOrDefault(cyclic());
  }

  /** How rows are compared: by their distances, or only by their directions. */
  default Param<String> metric() {
    return StageParams.find(this, "metric");
  }

  default String getMetric() {
    return getOrDefault(metric());
  }

  /** The kind of component. */
  default Param<String> family() {
    return StageParams.find(this, "family");
  }

  default String getFamily() {
    return getOrDefault(family());
  }

  /** For the location family: the variance within a component. */
  default DoubleParam noiseVariance() {
    return StageParams.find(this, "noiseVariance");
  }

  default double getNoiseVariance() {
    return (double) getOrDefault(noiseVariance());
  }

  /** For the location family: the prior mean of a centre. */
  default DoubleParam priorMean() {
    return StageParams.find(this, "priorMean");
  }

  default double getPriorMean() {
    return (double) getOrDefault(priorMean());
  }

  /** For the location family: the prior variance of a centre. */
  default DoubleParam priorVariance() {
    return StageParams.find(this, "priorVariance");
  }

  default double getPriorVariance() {
    return (double) getOrDefault(priorVariance());
  }

  /** How components are grouped into clusters. */
  default Param<String> tree() {
    return StageParams.find(this, "tree");
  }

  default String getTree() {
    return getOrDefault(tree());
  }

  /** Where chains start. */
  default Param<String> init() {
    return StageParams.find(this, "init");
  }

  default String getInit() {
    return getOrDefault(init());
  }

  /** How many independent chains to run. */
  default IntParam chains() {
    return StageParams.find(this, "chains");
  }

  default int getChains() {
    return (int) getOrDefault(chains());
  }

  /** The prior on partitions. */
  default Param<String> prior() {
    return StageParams.find(this, "prior");
  }

  default String getPrior() {
    return getOrDefault(prior());
  }

  /** The Pitman-Yor discount. */
  default DoubleParam discount() {
    return StageParams.find(this, "discount");
  }

  default double getDiscount() {
    return (double) getOrDefault(discount());
  }

  /** The moves within a shard: their names, joined by commas. */
  default Param<String> moves() {
    return StageParams.find(this, "moves");
  }

  default String getMoves() {
    return getOrDefault(moves());
  }

  /** For the anchored sampler: the share of rounds that propose moves across shards. */
  default DoubleParam splitMergeRate() {
    return StageParams.find(this, "splitMergeRate");
  }

  default double getSplitMergeRate() {
    return (double) getOrDefault(splitMergeRate());
  }

  /** For the hybrid sampler: the sweeps between global steps. */
  default IntParam localSweeps() {
    return StageParams.find(this, "localSweeps");
  }

  default int getLocalSweeps() {
    return (int) getOrDefault(localSweeps());
  }

  /** For the consensus sampler: how many rows all shards share. */
  default IntParam anchors() {
    return StageParams.find(this, "anchors");
  }

  default int getAnchors() {
    return (int) getOrDefault(anchors());
  }

  /** For the consensus sampler: the share of anchors in which merged clusters may differ. */
  default DoubleParam mergeThreshold() {
    return StageParams.find(this, "mergeThreshold");
  }

  default double getMergeThreshold() {
    return (double) getOrDefault(mergeThreshold());
  }
}
