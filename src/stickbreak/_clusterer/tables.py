"""Turns data in memory into Arrow, in the few types that Java reads. Java judges the columns."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import types
from scipy import sparse
from sklearn.utils import check_array

VECTOR = "x"


@dataclass
class Rows:
    """A frame, a matrix or a sparse matrix, and the way back to its kind."""

    data: Any
    library: str
    labels: list[Any] | None
    warnings: list[str] = field(default_factory=list)
    mixed: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, data: Any) -> "Rows":
        polars = sys.modules.get("polars")
        if polars is not None and isinstance(data, polars.LazyFrame):
            data = data.collect()
        if isinstance(data, pd.DataFrame):
            rows = cls(data, "pandas", list(data.columns))
        elif polars is not None and isinstance(data, polars.DataFrame):
            rows = cls(data.to_arrow(), "polars", data.columns)
        elif isinstance(data, pa.Table):
            rows = cls(data, "arrow", data.column_names)
        else:
            if np.ma.isMaskedArray(data):
                data = np.ma.filled(data.astype(float), np.nan)
            matrix = check_array(data, accept_sparse="csr", dtype=None, ensure_all_finite=False)
            rows = cls(matrix, "sparse" if sparse.issparse(matrix) else "numpy", None)
        if 0 in rows.data.shape:
            raise ValueError(f"X has the shape {rows.data.shape}: give rows and columns.")
        return rows

    @property
    def width(self) -> int:
        return int(self.data.shape[1])

    @property
    def is_named(self) -> bool:
        """As in scikit-learn, only text names a column."""
        return self.labels is not None and all(isinstance(each, str) for each in self.labels)

    @property
    def names(self) -> list[str]:
        if self.labels is not None:
            return [str(label) for label in self.labels]
        pattern = VECTOR + ("[{}]" if self.library == "sparse" else "{}")
        return [pattern.format(at) for at in range(self.width)]

    @property
    def index(self) -> Any:
        return self.data.index if self.library == "pandas" else None

    def arrow(self, names: Sequence[str]) -> Any:
        """With these names for its columns. A sparse matrix is one column of vectors."""
        if self.library == "sparse":
            columns = [_sparse(self.data)]
        else:
            columns = [self._cast(name, self._cells(name, at)) for at, name in enumerate(names)]
        schema = pa.schema([described for described, _ in columns])
        return pa.Table.from_arrays([cells for _, cells in columns], schema=schema)

    def _cells(self, name: str, at: int) -> Any:
        if isinstance(self.data, pa.Table):
            return self.data.column(at)
        cells = self.data.iloc[:, at] if self.library == "pandas" else self.data[:, at]
        if isinstance(cells.dtype, pd.SparseDtype):
            cells = cells.sparse.to_dense()
        if cells.dtype.kind == "f" and cells.dtype.itemsize > 8:
            cells = cells.astype(float)
        if isinstance(cells.dtype, np.dtype) and not cells.dtype.isnative:
            cells = cells.astype(cells.dtype.newbyteorder("="))
        try:
            return pa.array(cells, from_pandas=True)
        except (pa.ArrowException, OverflowError):
            self.mixed.append(name)
            return pa.array(
                pd.Series(cells, dtype=object).map(str, na_action="ignore"),
                pa.string(),
                from_pandas=True,
            )

    def _cast(self, name: str, cells: Any) -> tuple[Any, Any]:
        if types.is_dictionary(cells.type):
            cells = cells.cast(cells.type.value_type)
        kind = cells.type
        if types.is_decimal(kind):
            # Arrow's direct cast does not give the nearest double.
            cells = cells.cast(pa.string()).cast(pa.float64())
        elif (
            types.is_uint64(kind)
            and cells.cast(pa.float64(), safe=False).to_pandas().max() >= 2**63
        ):
            cells = cells.cast(pa.float64(), safe=False)
        elif (wanted := _wire_type(kind)) is not None:
            cells = cells.cast(wanted, safe=False)
        else:
            return pa.field(name, pa.null(), metadata={"type": str(kind)}), pa.nulls(len(cells))
        if types.is_duration(kind):
            self.warnings.append(
                f"Read the durations of '{name}' as numbers in {kind.unit}. A model does not "
                "convert other units."
            )
        return pa.field(name, cells.type), cells

    def series(self, values: Any, name: str) -> Any:
        """One value for each row, in the kind of the input."""
        if self.library == "pandas":
            return pd.Series(values, index=self.index, name=name)
        return sys.modules["polars"].Series(name, values) if self.library == "polars" else values

    def matrix(self, values: Any) -> Any:
        if self.library == "pandas":
            return pd.DataFrame(values, index=self.index)
        if self.library == "polars":
            names = [str(at) for at in range(values.shape[1])]
            return sys.modules["polars"].from_numpy(values, schema=names, orient="row")
        return values

    def frame(self, columns: dict[str, Any]) -> Any:
        """A Polars frame for Polars, and otherwise one of pandas."""
        frame = pd.DataFrame(columns, index=self.index)
        return sys.modules["polars"].from_pandas(frame) if self.library == "polars" else frame


def _wire_type(kind: Any) -> Any:
    """None for a type that can be no feature."""
    if types.is_null(kind) or types.is_boolean(kind) or types.is_float32(kind):
        return kind
    if types.is_integer(kind) or types.is_duration(kind):
        return pa.int64()
    if types.is_floating(kind):
        return pa.float64()
    if str(kind) in ("string", "large_string", "string_view"):
        return pa.large_string()
    if types.is_date(kind):
        return pa.date32()
    if types.is_timestamp(kind):
        return pa.timestamp("us", kind.tz)
    if types.is_list(kind) or types.is_large_list(kind) or types.is_fixed_size_list(kind):
        tests = types.is_integer, types.is_floating, types.is_boolean, types.is_decimal
        if any(test(kind.value_type) for test in tests):
            return pa.large_list(pa.float64())
    return None


def _sparse(matrix: Any) -> tuple[Any, Any]:
    if not matrix.has_canonical_format:
        matrix = matrix.copy()
        matrix.sum_duplicates()
    entries = pa.StructArray.from_arrays(
        [matrix.indices.astype(np.int32), matrix.data.astype(float)], ["index", "value"]
    )
    cells = pa.LargeListArray.from_arrays(matrix.indptr.astype(np.int64), entries)
    return pa.field(VECTOR, cells.type, metadata={"width": str(matrix.shape[1])}), cells
