"""The estimator of a streaming DataFrame."""

from typing import Any, Self, cast

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.streaming.query import StreamingQuery
from pyspark.sql.utils import is_remote

from stickbreak.spark._generated import StreamingDirichletProcessMixtureArguments
from stickbreak.spark._mixture_model import DirichletProcessMixtureModel


class StreamingDirichletProcessMixture(StreamingDirichletProcessMixtureArguments):
    """Clusters a streaming DataFrame, approximately. Each batch is labelled, then learned from.

    `explainParams()` describes the arguments; the stream chooses the value of one that is None.

    Examples
    --------
    >>> stream = StreamingDirichletProcessMixture(outputPath="out")
    >>> stream.start(rows, availableNow=True).awaitTermination()
    >>> stream.latestModel().transform(table).show()
    """

    def _check_session(self) -> None:
        if is_remote():
            raise RuntimeError("Spark Connect cannot run this stream. Use a classic session.")
        super()._check_session()

    def setInitialModel(self, value: DirichletProcessMixtureModel | None) -> Self:
        """A new stream starts from this model and keeps its cluster ids. A restart does not."""
        self._java_obj.setInitialModel(None if value is None else value._java_obj)
        return self

    def start(
        self, rows: DataFrame, *, availableNow: bool = False, processingTime: str | None = None
    ) -> StreamingQuery:
        """Starts a query, which goes on from the output folder's checkpoint if it has one.

        The two options are those of `DataStreamWriter.trigger`.
        """
        if availableNow and processingTime is not None:
            raise ValueError("Give availableNow or processingTime, not both.")
        triggers = cast(Any, rows.sparkSession._jvm).org.apache.spark.sql.streaming.Trigger
        trigger = (
            triggers.AvailableNow()
            if availableNow
            else triggers.ProcessingTime(processingTime or "0 seconds")
        )
        return StreamingQuery(self._configured().start(rows._jdf, trigger))

    def hasModel(self) -> bool:
        """Whether the output folder has a model. A fresh stream first needs enough rows."""
        return bool(self._configured().hasModel())

    def latestModel(self) -> DirichletProcessMixtureModel:
        """The model after the last batch, whether or not the query runs."""
        java = self._configured().latestModel()
        return cast(DirichletProcessMixtureModel, self._from_java(java))

    def events(self) -> DataFrame:
        """The births, deaths, splits and merges so far, by batch."""
        return DataFrame(self._configured().events(), SparkSession.active())

    def _configured(self) -> Any:
        self._transfer_params_to_java()
        return self._java_obj
