"""The params of every stage, generated from Java's definitions. Do not edit.

To regenerate, run: scripts/test -Dtest=PythonParamsTest -Dregenerate
"""

# fmt: off
from collections.abc import Sequence
from typing import Literal

from pyspark import keyword_only
from pyspark.ml.param import Params

from stickbreak.spark._params import real, setter, text, texts, whole
from stickbreak.spark._stages import Configurable


class DirichletProcessMixtureParams(Params):
    featuresCol, getFeaturesCol = text("featuresCol", "The input column of vectors or arrays of numbers.")
    setFeaturesCol = setter(featuresCol)
    inputCols, getInputCols = texts("inputCols", "The input columns, in place of featuresCol: numbers, vectors, dates, and text, whose values are categories.")
    setInputCols = setter(inputCols)
    weightCol, getWeightCol = text("weightCol", "The column of row weights. Unset or empty, all rows weigh the same.")
    groupCol, getGroupCol = text("groupCol", "The column whose every value, such as a store, has a model of its own. Unset or empty, all rows share one.")
    setGroupCol = setter(groupCol)
    knownCol, getKnownCol = text("knownCol", "The column of labels that are known for some rows, and null or empty for the others. They guide and name the clusters.")
    categoricalFeatures, getCategoricalFeatures = texts("categoricalFeatures", "The names of features that are categories.")
    countFeatures, getCountFeatures = texts("countFeatures", "The names of features that are counts.")
    dateFeatures, getDateFeatures = texts("dateFeatures", "The names of features that are seconds since 1970, which are shown as dates.")
    describeCols, getDescribeCols = texts("describeCols", "Columns that are no features, by which the clusters are also described and named.")
    previousModel, getPreviousModel = text("previousModel", "The folder of a saved model to start from, whose cluster ids are kept. Unset or empty, the fit starts afresh.")
    predictionCol, getPredictionCol = text("predictionCol", "The output column of each row's likeliest cluster. Empty leaves it out.")
    setPredictionCol = setter(predictionCol)
    probabilityCol, getProbabilityCol = text("probabilityCol", "The output column of each row's probabilities, as a vector by cluster. Empty leaves it out.")
    setProbabilityCol = setter(probabilityCol)
    componentCol, getComponentCol = text("componentCol", "The output column of each row's component. Empty leaves it out.")
    setComponentCol = setter(componentCol)
    logDensityCol, getLogDensityCol = text("logDensityCol", "The output column of each row's natural log density, in the input's units. Empty leaves it out.")
    setLogDensityCol = setter(logDensityCol)
    outlierCol, getOutlierCol = text("outlierCol", "The output column of each row's tail probability, which is near 0 for an outlier. Empty leaves it out.")
    setOutlierCol = setter(outlierCol)
    reasonCol, getReasonCol = text("reasonCol", "The output column of the features that make a row odd. Empty leaves it out.")
    setReasonCol = setter(reasonCol)
    nameCol, getNameCol = text("nameCol", "The output column of the name of each row's cluster. Empty leaves it out.")
    setNameCol = setter(nameCol)
    mapCol, getMapCol = text("mapCol", "The output column of each row's place on the report's map. Empty leaves it out.")
    setMapCol = setter(mapCol)
    clusters, getClusters = whole("clusters", "Cuts the tree of components into this many clusters. Default: chosen from the data. Must be a whole number from 1 to 100000.")
    minClusters, getMinClusters = whole("minClusters", "Takes the best cut with at least this many clusters. Must be a whole number from 1 to 100000.")
    maxClusters, getMaxClusters = whole("maxClusters", "Takes the best cut with at most this many clusters. Must be a whole number from 1 to 100000.")
    minClusterSize, getMinClusterSize = whole("minClusterSize", "Joins each cluster with fewer of the fit's rows to its neighbour in the tree. Must be a whole number from 1 to 2147483647.")
    outliers, getOutliers = real("outliers", "Gives the cluster -1 to rows whose tail probability is below this, such as 0.001. Must be a number from 0 to 0.5.")
    setOutliers = setter(outliers)
    rowValues, getRowValues = text("rowValues", "hide leaves the values of single rows out of the report and the summary. Must be one of show, hide.")
    seed, getSeed = whole("seed", "Seed of all random numbers. Must be a whole number.")
    partitions, getPartitions = whole("partitions", "Shards that the rows are dealt to. Default: by the table's size, never by the cores. Must be a whole number from 1 to 100000.")
    representation, getRepresentation = text("representation", "The space to fit in: the table's columns, or an embedding of its rows' nearest neighbours. auto takes the embedding for a wide table whose groups are not Gaussian. Must be one of auto, columns, neighbours.")
    tree, getTree = text("tree", "How components are grouped into clusters: by the links between neighbouring rows, or by FOLD. Must be one of neighbours, fold.")
    engine, getEngine = text("engine", "Where the sweeps run. auto keeps small tables on the driver. Must be one of auto, driver, spark.")
    cyclic, getCyclic = text("cyclic", "Columns whose values go round, so that the end of a period lies next to its start. Must be columns with their periods, such as hour=24,month=12.")
    metric, getMetric = text("metric", "How rows are compared. cosine looks only at their directions, and not at their lengths. Must be one of euclidean, cosine.")
    sampler, getSampler = text("sampler", "The sampler. It is exact unless it is consensus, variational, sugs, vsugs or asugs. It runs on the driver alone if it is collapsed or ordered. The student-t or logistic-normal family always takes accelerated. Must be one of anchored, slice, hybrid, consensus, accelerated, collapsed, ordered, variational, sugs, vsugs, asugs.")
    init, getInit = text("init", "Where chains start: at the search's mode, in one component, or in up to 50 at random. Must be one of search, one, random.")
    chains, getChains = whole("chains", "Independent chains, which share each pass over the rows. Must be a whole number from 1 to 64.")
    rounds, getRounds = whole("rounds", "Rounds to keep. Default: until the diagnostics are met or a budget by size ends. Must be a whole number from 1 to 100000000.")
    burnIn, getBurnIn = whole("burnIn", "Rounds to discard first. Default: by the table's size. Must be a whole number from 0 to 100000000.")
    moves, getMoves = text("moves", "The moves within a shard, for collapsed, consensus and the local components of anchored. Default: gibbs,sequential, or for anchored its Gibbs sweep alone. Must be one or more of gibbs, sequential, restricted-gibbs, particle-gibbs, ebb-flow, exchange, permutation, joined by commas.")
    splitMergeRate, getSplitMergeRate = real("splitMergeRate", "For anchored: the share of rounds that also propose a split or merge across shards; 0 leaves only moves of one row. Default: 0.02, or 1 with no search. Must be a number from 0 to 1.")
    localSweeps, getLocalSweeps = whole("localSweeps", "For hybrid: sweeps between global steps. Default: 3. Must be a whole number from 1 to 1000.")
    anchors, getAnchors = whole("anchors", "For consensus: rows that all shards share. Default: about one shard's worth, up to 2,000. Must be a whole number from 1 to 5000.")
    mergeThreshold, getMergeThreshold = real("mergeThreshold", "For consensus: clusters merge if they differ in less than this share of their anchors. Default: 0.5. Must be a number above 0 and at most 0.5.")
    prior, getPrior = text("prior", "The prior on partitions: Dirichlet process, Pitman-Yor, mixture of finite mixtures, or geometric or exchangeable stick-breaking, which take the ordered sampler. Default: dp, unless a discount is given. Must be one of dp, pitman-yor, mfm, geometric, exchangeable.")
    alpha, getAlpha = real("alpha", "Fixes the concentration, or for mfm the Poisson rate of the number of components. Default: learned. Must be a number above 0.")
    discount, getDiscount = real("discount", "The Pitman-Yor discount. Default for that prior: 0.25. Must be a number from 0 to below 1.")
    family, getFamily = text("family", "The components, for columns not declared categorical or counts. Default: gaussian, or multinomial for wide sparse counts. Must be one of gaussian, diagonal, location, multinomial, bernoulli, categorical, poisson, negative-binomial, student-t, logistic-normal.")
    noiseVariance, getNoiseVariance = real("noiseVariance", "For the location family: the variance of each column within a component. Must be a number above 0.")
    priorMean, getPriorMean = real("priorMean", "For the location family: the prior mean of a centre. Default: the data's centre. Must be a finite number.")
    priorVariance, getPriorVariance = real("priorVariance", "For the location family: the prior variance of a centre. Default: the data's. Must be a number above 0.")

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(featuresCol="features", inputCols=[], categoricalFeatures=[], countFeatures=[], dateFeatures=[], describeCols=[], predictionCol="prediction", probabilityCol="probability", componentCol="", logDensityCol="", outlierCol="", reasonCol="", nameCol="", mapCol="", outliers=0.0, rowValues="show", seed=1, representation="auto", tree="neighbours", engine="auto", metric="euclidean", sampler="anchored", init="search", chains=1)


