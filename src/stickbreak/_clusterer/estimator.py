"""The estimator in scikit-learn's manner."""

import warnings
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any, Self

import numpy as np
import pandas as pd
import pyarrow as pa
from sklearn.base import ClusterMixin, clone
from sklearn.utils.validation import check_is_fitted

from stickbreak._clusterer import folders, jvm, on_spark
from stickbreak._clusterer.jvm import Json
from stickbreak._clusterer.parameters import Parameters, Seed, seed_of, settings
from stickbreak._clusterer.profiles import decoded, profile_frame
from stickbreak._clusterer.tables import VECTOR, Rows

NO_CLUSTER = -1


class Clusterer(ClusterMixin, Parameters):  # type: ignore[misc]
    """Clusters rows without being told how many clusters there are.

    It takes NumPy, SciPy sparse, pandas, Polars, Arrow and Spark data, and chooses and reads the
    columns as `stickbreak fit` does. Answers come in the kind of the input. Data in memory needs
    Java 17, but no Spark session.

    The parameters are the command's flags with underscores, and None means the command's default.
    `--seed` is `random_state`, and `--transform` is `column_transform`. These are the usual ones.

    Parameters
    ----------
    clusters, min_clusters, max_clusters, min_cluster_size : The level of detail.
    outliers : Rows whose tail probability is below this, such as 0.001, get the label -1.
    columns, exclude, categorical, counts : Columns, by name or by position.
    all_columns : Whether to use dates too, and text with few values as categories.
    weight, known : The column of row weights, and that of labels which some rows have.

    Attributes
    ----------
    labels_ : The cluster of each row of the fit.
    n_clusters_ : The number of clusters.
    profiles_ : A pandas frame with each cluster's name, size, rule and typical values.
    columns_, columns_left_out_ : The columns that are used, and why each other one is not.
    summary_, report_ : What the command writes to summary.json and report.html.

    Examples
    --------
    >>> model = Clusterer().fit(customers)
    >>> customers["cluster"] = model.labels_
    >>> model.profiles_
    """

    # So that pickles outlast a move of this file.
    __module__ = "stickbreak"

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = tags.input_tags.sparse = tags.input_tags.string = True
        return tags

    def fit(
        self,
        X: Any,
        y: Any = None,
        sample_weight: Any = None,
        *,
        previous: "Clusterer | folders.Location | None" = None,
    ) -> Self:
        """Finds the clusters. It ignores `y`.

        `previous` is a fitted Clusterer or a model's folder to start from, whose ids are kept.
        """
        seed = seed_of(self.random_state)
        start = None
        if isinstance(previous, Clusterer):
            start = previous._file()
        elif previous is not None:
            start = folders.read_model(previous)

        if on_spark.is_frame(X):
            if sample_weight is not None:
                raise ValueError(
                    "A Spark DataFrame takes no sample_weight: name a `weight` column."
                )
            names, named = list(X.columns), True
            reply = on_spark.fit(X, self._settings(seed), self._choice(names), start)
        else:
            rows = Rows.of(X)
            names, named = rows.names, rows.is_named
            reply = self._fit_rows(rows, sample_weight, seed, start)

        summary = reply["summary"]
        self._adopt(reply["model"], summary["profiles"], seed, names, named)
        self.summary_: Json = summary
        self.report_: str = reply["report"]
        self.columns_: list[str] = summary["columns"]
        self.columns_left_out_: dict[str, str] = summary["columns_left_out"]
        self.labels_ = reply["labels"]
        _warn(reply["warnings"])
        return self

    def _fit_rows(self, rows: Rows, weights: Any, seed: int, start: str | None) -> Json:
        table = rows.arrow(rows.names)
        parameters = self._settings(seed) | self._choice(rows.names)
        added = None
        if weights is not None:
            if self.weight is not None:
                raise ValueError("Give sample_weight or `weight`, not both.")
            weights = np.asarray(weights, float)
            if weights.shape != (table.num_rows,) or not weights.any():
                raise ValueError("sample_weight needs one weight for each row, and not all zero.")
            added = "sample_weight"
            while added in (name.strip().lower() for name in table.column_names):
                added += "_"
            table = table.append_column(added, pa.array(weights))
            parameters["weight"] = added

        request = {"call": "fit", "parameters": parameters}
        reply = jvm.call(request | ({} if start is None else {"model": start}), table)
        left_out = reply["summary"]["columns_left_out"]
        left_out.pop(added, None)
        reply["warnings"] += rows.warnings
        for name, reason in left_out.items():
            if name in rows.mixed and reason == "text":
                reply["warnings"].append(
                    f"Column '{name}' is left out, because its cells are of several types. Give "
                    "them one type."
                )
            elif rows.labels is None and reason not in (
                "excluded",
                "not chosen",
                "weight",
                "known",
                "constant",
            ):
                reply["warnings"].append(
                    f"Column '{name}' is left out ({reason}). To use it, give `columns` or "
                    "`categorical`."
                )
        return reply | {"labels": rows.series(_labels(reply), "cluster")}

    def _adopt(
        self, model: Json, profiles: list[Json], seed: int, inputs: list[str], named: bool
    ) -> None:
        self._model, self._seed, self._inputs, self._named = model, seed, inputs, named
        self.n_clusters_ = len(model["ids"])
        self.profiles_ = profile_frame(profiles, model)
        self.n_features_in_ = len(inputs)
        if named:
            self.feature_names_in_ = np.array(inputs, object)
        elif hasattr(self, "feature_names_in_"):
            del self.feature_names_in_

    def _file(self) -> str:
        check_is_fitted(self)
        return str(self._model["file"])

    def fit_predict(self, X: Any, y: Any = None, **arguments: Any) -> Any:
        """Fits, and returns `labels_`."""
        return self.fit(X, y, **arguments).labels_

    def predict(self, X: Any) -> Any:
        """Each row's likeliest cluster. It is -1 beyond `outliers`, and with no usable value."""
        if on_spark.is_frame(X):
            return self._on_spark(X, ["cluster"])
        rows, reply = self._ask("score", X)
        return rows.series(_labels(reply), "cluster")

    def predict_proba(self, X: Any) -> Any:
        """The probability of each cluster for each row, by the cluster's id."""
        if on_spark.is_frame(X):
            return self._on_spark(X, ["probabilities"])
        rows, reply = self._ask("score", X, ["probabilities"])
        return rows.matrix(reply["arrays"]["probabilities"].reshape(rows.data.shape[0], -1))

    def score_samples(self, X: Any) -> Any:
        """The natural log of the model's density at each row, in the input's units."""
        if on_spark.is_frame(X):
            return self._on_spark(X, ["log_density"])
        rows, reply = self._ask("score", X)
        return rows.series(reply["arrays"]["log_density"], "log_density")

    def score(self, X: Any, y: Any = None) -> float:
        """The mean of `score_samples`, over the rows that have a usable value."""
        if on_spark.is_frame(X):
            return float(self.score_samples(X).agg({"log_density": "avg"}).first()[0])
        return float(np.nanmean(self._ask("score", X)[1]["arrays"]["log_density"]))

    def assign(self, X: Any, add_columns: str | Iterable[str] = ()) -> Any:
        """A frame of each row's cluster, probability, component and log_density.

        `add_columns` takes some of outlier, reason, probabilities, name and map.
        """
        given = add_columns.split(",") if isinstance(add_columns, str) else add_columns
        added = [name.strip() for name in given]
        if on_spark.is_frame(X):
            return self._on_spark(X, ["cluster", "probability", "component", "log_density", *added])
        rows, reply = self._ask("score", X, added)
        arrays = reply["arrays"]
        columns = {
            "cluster": pd.array(arrays["cluster"], "Int64"),
            "probability": arrays["probability"],
            "component": pd.array(arrays["component"], "Int64"),
            "log_density": arrays["log_density"],
        }
        if "outlier" in added:
            columns["outlier"] = arrays["outlier"]
        if "reason" in added:
            columns["reason"] = pd.array(reply["reasons"], "string")
        if "probabilities" in added:
            columns["probabilities"] = list(arrays["probabilities"].reshape(rows.data.shape[0], -1))
        if "name" in added:
            names = pd.Series([*self._model["names"], "outlier"], [*self._model["ids"], NO_CLUSTER])
            columns["name"] = pd.array(names.reindex(arrays["cluster"]), "string")
        if "map" in added:
            columns["map_x"], columns["map_y"] = arrays["map"].reshape(-1, 2).T
        return rows.frame(columns)

    def profile(self, X: Any) -> Any:
        """The profiles of these rows' clusters. It warns if the rows are unlike the fit's."""
        if on_spark.is_frame(X):
            raise TypeError("profile takes data in memory: give it a sample, by toPandas().")
        return profile_frame(self._ask("profile", X)[1]["profiles"], self._model)

    def _on_spark(self, X: Any, wanted: Sequence[str]) -> Any:
        return on_spark.score(X, self._file(), self._model["features"], self.outliers, wanted)

    def _ask(self, call: str, X: Any, added: Sequence[str] = ()) -> tuple[Rows, Json]:
        file = self._file()
        rows = Rows.of(X)
        parameters = settings({"outliers": self.outliers, "row_values": self.row_values})
        names = self._names_for(rows)
        if rows.library == "sparse" and names == self._model["features"]:
            parameters["columns"] = [VECTOR]
        elif rows.library == "sparse":
            rows = Rows.of(rows.data.toarray())
        parameters["add_columns"] = list(added)
        reply = jvm.call({"call": call, "model": file, "parameters": parameters}, rows.arrow(names))
        _warn(reply["warnings"] + rows.warnings, depth=4)
        return rows, reply

    def _names_for(self, rows: Rows) -> list[str]:
        """Names decide where both sides have them, and otherwise positions do."""
        features: list[str] = self._model["features"]
        if rows.labels is not None and (
            (self._named and rows.is_named) or set(features) <= set(rows.names)
        ):
            return rows.names
        if rows.width == len(self._inputs):
            return self._inputs
        if self._named and rows.width == len(features):
            return features
        raise ValueError(
            f"X has {rows.width} features, but Clusterer is expecting {len(self._inputs)} features "
            "as input. Give the columns of the fit."
        )

    def sample(self, n_samples: int = 1, random_state: Seed = None) -> tuple[Any, Any]:
        """New rows from the model, and their likeliest clusters.

        The rows have the columns that the fit used, in a pandas frame if those had names or hold
        text or dates. By default the seed is that of the fit.
        """
        file = self._file()
        if not isinstance(n_samples, Integral) or not 1 <= n_samples < 2**31:
            raise ValueError(f"n_samples must be a whole number from 1, not {n_samples!r}.")
        seed = self._seed if random_state is None else seed_of(random_state)
        request = {"call": "draw", "model": file, "count": int(n_samples)}
        reply = jvm.call(request | {"parameters": {"random_state": seed}})
        rows = reply["arrays"]["rows"].reshape(n_samples, -1)
        if self._named or self._model["labels"] or self._model["dates"]:
            rows = pd.DataFrame(decoded(rows, self._model))
        return rows, _labels(reply)

    def recut(
        self,
        clusters: int | None = None,
        X: Any = None,
        *,
        min_clusters: int | None = None,
        max_clusters: int | None = None,
        min_cluster_size: int | None = None,
    ) -> Self:
        """A new Clusterer, with the same components grouped otherwise. Nothing is fitted again.

        It has `labels_`, and profiles that come from rows, only if `X` gives the rows.
        """
        detail = {
            "clusters": clusters,
            "min_clusters": min_clusters,
            "max_clusters": max_clusters,
            "min_cluster_size": min_cluster_size,
        }
        reply = jvm.call({"call": "cut", "model": self._file(), "parameters": settings(detail)})
        _warn(reply["warnings"])
        cut: Self = clone(self).set_params(**detail)
        cut._adopt(reply["model"], reply["profiles"], self._seed, self._inputs, self._named)
        if hasattr(self, "columns_"):
            cut.columns_, cut.columns_left_out_ = self.columns_, self.columns_left_out_
        if X is not None:
            cut.labels_ = cut.predict(X)
            if not on_spark.is_frame(X):
                cut.profiles_ = cut.profile(X)
        return cut

    def save(self, path: folders.Location) -> None:
        """Writes a new folder, which the command and the Spark estimator read too."""
        folders.write(path, self._file(), self._settings(self._seed))

    @classmethod
    def load(cls, path: folders.Location) -> Self:
        """Reads a model's folder on this machine, such as the command's `model/`."""
        reply = jvm.call({"call": "cut", "model": folders.read_model(path), "name": str(path)})
        loaded = cls()
        stored = folders.read_parameters(path)
        loaded.set_params(**{name: stored[name] for name in loaded.get_params() if name in stored})
        model = reply["model"]
        loaded._adopt(
            model, reply["profiles"], seed_of(loaded.random_state), model["features"], True
        )
        return loaded

    def _repr_html_(self) -> str:
        from stickbreak.spark import _display

        if hasattr(self, "report_"):
            return _display.framed(self.report_, "Stickbreak report")
        table = (
            self.profiles_.to_html(max_rows=30, max_cols=30) if hasattr(self, "profiles_") else ""
        )
        return _display.paragraph(repr(self)) + str(table)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": repr(self), "text/html": self._repr_html_()}


def _labels(reply: Json) -> Any:
    return np.nan_to_num(reply["arrays"]["cluster"], nan=NO_CLUSTER).astype(np.int64)


def _warn(lines: Iterable[str], depth: int = 3) -> None:
    for line in lines:
        warnings.warn(line, stacklevel=depth)
