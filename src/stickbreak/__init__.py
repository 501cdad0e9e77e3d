"""Bayesian nonparametric clustering on Apache Spark.

The names in `__all__` are public. Modules whose names begin with `_` may change in any release.
"""

import sys
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from stickbreak._files import jar_path
from stickbreak._session import session

_CLUSTERER_NEEDS = ("pandas", "pyarrow", "sklearn")

if TYPE_CHECKING:
    from stickbreak._clusterer.estimator import Clusterer
    from stickbreak.spark import (
        DirichletProcessMixture,
        DirichletProcessMixtureModel,
        DirichletProcessMixtureSummary,
        HierarchicalDirichletProcess,
        HierarchicalDirichletProcessModel,
        IndianBuffetProcess,
        IndianBuffetProcessModel,
        MembershipSummary,
        StreamingDirichletProcessMixture,
    )
else:
    # On first use, so that the command does not wait for PySpark to load.
    def __getattr__(name):
        if name == "Clusterer":
            if name not in __all__:
                raise ImportError(
                    "Clusterer needs pandas, pyarrow and scikit-learn. Install them with pip, and "
                    "restart Python."
                )
            return import_module("stickbreak._clusterer.estimator").Clusterer
        if name in __all__:
            return getattr(import_module("stickbreak.spark"), name)
        raise AttributeError(f"module 'stickbreak' has no attribute {name!r}")

    def __dir__():
        return sorted({*(name for name in globals() if name.startswith("__")), *__all__})


__all__ = [
    "Clusterer",
    "DirichletProcessMixture",
    "DirichletProcessMixtureModel",
    "DirichletProcessMixtureSummary",
    "HierarchicalDirichletProcess",
    "HierarchicalDirichletProcessModel",
    "IndianBuffetProcess",
    "IndianBuffetProcessModel",
    "MembershipSummary",
    "StreamingDirichletProcessMixture",
    "jar_path",
    "session",
]

# So that `from stickbreak import *` works without them.
if not TYPE_CHECKING and not all(
    sys.modules.get(name) or find_spec(name) for name in _CLUSTERER_NEEDS
):
    __all__.remove("Clusterer")