class DirichletProcessMixtureArguments(Configurable, DirichletProcessMixtureParams):
    @keyword_only
    def __init__(
        self,
        *,
        featuresCol: str = "features",
        inputCols: Sequence[str] = (),
        weightCol: str | None = None,
        groupCol: str | None = None,
        knownCol: str | None = None,
        categoricalFeatures: Sequence[str] = (),
        countFeatures: Sequence[str] = (),
        dateFeatures: Sequence[str] = (),
        describeCols: Sequence[str] = (),
        previousModel: str | None = None,
        predictionCol: str = "prediction",
        probabilityCol: str = "probability",
        componentCol: str = "",
        logDensityCol: str = "",
        outlierCol: str = "",
        reasonCol: str = "",
        nameCol: str = "",
        mapCol: str = "",
        clusters: int | None = None,
        minClusters: int | None = None,
        maxClusters: int | None = None,
        minClusterSize: int | None = None,
        outliers: float = 0.0,
        rowValues: Literal["show", "hide"] = "show",
        seed: int = 1,
        partitions: int | None = None,
        representation: Literal["auto", "columns", "neighbours"] = "auto",
        tree: Literal["neighbours", "fold"] = "neighbours",
        engine: Literal["auto", "driver", "spark"] = "auto",
        transform: Literal["auto", "none"] = "auto",
        cyclic: str | None = None,
        metric: Literal["euclidean", "cosine"] = "euclidean",
        sampler: Literal["anchored", "slice", "hybrid", "consensus", "accelerated", "collapsed", "ordered", "variational", "sugs", "vsugs", "asugs"] = "anchored",
        init: Literal["search", "one", "random"] = "search",
        chains: int = 1,
        rounds: int | None = None,
        burnIn: int | None = None,
        moves: str | None = None,
        splitMergeRate: float | None = None,
        localSweeps: int | None = None,
        anchors: int | None = None,
        mergeThreshold: float | None = None,
        prior: Literal["dp", "pitman-yor", "mfm", "geometric", "exchangeable"] | None = None,
        alpha: float | None = None,
        discount: float | None = None,
        family: Literal["gaussian", "diagonal", "location", "multinomial", "bernoulli", "categorical", "poisson", "negative-binomial", "student-t", "logistic-normal"] | None = None,
        noiseVariance: float | None = None,
        priorMean: float | None = None,
        priorVariance: float | None = None,
    ) -> None:
        super().__init__("stickbreak.spark.DirichletProcessMixture")
        self._setDefault(transform="auto")

    setWeightCol = setter(DirichletProcessMixtureParams.weightCol)
    setKnownCol = setter(DirichletProcessMixtureParams.knownCol)
    setCategoricalFeatures = setter(DirichletProcessMixtureParams.categoricalFeatures)
    setCountFeatures = setter(DirichletProcessMixtureParams.countFeatures)
    setDateFeatures = setter(DirichletProcessMixtureParams.dateFeatures)
    setDescribeCols = setter(DirichletProcessMixtureParams.describeCols)
    setPreviousModel = setter(DirichletProcessMixtureParams.previousModel)
    setClusters = setter(DirichletProcessMixtureParams.clusters)
    setMinClusters = setter(DirichletProcessMixtureParams.minClusters)
    setMaxClusters = setter(DirichletProcessMixtureParams.maxClusters)
    setMinClusterSize = setter(DirichletProcessMixtureParams.minClusterSize)
    setRowValues = setter(DirichletProcessMixtureParams.rowValues)
    setSeed = setter(DirichletProcessMixtureParams.seed)
    setPartitions = setter(DirichletProcessMixtureParams.partitions)
    setRepresentation = setter(DirichletProcessMixtureParams.representation)
    setTree = setter(DirichletProcessMixtureParams.tree)
    setEngine = setter(DirichletProcessMixtureParams.engine)
    transform, getTransform = text("transform", "auto warps skewed columns, keeps common zeros from taking over, and reads dummy columns as one factor. none only scales the columns. Must be one of auto, none.")
    setTransform = setter(transform)
    setCyclic = setter(DirichletProcessMixtureParams.cyclic)
    setMetric = setter(DirichletProcessMixtureParams.metric)
    setSampler = setter(DirichletProcessMixtureParams.sampler)
    setInit = setter(DirichletProcessMixtureParams.init)
    setChains = setter(DirichletProcessMixtureParams.chains)
    setRounds = setter(DirichletProcessMixtureParams.rounds)
    setBurnIn = setter(DirichletProcessMixtureParams.burnIn)
    setMoves = setter(DirichletProcessMixtureParams.moves)
    setSplitMergeRate = setter(DirichletProcessMixtureParams.splitMergeRate)
    setLocalSweeps = setter(DirichletProcessMixtureParams.localSweeps)
    setAnchors = setter(DirichletProcessMixtureParams.anchors)
    setMergeThreshold = setter(DirichletProcessMixtureParams.mergeThreshold)
    setPrior = setter(DirichletProcessMixtureParams.prior)
    setAlpha = setter(DirichletProcessMixtureParams.alpha)
    setDiscount = setter(DirichletProcessMixtureParams.discount)
    setFamily = setter(DirichletProcessMixtureParams.family)
    setNoiseVariance = setter(DirichletProcessMixtureParams.noiseVariance)
    setPriorMean = setter(DirichletProcessMixtureParams.priorMean)
    setPriorVariance = setter(DirichletProcessMixtureParams.priorVariance)


