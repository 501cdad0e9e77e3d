"""The estimator of topics, and its model."""

from typing import Any, cast

from pyspark.ml.linalg import Matrix
from pyspark.sql import DataFrame

from stickbreak.spark._generated import (
    HierarchicalDirichletProcessArguments,
    HierarchicalDirichletProcessParams,
)
from stickbreak.spark._memberships import MembershipModel
from stickbreak.spark._stages import Estimator


class HierarchicalDirichletProcessModel(MembershipModel, HierarchicalDirichletProcessParams):
    """A fitted `HierarchicalDirichletProcess`. A notebook displays it as the fit's report."""

    _noun = "topic"

    def describeTopics(self, maxTermsPerTopic: int = 10) -> DataFrame:
        """A row for each topic: its likeliest `terms`, their `termIndices` and `termWeights`."""
        return cast(DataFrame, self._fetch("describeTopics", maxTermsPerTopic))

    def topicsMatrix(self) -> Matrix:
        """Word probabilities: a row for each of the `terms`, and a column for each topic."""
        return cast(Matrix, self._fetch("topicsMatrix"))

    @property
    def terms(self) -> list[str]:
        """The words, or for counts without a vocabulary the names of their elements."""
        return list(self._fetch("terms"))


class HierarchicalDirichletProcess(
    HierarchicalDirichletProcessArguments, Estimator[HierarchicalDirichletProcessModel]
):
    """Finds the topics of documents without being told how many there are.

    It is used like MLlib's `LDA`, but has no `k`, and reads text, arrays of words or word counts.
    `explainParams()` describes the arguments; the fit chooses the value of one that is None.

    Examples
    --------
    >>> model = HierarchicalDirichletProcess(featuresCol="text").fit(documents)
    >>> model.describeTopics(5).show()
    """

    def _create_model(self, java_model: Any) -> HierarchicalDirichletProcessModel:
        return HierarchicalDirichletProcessModel(java_model)
