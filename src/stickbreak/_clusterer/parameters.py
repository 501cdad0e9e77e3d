"""The parameters of a Clusterer, and how they travel to Java, which checks them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

import numpy as np
from sklearn.base import BaseEstimator
from sklearn.utils import check_random_state

from stickbreak._clusterer.jvm import Json

Columns = str | int | Iterable[str | int]
Seed = int | np.random.RandomState | np.random.Generator | None

LISTS = "columns", "exclude", "categorical", "counts"
SINGLES = "weight", "known"


class Parameters(BaseEstimator):  # type: ignore[misc]
    def __init__(
        self,
        *,
        clusters: int | None = None,
        min_clusters: int | None = None,
        max_clusters: int | None = None,
        min_cluster_size: int | None = None,
        outliers: float | None = None,
        random_state: Seed = 1,
        columns: Columns | None = None,
        exclude: Columns | None = None,
        categorical: Columns | None = None,
        counts: Columns | None = None,
        all_columns: bool = False,
        weight: str | int | None = None,
        known: str | int | None = None,
        row_values: str | None = None,
        partitions: int | None = None,
        representation: str | None = None,
        tree: str | None = None,
        engine: str | None = None,
        column_transform: str | None = None,
        cyclic: str | Mapping[str, float] | None = None,
        metric: str | None = None,
        sampler: str | None = None,
        init: str | None = None,
        chains: int | None = None,
        rounds: int | None = None,
        burn_in: int | None = None,
        moves: str | None = None,
        split_merge_rate: float | None = None,
        local_sweeps: int | None = None,
        anchors: int | None = None,
        merge_threshold: float | None = None,
        prior: str | None = None,
        alpha: float | None = None,
        discount: float | None = None,
        family: str | None = None,
        noise_variance: float | None = None,
        prior_mean: float | None = None,
        prior_variance: float | None = None,
    ) -> None:
        self.clusters = clusters
        self.min_clusters = min_clusters
        self.max_clusters = max_clusters
        self.min_cluster_size = min_cluster_size
        self.outliers = outliers
        self.random_state = random_state
        self.columns = columns
        self.exclude = exclude
        self.categorical = categorical
        self.counts = counts
        self.all_columns = all_columns
        self.weight = weight
        self.known = known
        self.row_values = row_values
        self.partitions = partitions
        self.representation = representation
        self.tree = tree
        self.engine = engine
        self.column_transform = column_transform
        self.cyclic = cyclic
        self.metric = metric
        self.sampler = sampler
        self.init = init
        self.chains = chains
        self.rounds = rounds
        self.burn_in = burn_in
        self.moves = moves
        self.split_merge_rate = split_merge_rate
        self.local_sweeps = local_sweeps
        self.anchors = anchors
        self.merge_threshold = merge_threshold
        self.prior = prior
        self.alpha = alpha
        self.discount = discount
        self.family = family
        self.noise_variance = noise_variance
        self.prior_mean = prior_mean
        self.prior_variance = prior_variance

    def _settings(self, seed: int) -> Json:
        """Those that are given, less the ones that name columns."""
        given = self.get_params(deep=False) | {"random_state": seed}
        if isinstance(self.cyclic, Mapping):
            given["cyclic"] = ",".join(f"{name}={period}" for name, period in self.cyclic.items())
        return settings({name: given[name] for name in given if name not in (*LISTS, *SINGLES)})

    def _choice(self, names: Sequence[str]) -> Json:
        """Those that name columns, given the input's names."""

        def named(column: Any, parameter: str) -> str:
            if not isinstance(column, Integral):
                return str(column)
            if not -len(names) <= int(column) < len(names):
                raise ValueError(
                    f"`{parameter}` names the position {column}, and X has {len(names)} columns."
                )
            return names[int(column)]

        choice: Json = {}
        for name in (*LISTS, *SINGLES):
            if (value := getattr(self, name)) is None:
                continue
            if name in SINGLES:
                choice[name] = named(value, name)
            else:
                several = isinstance(value, Iterable) and not isinstance(value, str)
                choice[name] = [named(each, name) for each in (value if several else [value])]
        return choice


def settings(given: Json) -> Json:
    """The values that are not None, as JSON can hold them."""
    return {name: _plain(value) for name, value in given.items() if value is not None}


def _plain(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    holds = isinstance(value, int) or (isinstance(value, float) and math.isfinite(value))
    return value if holds else str(value)


def seed_of(state: Seed) -> int:
    """A whole number is the command's seed. Anything else draws one."""
    if isinstance(state, int | np.integer):
        return int(state)
    if isinstance(state, np.random.Generator):
        return int(state.integers(2**31 - 1))
    return int(check_random_state(state).randint(2**31 - 1))