class StreamingDirichletProcessMixtureParams(Params):
    featuresCol, getFeaturesCol = text("featuresCol", "The input column of vectors or arrays of numbers.")
    setFeaturesCol = setter(featuresCol)
    outputPath, getOutputPath = text("outputPath", "The folder for the assignments, events, bad rows, model and checkpoint.")
    addColumns, getAddColumns = texts("addColumns", "More columns for the assignments: some of outlier, reason, probabilities and name.")
    halfLife, getHalfLife = real("halfLife", "The rows after which a row counts half. Default: at least 5,000 and two batches, and centres follow their rows. Must be a number of rows from 1.")
    seed, getSeed = whole("seed", "Seed of all random numbers. Must be a whole number.")
    family, getFamily = text("family", "The components. Default: gaussian, or multinomial for wide sparse counts. Must be one of gaussian, multinomial.")
    cyclic, getCyclic = text("cyclic", "Columns whose values go round, so that the end of a period lies next to its start. Must be columns with their periods, such as hour=24,month=12.")
    metric, getMetric = text("metric", "How rows are compared. cosine looks only at their directions, and not at their lengths. Must be one of euclidean, cosine.")
    outliers, getOutliers = real("outliers", "Gives the cluster -1 to rows whose tail probability is below this, such as 0.001. Must be a number from 0 to 0.5.")
    setOutliers = setter(outliers)

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(featuresCol="features", addColumns=[], seed=1, metric="euclidean", outliers=0.0)


