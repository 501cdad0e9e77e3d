"""Bayesian nonparametric clustering on Apache Spark.

The names in `__all__` are public. Modules whose names begin with `_` may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from stickbreak._files import jar_path
from stickbreak._session import session

if TYPE_CHECKING:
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
        if name in __all__:
            return getattr(import_module("stickbreak.spark"), name)
        raise AttributeError(f"module 'stickbreak' has no attribute {name!r}")

    def __dir__():
        return sorted({*(name for name in globals() if name.startswith("__")), *__all__})


__all__ = [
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
