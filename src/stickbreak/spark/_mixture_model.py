"""The fitted Dirichlet process mixture, and its summary."""

import json
import operator
import warnings
from collections.abc import Sequence
from typing import Any, Self, cast

from pyspark.ml.linalg import Vector
from pyspark.ml.param import TypeConverters
from pyspark.sql import DataFrame

from stickbreak.spark._generated import DirichletProcessMixtureParams
from stickbreak.spark._params import text
from stickbreak.spark._stages import Model
from stickbreak.spark._summary import Summary


class DirichletProcessMixtureSummary(Summary):
    """What a fit found in its own data. Only `predictions` and its columns read that data again."""

    @property
    def predictions(self) -> DataFrame:
        """The fit's data with the model's output columns."""
        return self._frame("predictions")

    @property
    def cluster(self) -> DataFrame:
        """The prediction column of `predictions`."""
        return self._frame("cluster")

    @property
    def probability(self) -> DataFrame:
        """The probability column of `predictions`."""
        return self._frame("probability")

    @property
    def groups(self) -> DataFrame:
        """After a fit with `groupCol`, a row for each group: its rows, clusters and verdict."""
        return self._frame("groups")

    @property
    def profiles(self) -> DataFrame:
        """A row for each cluster: its size, stability, name and rule, and what sets it apart."""
        return self._frame("profiles")

    @property
    def centres(self) -> DataFrame:
        """A row for each cluster and feature: the mean, spread, quartiles, zeros and gaps."""
        return self._frame("centres")

    @property
    def otherColumns(self) -> DataFrame:
        """A row for each cluster and each of `describeCols`: its figures, values or words."""
        return self._frame("otherColumns")

    @property
    def outlierRows(self) -> int:
        """How many rows lie beyond `outliers`, and so in no cluster."""
        return int(self._call_java("outlierRows"))

    @property
    def changes(self) -> DataFrame:
        """What became of the clusters of `previousModel`. Empty without one."""
        return self._frame("changes")

    @property
    def featuresCol(self) -> str:
        return str(self._call_java("featuresCol"))

    @property
    def predictionCol(self) -> str:
        return str(self._call_java("predictionCol"))

    @property
    def probabilityCol(self) -> str:
        return str(self._call_java("probabilityCol"))

    @property
    def k(self) -> int:
        """The number of clusters."""
        return int(self._call_java("k"))

    @property
    def clearGroups(self) -> bool:
        """Whether the rows show groups, beyond what one uneven group would."""
        return bool(self._call_java("clearGroups"))

    @property
    def stable(self) -> bool:
        """Whether the `agreement` is high enough to rely on the clusters."""
        return bool(self._call_java("stable"))

    @property
    def agreement(self) -> float:
        """The mean adjusted Rand index between the clusters and those of resampled rows."""
        return float(self._call_java("agreement"))

    @property
    def coarser(self) -> int | None:
        """The number of clusters in the best coarser answer, if there is one."""
        return cast(int | None, self._call_java("coarser"))

    @property
    def finer(self) -> int | None:
        """The number of clusters in the best finer answer, if there is one."""
        return cast(int | None, self._call_java("finer"))

    @property
    def representation(self) -> str:
        """The space that the fit was in: "columns" or "neighbours"."""
        return str(self._call_java("representation"))

    @property
    def clusterSizes(self) -> list[int]:
        """How many rows are predicted to be in each cluster, in the order of `clusterIds`."""
        return list(self._call_java("clusterSizes"))

    @property
    def logLikelihood(self) -> float:
        """The sum of the rows' natural log densities, in the input's units."""
        return float(self._call_java("logLikelihood"))


class DirichletProcessMixtureModel(Model, DirichletProcessMixtureParams):
    """A fitted `DirichletProcessMixture`. A notebook displays it as the fit's report."""

    _noun = "cluster"

    view = text("view", "What recut and forGroup have chosen, as JSON. Use those to set it.")[0]

    def getK(self) -> int:
        """The number of clusters."""
        return int(self._fetch("getK"))

    @property
    def clusterIds(self) -> list[int]:
        """The clusters by falling size: 0, 1, 2 and so on, unless `previousModel` gave the ids."""
        return list(self._fetch("clusterIds"))

    @property
    def clusterNames(self) -> list[str]:
        """A short name for each cluster, in the order of `clusterIds`."""
        return list(self._fetch("clusterNames"))

    @property
    def numComponents(self) -> int:
        """The number of the mixture's components. A cluster is a group of them."""
        return int(self._fetch("numComponents"))

    @property
    def numFeatures(self) -> int:
        return int(self._fetch("numFeatures"))

    @property
    def weights(self) -> list[float]:
        """The weight of each cluster, in the order of `clusterIds`."""
        return list(self._fetch("weights"))

    @property
    def gaussiansDF(self) -> DataFrame:
        """The `mean` and `cov` of each cluster, in the order of `clusterIds`."""
        return cast(DataFrame, self._fetch("gaussiansDF"))

    @property
    def summary(self) -> DirichletProcessMixtureSummary:
        return DirichletProcessMixtureSummary(self._java_summary())

    def predict(self, value: Vector | Sequence[float]) -> int:
        """The likeliest cluster of one row, or -1 for a row beyond `outliers`."""
        return int(self._fetch("predict", TypeConverters.toVector(value)))

    def predictProbability(self, value: Vector | Sequence[float]) -> Vector:
        """The probability of each cluster for one row, by the cluster's id."""
        return cast(Vector, self._fetch("predictProbability", TypeConverters.toVector(value)))

    def unlikeFeatures(self, dataset: DataFrame) -> list[str]:
        """The features in which these rows are unlike the fit's. It reads the rows once."""
        return list(self._fetch("unlikeFeatures", dataset))

    def draw(self, rows: int, seed: int = 1) -> DataFrame:
        """Rows from the posterior predictive, in the model's columns and the input's units."""
        return cast(DataFrame, self._fetch("draw", operator.index(rows), operator.index(seed)))

    def recut(
        self,
        clusters: int | None = None,
        *,
        minClusters: int | None = None,
        maxClusters: int | None = None,
        minClusterSize: int | None = None,
    ) -> Self:
        """A copy with another cut of the tree of components, with no refit and no summary."""
        bounds = {
            "clusters": clusters,
            "minClusters": minClusters,
            "maxClusters": maxClusters,
            "minClusterSize": minClusterSize,
        }
        given = {name: operator.index(most) for name, most in bounds.items() if most is not None}
        group = {name: value for name, value in self._chosen().items() if name == "group"}
        return self._viewing(group | given)

    @property
    def groups(self) -> list[str]:
        """The values of `groupCol` that have a model, as text. Empty without groups."""
        return list(self._fetch("groups"))

    def forGroup(self, group: object) -> Self:
        """The ordinary model of one of the `groups`."""
        return self._viewing(self._chosen() | {"group": str(group)})

    def _chosen(self) -> dict[str, Any]:
        return dict(json.loads(self.getOrDefault(self.view))) if self.isSet(self.view) else {}

    def _viewing(self, chosen: dict[str, Any]) -> Self:
        copy = self.copy({self.view: json.dumps(chosen)})
        copy._remote_summary = None
        for warning in copy._fetch("cutWarnings"):
            warnings.warn(warning, stacklevel=3)
        return copy

    def _shares(self) -> list[tuple[int, float]]:
        if self.groups:
            return []
        return list(zip(self.clusterIds, self.weights, strict=True))