class StreamingDirichletProcessMixtureArguments(Configurable, StreamingDirichletProcessMixtureParams):
    @keyword_only
    def __init__(
        self,
        *,
        featuresCol: str = "features",
        outputPath: str | None = None,
        addColumns: Sequence[str] = (),
        halfLife: float | None = None,
        seed: int = 1,
        family: Literal["gaussian", "multinomial"] | None = None,
        transform: Literal["auto", "none"] = "auto",
        cyclic: str | None = None,
        metric: Literal["euclidean", "cosine"] = "euclidean",
        outliers: float = 0.0,
    ) -> None:
        super().__init__("stickbreak.spark.StreamingDirichletProcessMixture")
        self._setDefault(transform="auto")

    setOutputPath = setter(StreamingDirichletProcessMixtureParams.outputPath)
    setAddColumns = setter(StreamingDirichletProcessMixtureParams.addColumns)
    setHalfLife = setter(StreamingDirichletProcessMixtureParams.halfLife)
    setSeed = setter(StreamingDirichletProcessMixtureParams.seed)
    setFamily = setter(StreamingDirichletProcessMixtureParams.family)
    transform, getTransform = text("transform", "auto warps skewed columns, keeps common zeros from taking over, and reads dummy columns as one factor. none only scales the columns. Must be one of auto, none.")
    setTransform = setter(transform)
    setCyclic = setter(StreamingDirichletProcessMixtureParams.cyclic)
    setMetric = setter(StreamingDirichletProcessMixtureParams.metric)


