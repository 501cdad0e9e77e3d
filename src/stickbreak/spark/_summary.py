"""What every fit's summary has."""

from typing import Any, cast

from pyspark.ml.wrapper import JavaWrapper
from pyspark.sql import DataFrame

from stickbreak.spark import _display
from stickbreak.spark._connect import RemoteSummary


class Summary(JavaWrapper):
    _java_obj: Any

    def _call_java(self, name: str, *args: Any) -> Any:
        if isinstance(self._java_obj, RemoteSummary):
            return self._java_obj.value(name)
        return super()._call_java(name, *args)

    def _frame(self, name: str) -> DataFrame:
        if isinstance(self._java_obj, RemoteSummary):
            return self._java_obj.frame(name)
        return cast(DataFrame, self._call_java(name))

    @property
    def trace(self) -> DataFrame:
        """A row for each chain and round."""
        return self._frame("trace")

    @property
    def diagnostics(self) -> DataFrame:
        """A row for each traced quantity: R-hat and the effective number of samples."""
        return self._frame("diagnostics")

    @property
    def numIter(self) -> int:
        """The number of rounds kept."""
        return int(self._call_java("numIter"))

    @property
    def converged(self) -> bool:
        """Whether the `diagnostics` show the kept rounds to be draws from the posterior."""
        return bool(self._call_java("converged"))

    @property
    def warnings(self) -> list[str]:
        """Reasons to doubt the result, one line each."""
        return list(self._call_java("warnings"))

    @property
    def report(self) -> str:
        """The fit's report, as one page of HTML that works offline."""
        return str(self._call_java("report"))

    def _repr_html_(self) -> str:
        return _display.framed(self.report, "Stickbreak report")
