"""The estimator of a Dirichlet process mixture."""

from typing import Any

from stickbreak.spark._generated import DirichletProcessMixtureArguments
from stickbreak.spark._mixture_model import DirichletProcessMixtureModel
from stickbreak.spark._stages import Estimator


class DirichletProcessMixture(
    DirichletProcessMixtureArguments, Estimator[DirichletProcessMixtureModel]
):
    """Clusters rows without being told how many clusters there are.

    It is used like MLlib's `GaussianMixture`, but has no `k`. `explainParams()` describes the
    arguments; the fit chooses the value of one that is None.

    Examples
    --------
    >>> model = DirichletProcessMixture(seed=7).fit(points)
    >>> model.transform(points).groupBy("prediction").count().show()
    """

    def _create_model(self, java_model: Any) -> DirichletProcessMixtureModel:
        return DirichletProcessMixtureModel(java_model)