class HierarchicalDirichletProcessParams(Params):
    featuresCol, getFeaturesCol = text("featuresCol", "The input column of text, or of vectors or arrays of word counts.")
    setFeaturesCol = setter(featuresCol)
    vocabulary, getVocabulary = texts("vocabulary", "For counts: the word that each element counts.")
    predictionCol, getPredictionCol = text("predictionCol", "The output column of each document's largest topic. Empty leaves it out.")
    setPredictionCol = setter(predictionCol)
    topicDistributionCol, getTopicDistributionCol = text("topicDistributionCol", "The output column of each document's shares, as a vector by topic. Empty leaves it out.")
    setTopicDistributionCol = setter(topicDistributionCol)
    holdout, getHoldout = real("holdout", "The share of documents kept out of the fit to measure perplexity. Default: 0.05, at most about 2,000 documents, and none of fewer than 50. Must be a number from 0 to 0.5.")
    seed, getSeed = whole("seed", "Seed of all random numbers. Must be a whole number.")
    partitions, getPartitions = whole("partitions", "Shards that the rows are dealt to. Default: by the table's size, never by the cores. Must be a whole number from 1 to 100000.")
    engine, getEngine = text("engine", "Where the sweeps run. auto keeps small tables on the driver. Must be one of auto, driver, spark.")
    sampler, getSampler = text("sampler", "The sampler. Both are exact. Must be one of hybrid, slice.")
    rounds, getRounds = whole("rounds", "Rounds to keep. Default: until the diagnostics are met or a budget by size ends. Must be a whole number from 1 to 100000000.")
    burnIn, getBurnIn = whole("burnIn", "Rounds to discard first. Default: by the table's size. Must be a whole number from 0 to 100000000.")
    alpha, getAlpha = real("alpha", "Fixes the concentration of topics within a document. Default: learned, or 0.5 for short texts. Must be a number from 0.001 to 1000.")
    gamma, getGamma = real("gamma", "Fixes the concentration of topics in the corpus. Default: learned. Must be a number from 0.001 to 1000.")
    clusters, getClusters = whole("clusters", "Cuts the tree of topics into this many. Default: chosen from the data. Must be a whole number from 1 to 100000.")
    minClusters, getMinClusters = whole("minClusters", "Takes a cut with at least this many topics. Must be a whole number from 1 to 100000.")
    maxClusters, getMaxClusters = whole("maxClusters", "Takes a cut with at most this many topics. Must be a whole number from 1 to 100000.")
    minClusterSize, getMinClusterSize = whole("minClusterSize", "Joins each topic with fewer of the fit's documents, by an estimate, to its neighbour in the tree. Must be a whole number from 1 to 2147483647.")
    stopWords, getStopWords = text("stopWords", "For text: the language whose commonest words are left out. Must be one of danish, dutch, english, finnish, french, german, hungarian, italian, norwegian, portuguese, russian, spanish, swedish, turkish, none.")
    skipWords, getSkipWords = text("skipWords", "For text: more words to leave out. Must be words with commas or white space between them.")
    tokeniser, getTokeniser = text("tokeniser", "For text: how it is split into words. It is unicode unless set, and spaces suits text that is already cut. Must be one of unicode, spaces, letters.")
    phrases, getPhrases = text("phrases", "For text: whether two words that mostly stand together count as one. Must be one of auto, none.")

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(featuresCol="features", vocabulary=[], predictionCol="prediction", topicDistributionCol="topicDistribution", seed=1, engine="auto", sampler="hybrid", stopWords="english", phrases="auto")


