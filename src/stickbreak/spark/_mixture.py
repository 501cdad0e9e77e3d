"""The estimator of a Dirichlet process mixture."""

from collections.abc import Sequence
from typing import Any, Literal

from pyspark import keyword_only

from stickbreak.spark._mixture_model import DirichletProcessMixtureModel
from stickbreak.spark._mixture_params import MixtureParams
from stickbreak.spark._params import setter
from stickbreak.spark._stages import Estimator


class DirichletProcessMixture(Estimator[DirichletProcessMixtureModel], MixtureParams):
    """Clusters rows without being told how many clusters there are.

    It is used like MLlib's `GaussianMixture`, but has no `k`. `explainParams()` describes the
    arguments; the fit chooses the value of one that is None.

    Examples
    --------
    >>> model = DirichletProcessMixture(seed=7).fit(points)
    >>> model.transform(points).groupBy("prediction").count().show()
    """

    _input_kwargs: dict[str, Any]

    @keyword_only
    def __init__(
        self,
        *,
        featuresCol: str = "features",
        weightCol: str | None = None,
        categoricalFeatures: Sequence[str] = (),
        countFeatures: Sequence[str] = (),
        previousModel: str | None = None,
        predictionCol: str = "prediction",
        probabilityCol: str = "probability",
        componentCol: str = "",
        logDensityCol: str = "",
        clusters: int | None = None,
        seed: int = 1,
        partitions: int | None = None,
        tree: Literal["neighbours", "fold"] = "neighbours",
        engine: Literal["auto", "driver", "spark"] = "auto",
        sampler: Literal[
            "anchored",
            "slice",
            "hybrid",
            "consensus",
            "accelerated",
            "collapsed",
            "ordered",
            "variational",
            "sugs",
            "vsugs",
            "asugs",
        ] = "anchored",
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
        family: Literal[
            "gaussian",
            "diagonal",
            "location",
            "multinomial",
            "bernoulli",
            "categorical",
            "poisson",
            "student-t",
            "logistic-normal",
        ]
        | None = None,
        noiseVariance: float | None = None,
        priorMean: float | None = None,
        priorVariance: float | None = None,
    ) -> None:
        super().__init__("stickbreak.spark.DirichletProcessMixture")
        self.setParams(**self._input_kwargs)

    def _create_model(self, java_model: Any) -> DirichletProcessMixtureModel:
        return DirichletProcessMixtureModel(java_model)

    setWeightCol = setter(MixtureParams.weightCol)
    setCategoricalFeatures = setter(MixtureParams.categoricalFeatures)
    setCountFeatures = setter(MixtureParams.countFeatures)
    setPreviousModel = setter(MixtureParams.previousModel)
    setClusters = setter(MixtureParams.clusters)
    setSeed = setter(MixtureParams.seed)
    setPartitions = setter(MixtureParams.partitions)
    setTree = setter(MixtureParams.tree)
    setEngine = setter(MixtureParams.engine)
    setSampler = setter(MixtureParams.sampler)
    setInit = setter(MixtureParams.init)
    setChains = setter(MixtureParams.chains)
    setRounds = setter(MixtureParams.rounds)
    setBurnIn = setter(MixtureParams.burnIn)
    setMoves = setter(MixtureParams.moves)
    setSplitMergeRate = setter(MixtureParams.splitMergeRate)
    setLocalSweeps = setter(MixtureParams.localSweeps)
    setAnchors = setter(MixtureParams.anchors)
    setMergeThreshold = setter(MixtureParams.mergeThreshold)
    setPrior = setter(MixtureParams.prior)
    setAlpha = setter(MixtureParams.alpha)
    setDiscount = setter(MixtureParams.discount)
    setFamily = setter(MixtureParams.family)
    setNoiseVariance = setter(MixtureParams.noiseVariance)
    setPriorMean = setter(MixtureParams.priorMean)
    setPriorVariance = setter(MixtureParams.priorVariance)
