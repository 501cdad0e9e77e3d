"""Asks for a model's members over Spark Connect.

The server calls only `transform` on a model from outside Spark. So the Java model takes a DataFrame
with a marked column as a request, and answers with a DataFrame.
"""

import json
from collections.abc import Callable
from typing import Any

from pyspark.ml.linalg import DenseMatrix, DenseVector, Vector
from pyspark.ml.wrapper import JavaModel, JavaTransformer
from pyspark.sql import DataFrame, SparkSession, functions
from pyspark.sql.types import StructType

FRAMES = {"describeTopics", "draw", "gaussiansDF"}
READERS: dict[str, Callable[[Any], Any]] = {
    "effectsMatrix": lambda parts: DenseMatrix(*parts),
    "predictProbability": DenseVector,
    "topicsMatrix": lambda parts: DenseMatrix(*parts),
}


def fetch(model: JavaModel, member: str, *arguments: Any) -> Any:
    """What the Java model's method of that name returns."""
    answer = _ask(model, member, *arguments)
    if member in FRAMES:
        return answer
    value = json.loads(answer.collect()[0][0])
    return READERS[member](value) if member in READERS else value


def _ask(model: JavaModel, member: str, *arguments: Any) -> DataFrame:
    if arguments and hasattr(arguments[0], "sparkSession"):
        rows, arguments = arguments[0], ()
    else:
        rows = SparkSession.active().range(0)
    request = {"member": member, "arguments": json.dumps(arguments, default=_numbers)}
    marked = rows.select("*", functions.lit(0).alias("stickbreak_request", metadata=request))
    return JavaTransformer._transform(model, marked)


def _numbers(vector: Vector) -> list[str]:
    """As text, since JSON has no NaN."""
    return [json.dumps(value) for value in vector.toArray().tolist()]


class RemoteSummary:
    """A copy of a fit's summary, since the server drops that of a model which has been idle."""

    def __init__(self, model: JavaModel, data: DataFrame) -> None:
        self._model = model.copy()
        self._data = data
        self._members: dict[str, Any] = fetch(model, "summary")

    def value(self, name: str) -> Any:
        if name in self._members:
            return self._members[name]
        if self._model.hasParam(name):
            return self._model.getOrDefault(name)
        return fetch(self._model, f"summary.{name}")

    def frame(self, name: str) -> DataFrame:
        if name == "predictions":
            return self._model.transform(self._data)
        if name in ("cluster", "probability"):
            column = self.value("predictionCol" if name == "cluster" else "probabilityCol")
            return self.frame("predictions").select("`" + column.replace("`", "``") + "`")
        if name not in self._members:
            return _ask(self._model, f"summary.{name}")
        schema, rows = self._members[name]
        return self._data.sparkSession.createDataFrame(
            rows, StructType.fromJson(json.loads(schema))
        )