class HierarchicalDirichletProcessArguments(Configurable, HierarchicalDirichletProcessParams):
    @keyword_only
    def __init__(
        self,
        *,
        featuresCol: str = "features",
        vocabulary: Sequence[str] = (),
        predictionCol: str = "prediction",
        topicDistributionCol: str = "topicDistribution",
        holdout: float | None = None,
        seed: int = 1,
        partitions: int | None = None,
        engine: Literal["auto", "driver", "spark"] = "auto",
        sampler: Literal["hybrid", "slice"] = "hybrid",
        rounds: int | None = None,
        burnIn: int | None = None,
        alpha: float | None = None,
        gamma: float | None = None,
        clusters: int | None = None,
        minClusters: int | None = None,
        maxClusters: int | None = None,
        minClusterSize: int | None = None,
        stopWords: Literal["danish", "dutch", "english", "finnish", "french", "german", "hungarian", "italian", "norwegian", "portuguese", "russian", "spanish", "swedish", "turkish", "none"] = "english",
        skipWords: str | None = None,
        tokeniser: Literal["unicode", "spaces", "letters"] | None = None,
        phrases: Literal["auto", "none"] = "auto",
    ) -> None:
        super().__init__("stickbreak.spark.HierarchicalDirichletProcess")

    setVocabulary = setter(HierarchicalDirichletProcessParams.vocabulary)
    setHoldout = setter(HierarchicalDirichletProcessParams.holdout)
    setSeed = setter(HierarchicalDirichletProcessParams.seed)
    setPartitions = setter(HierarchicalDirichletProcessParams.partitions)
    setEngine = setter(HierarchicalDirichletProcessParams.engine)
    setSampler = setter(HierarchicalDirichletProcessParams.sampler)
    setRounds = setter(HierarchicalDirichletProcessParams.rounds)
    setBurnIn = setter(HierarchicalDirichletProcessParams.burnIn)
    setAlpha = setter(HierarchicalDirichletProcessParams.alpha)
    setGamma = setter(HierarchicalDirichletProcessParams.gamma)
    setClusters = setter(HierarchicalDirichletProcessParams.clusters)
    setMinClusters = setter(HierarchicalDirichletProcessParams.minClusters)
    setMaxClusters = setter(HierarchicalDirichletProcessParams.maxClusters)
    setMinClusterSize = setter(HierarchicalDirichletProcessParams.minClusterSize)
    setStopWords = setter(HierarchicalDirichletProcessParams.stopWords)
    setSkipWords = setter(HierarchicalDirichletProcessParams.skipWords)
    setTokeniser = setter(HierarchicalDirichletProcessParams.tokeniser)
    setPhrases = setter(HierarchicalDirichletProcessParams.phrases)


