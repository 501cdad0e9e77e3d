"""The estimator of latent features, and its model."""

from typing import Any, cast

from pyspark.ml.linalg import Matrix

from stickbreak.spark._generated import IndianBuffetProcessArguments, IndianBuffetProcessParams
from stickbreak.spark._memberships import MembershipModel
from stickbreak.spark._stages import Estimator


class IndianBuffetProcessModel(MembershipModel, IndianBuffetProcessParams):
    """A fitted `IndianBuffetProcess`. A notebook displays it as the fit's report."""

    _noun = "feature"

    def effectsMatrix(self) -> Matrix:
        """Effects: a row for each element of the input, and a column for each feature."""
        return cast(Matrix, self._fetch("effectsMatrix"))


class IndianBuffetProcess(IndianBuffetProcessArguments, Estimator[IndianBuffetProcessModel]):
    """Finds latent features, of which a row may hold several, without being told how many.

    `explainParams()` describes the arguments; the fit chooses the value of one that is None.

    Examples
    --------
    >>> model = IndianBuffetProcess(seed=7).fit(rows)
    >>> model.transform(rows).groupBy("prediction").count().show()
    """

    def _create_model(self, java_model: Any) -> IndianBuffetProcessModel:
        return IndianBuffetProcessModel(java_model)
