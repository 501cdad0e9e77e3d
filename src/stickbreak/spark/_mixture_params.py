"""The params that the mixture's estimator and model share. A test holds them to Java's."""

from stickbreak.spark._params import getter, real, setter, text, texts, whole
from stickbreak.spark._shared_params import SharedParams


class MixtureParams(SharedParams):
    featuresCol = text("featuresCol", "The input column of vectors or arrays of numbers.")
    weightCol = text(
        "weightCol", "The column of row weights. Unset or empty, all rows weigh the same."
    )
    categoricalFeatures = texts("categoricalFeatures", "The names of features that are categories.")
    countFeatures = texts("countFeatures", "The names of features that are counts.")
    previousModel = text(
        "previousModel",
        "The folder of a saved model to start from, whose cluster ids are kept. Unset or empty, "
        "the fit starts afresh.",
    )
    predictionCol = text(
        "predictionCol", "The output column of each row's likeliest cluster. Empty leaves it out."
    )
    probabilityCol = text(
        "probabilityCol",
        "The output column of each row's probabilities, as a vector by cluster. Empty leaves it "
        "out.",
    )
    componentCol = text(
        "componentCol", "The output column of each row's component. Empty leaves it out."
    )
    logDensityCol = text(
        "logDensityCol",
        "The output column of each row's natural log density, in the input's units. Empty leaves "
        "it out.",
    )
    clusters = whole(
        "clusters",
        "Cuts the tree of components into this many clusters. Default: chosen from the data. Must"
        " be a whole number from 1 to 100000.",
    )
    tree = text(
        "tree",
        "How components are grouped into clusters: by valleys and neighbouring rows, or by FOLD. "
        "Must be one of neighbours, fold.",
    )
    sampler = text(
        "sampler",
        "The sampler. consensus is approximate, as are variational and the one-pass sugs, vsugs "
        "and asugs, which give one answer and no draws; the others are exact. collapsed and "
        "ordered run on the driver alone. The student-t and logistic-normal families always take "
        "accelerated. Must be one of anchored, slice, hybrid, consensus, accelerated, collapsed, "
        "ordered, variational, sugs, vsugs, asugs.",
    )
    init = text(
        "init",
        "Where chains start: at the search's mode, in one component, or in up to 50 at random. "
        "Must be one of search, one, random.",
    )
    chains = whole(
        "chains",
        "Independent chains, which share each pass over the rows. Must be a whole number from 1 "
        "to 64.",
    )
    moves = text(
        "moves",
        "The moves within a shard, for collapsed, consensus and the local components of anchored. "
        "Default: gibbs,sequential, or for anchored its Gibbs sweep alone. Must be one or more of "
        "gibbs, sequential, restricted-gibbs, particle-gibbs, ebb-flow, exchange, permutation, "
        "joined by commas.",
    )
    splitMergeRate = real(
        "splitMergeRate",
        "For anchored: the share of rounds that also propose a split or merge across shards; 0 "
        "leaves only moves of one row. Default: 0.02, or 1 with no search. Must be a number "
        "from 0 to 1.",
    )
    localSweeps = whole(
        "localSweeps",
        "For hybrid: sweeps between global steps. Default: 3. Must be a whole number from 1 to "
        "1000.",
    )
    anchors = whole(
        "anchors",
        "For consensus: rows that all shards share. Default: about one shard's worth, up to "
        "2,000. Must be a whole number from 1 to 5000.",
    )
    mergeThreshold = real(
        "mergeThreshold",
        "For consensus: clusters merge if they differ in less than this share of their anchors. "
        "Default: 0.5. Must be a number above 0 and at most 0.5.",
    )
    prior = text(
        "prior",
        "The prior on partitions: Dirichlet process, Pitman-Yor, mixture of finite mixtures, or "
        "geometric or exchangeable stick-breaking, which take the ordered sampler. Default: dp, "
        "unless a discount is given. Must be one of dp, pitman-yor, mfm, geometric, exchangeable.",
    )
    alpha = real(
        "alpha",
        "Fixes the concentration, or for mfm the Poisson rate of the number of components. "
        "Default: learned. Must be a number above 0.",
    )
    discount = real(
        "discount",
        "The Pitman-Yor discount. Default for that prior: 0.25. Must be a number from 0 to below "
        "1.",
    )
    family = text(
        "family",
        "The components, for columns not declared categorical or counts. Default: gaussian, or "
        "multinomial for wide sparse counts. Must be one of gaussian, diagonal, location, "
        "multinomial, bernoulli, categorical, poisson, student-t, logistic-normal.",
    )
    noiseVariance = real(
        "noiseVariance",
        "For the location family: the variance of each column within a component. Must be a "
        "number above 0.",
    )
    priorMean = real(
        "priorMean",
        "For the location family: the prior mean of a centre. Default: the data's centre. Must be"
        " a finite number.",
    )
    priorVariance = real(
        "priorVariance",
        "For the location family: the prior variance of a centre. Default: the data's. Must be a "
        "number above 0.",
    )

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(
            featuresCol="features",
            categoricalFeatures=[],
            countFeatures=[],
            predictionCol="prediction",
            probabilityCol="probability",
            componentCol="",
            logDensityCol="",
            tree="neighbours",
            sampler="anchored",
            init="search",
            chains=1,
        )

    getFeaturesCol = getter(featuresCol)
    getWeightCol = getter(weightCol)
    getCategoricalFeatures = getter(categoricalFeatures)
    getCountFeatures = getter(countFeatures)
    getPreviousModel = getter(previousModel)
    getPredictionCol = getter(predictionCol)
    getProbabilityCol = getter(probabilityCol)
    getComponentCol = getter(componentCol)
    getLogDensityCol = getter(logDensityCol)
    getClusters = getter(clusters)
    getTree = getter(tree)
    getSampler = getter(sampler)
    getInit = getter(init)
    getChains = getter(chains)
    getMoves = getter(moves)
    getSplitMergeRate = getter(splitMergeRate)
    getLocalSweeps = getter(localSweeps)
    getAnchors = getter(anchors)
    getMergeThreshold = getter(mergeThreshold)
    getPrior = getter(prior)
    getAlpha = getter(alpha)
    getDiscount = getter(discount)
    getFamily = getter(family)
    getNoiseVariance = getter(noiseVariance)
    getPriorMean = getter(priorMean)
    getPriorVariance = getter(priorVariance)

    # The others change nothing in a fitted model, so only the estimator can set them.
    setFeaturesCol = setter(featuresCol)
    setPredictionCol = setter(predictionCol)
    setProbabilityCol = setter(probabilityCol)
    setComponentCol = setter(componentCol)
    setLogDensityCol = setter(logDensityCol)
