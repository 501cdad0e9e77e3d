"""What every estimator and model shares: the bridge to Java, directly or through Spark Connect."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Self, TypeVar

from pyspark import __version__
from pyspark.errors import PySparkException
from pyspark.ml.param import Param, Params
from pyspark.ml.util import JavaMLReadable, JavaMLWritable
from pyspark.ml.wrapper import JavaEstimator, JavaModel, JavaParams
from pyspark.sql import DataFrame
from pyspark.sql.utils import is_remote

from stickbreak._files import jar_path
from stickbreak._session import require_jar
from stickbreak.spark import _connect, _display
from stickbreak.spark._progress import showing_progress
from stickbreak.spark._summary import Summary

PARTS_SHOWN = 30

M = TypeVar("M", bound="Model")


class Wrapper(JavaParams):
    """A wrapper of the Java class of the same name. A param that is given None is unset."""

    # PySpark 3.5's destructor reads it, even after the constructor has refused an argument.
    _java_obj: Any = None

    def clear(self, param: Param[Any]) -> None:
        """Unsets a param."""
        Params.clear(self, param)

    def _set(self, **values: Any) -> Self:
        for name, value in values.items():
            param = self.getParam(name)
            super()._set(**{name: value})
            # Spark Connect cannot send an empty list, which is the default of every list.
            if self._paramMap[param] in (None, []):
                self.clear(param)
        return self

    def _transfer_params_to_java(self) -> None:
        java: Any = self._java_obj
        for param in self.params:
            if not self.isSet(param):
                java.clear(java.getParam(param.name))
        super()._transfer_params_to_java()


class Configurable(Wrapper):
    """A wrapper that users construct, with params as arguments."""

    _input_kwargs: dict[str, Any]

    def __init__(self, java_class: str) -> None:
        self._check_session()
        super().__init__()
        self._java_obj = self._new_java_obj(java_class, self.uid)
        self.setParams(**self._input_kwargs)

    def _check_session(self) -> None:
        _require_spark()

    def setParams(self, **params: Any) -> Self:
        """Sets any of the constructor's arguments."""
        for name in params:
            if not isinstance(getattr(type(self), name, None), Param):
                raise TypeError(f"There is no param {name!r}: explainParams() lists them.")
        return self._set(**params)


class Stage(Wrapper, JavaMLWritable, JavaMLReadable[Any]):
    """A wrapper that can be saved and loaded."""

    @classmethod
    def read(cls) -> Any:
        _require_spark()
        return super().read()

    @classmethod
    def load(cls, path: str) -> Self:
        """Loads what Python, Java or the job has saved."""
        with _explaining_a_server_without_the_jar():
            stage: Self = cls.read().load(path)
        return stage


class Estimator(Configurable, Stage, JavaEstimator[M]):
    """An estimator that shows its progress."""

    def _fit(self, dataset: DataFrame) -> M:
        if not hasattr(dataset, "sparkSession"):
            raise TypeError(
                f"fit takes a Spark DataFrame, not {type(dataset).__module__}."
                f"{type(dataset).__name__}: convert it with spark.createDataFrame."
            )
        if is_remote():
            with _explaining_a_server_without_the_jar():
                model = super()._fit(dataset)
            model._remote_summary = _connect.RemoteSummary(model, dataset)
            return model
        with showing_progress(self._java_obj):
            return super()._fit(dataset)


class Model(Stage, JavaModel):
    """A model that has the same members in a classic session and over Spark Connect."""

    _noun: str
    _remote_summary: _connect.RemoteSummary | None = None

    @property
    def hasSummary(self) -> bool:
        """True after a fit, but not after a load."""
        if is_remote():
            return self._remote_summary is not None
        return bool(self._fetch("hasSummary"))

    def _set(self, **values: Any) -> Self:
        # The fit's param of this name stays in Java, because here it is a method.
        values.pop("transform", None)
        return super()._set(**values)

    def __repr__(self) -> str:
        return str(self._fetch("toString"))

    def _fetch(self, name: str, *args: Any) -> Any:
        return _connect.fetch(self, name, *args) if is_remote() else self._call_java(name, *args)

    def _transform(self, dataset: DataFrame) -> DataFrame:
        scored = super()._transform(dataset)
        # Java logs them, but a notebook does not show that log.
        for warning in self._fetch("inputWarnings", dataset):
            warnings.warn(warning, stacklevel=3)
        return scored

    def _java_summary(self) -> Any:
        if not self.hasSummary:
            raise RuntimeError("Only a model straight from a fit has a summary.")
        return self._remote_summary or self._fetch("summary")

    def _shares(self) -> list[tuple[int, float]]:
        """The id and share of each cluster, topic or feature, by falling share."""
        raise NotImplementedError

    def _repr_html_(self) -> str:
        if self.hasSummary:
            return Summary(self._java_summary())._repr_html_()
        heading = _display.paragraph(repr(self))
        rows = [(part, f"{share:.1%}") for part, share in self._shares()]
        note = "Only a model straight from a fit has a report."
        if not rows:
            return heading + _display.paragraph(note)
        if len(rows) > PARTS_SHOWN:
            note = f"These are the {PARTS_SHOWN} largest {self._noun}s. {note}"
        table = _display.table([self._noun, "share"], rows[:PARTS_SHOWN])
        return heading + table + _display.paragraph(note)


def _require_spark() -> None:
    if not is_remote():
        require_jar()
    elif __version__.startswith("3."):
        raise RuntimeError("Estimators need Spark 4 over Spark Connect. Use a classic session.")


@contextmanager
def _explaining_a_server_without_the_jar() -> Iterator[None]:
    try:
        yield
    except PySparkException as error:
        refusals = (
            "Unsupported ML operator, found stickbreak.",
            "Unsupported read for stickbreak.",
        )
        if not any(refusal in str(error) for refusal in refusals):
            raise
        raise RuntimeError(
            "The Spark Connect server was started without Stickbreak's jar. "
            f"Start it with --jars and a copy of {jar_path()}"
        ) from None