class IndianBuffetProcessParams(Params):
    featuresCol, getFeaturesCol = text("featuresCol", "The input column of vectors or arrays of numbers.")
    setFeaturesCol = setter(featuresCol)
    inputCols, getInputCols = texts("inputCols", "The input columns of numbers or vectors, in place of featuresCol.")
    setInputCols = setter(inputCols)
    predictionCol, getPredictionCol = text("predictionCol", "The output column of the ids of the latent features that each row likely holds. Empty leaves it out.")
    setPredictionCol = setter(predictionCol)
    probabilityCol, getProbabilityCol = text("probabilityCol", "The output column of each row's probabilities, as a vector by latent feature. Empty leaves it out.")
    setProbabilityCol = setter(probabilityCol)
    family, getFamily = text("family", "How features make a row: they add up under Gaussian noise, set the chances of counts, or switch categories. Must be one of gaussian, binomial, double.")
    sampler, getSampler = text("sampler", "The sampler, which follows from the family: hybrid (exact) for gaussian, else consensus (approximate). Must be one of hybrid, consensus.")
    seed, getSeed = whole("seed", "Seed of all random numbers. Must be a whole number.")
    partitions, getPartitions = whole("partitions", "Shards that the rows are dealt to. Default: by the table's size, never by the cores. Must be a whole number from 1 to 100000.")
    engine, getEngine = text("engine", "Where the sweeps run. auto keeps small tables on the driver. Must be one of auto, driver, spark.")
    rounds, getRounds = whole("rounds", "Rounds to keep. Default: until the diagnostics are met or a budget by size ends. Must be a whole number from 1 to 100000000.")
    burnIn, getBurnIn = whole("burnIn", "Rounds to discard first. Default: by the table's size. Must be a whole number from 0 to 100000000.")
    alpha, getAlpha = real("alpha", "Fixes the mass, the number of features that a row is expected to hold. Default: learned. Must be a number above 0.")
    trials, getTrials = whole("trials", "For binomial: the trials behind every count. Default: the second half of the columns holds the totals of the first. Must be a whole number from 1 to 16777216.")
    anchors, getAnchors = whole("anchors", "For consensus: rows that all shards share. Default: about one shard's worth, up to 2,000. Must be a whole number from 1 to 5000.")
    mergeThreshold, getMergeThreshold = real("mergeThreshold", "For consensus: clusters merge if they differ in less than this share of their anchors. Default: 0.5. Must be a number above 0 and at most 0.5.")

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(featuresCol="features", inputCols=[], predictionCol="prediction", probabilityCol="probability", family="gaussian", seed=1, engine="auto")


class IndianBuffetProcessArguments(Configurable, IndianBuffetProcessParams):
    @keyword_only
    def __init__(
        self,
        *,
        featuresCol: str = "features",
        inputCols: Sequence[str] = (),
        predictionCol: str = "prediction",
        probabilityCol: str = "probability",
        family: Literal["gaussian", "binomial", "double"] = "gaussian",
        sampler: Literal["hybrid", "consensus"] | None = None,
        seed: int = 1,
        partitions: int | None = None,
        engine: Literal["auto", "driver", "spark"] = "auto",
        rounds: int | None = None,
        burnIn: int | None = None,
        alpha: float | None = None,
        trials: int | None = None,
        anchors: int | None = None,
        mergeThreshold: float | None = None,
    ) -> None:
        super().__init__("stickbreak.spark.IndianBuffetProcess")

    setFamily = setter(IndianBuffetProcessParams.family)
    setSampler = setter(IndianBuffetProcessParams.sampler)
    setSeed = setter(IndianBuffetProcessParams.seed)
    setPartitions = setter(IndianBuffetProcessParams.partitions)
    setEngine = setter(IndianBuffetProcessParams.engine)
    setRounds = setter(IndianBuffetProcessParams.rounds)
    setBurnIn = setter(IndianBuffetProcessParams.burnIn)
    setAlpha = setter(IndianBuffetProcessParams.alpha)
    setTrials = setter(IndianBuffetProcessParams.trials)
    setAnchors = setter(IndianBuffetProcessParams.anchors)
    setMergeThreshold = setter(IndianBuffetProcessParams.mergeThreshold)
