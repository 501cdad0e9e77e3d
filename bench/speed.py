"""Stickbreak, not told K, beside MLlib and scikit-learn, which are."""

import tempfile
import time
import tracemalloc
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow
import pyarrow.parquet
import tables
from generators import Labelled, centres
from product import CORES, ROOT, fit_command, local, results, seconds
from sklearn.exceptions import ConvergenceWarning
from sklearn.metrics import adjusted_rand_score
from sklearn.mixture import BayesianGaussianMixture

ROWS = 1_000_000
SCIKIT_LEARN_ROWS = 100_000
DEFAULT_PASSES = 100  # Of MLlib's mixture.


class Shape(NamedTuple):
    name: str
    table: Labelled
    passes: int  # That MLlib's mixture is timed for.


def gaussians(columns: int, count: int, gap: float) -> Labelled:
    """Each has a covariance of its own, and lies about `gap` standard deviations from another."""
    rng = np.random.default_rng(columns)
    labels = rng.integers(count, size=ROWS)
    rows = rng.normal(size=(ROWS, columns))
    for label, centre in enumerate(centres(rng, count, columns, gap)):
        turn = np.linalg.qr(rng.normal(size=(columns, columns)))[0]
        axes = 1.4 ** rng.uniform(-1, 1, columns)
        rows[labels == label] = centre + rows[labels == label] * axes @ turn
    return rows, labels


def shapes(data: Path) -> Iterator[Shape]:
    yield Shape("1M × 2, 20", gaussians(2, 20, 7), 10)
    yield Shape("1M × 10, 20", gaussians(10, 20, 9), 10)
    yield Shape("1M × 10, 20, overlapping", gaussians(10, 20, 3.5), 10)
    yield Shape("1M × 50, 50", gaussians(50, 50, 12), 1)
    yield Shape("fashion-pca50, 10", tables.read(data, "fashion-pca50"), 10)


def scikit_learn(shape: Shape, count: int) -> dict[str, Any]:
    warnings.simplefilter("ignore", ConvergenceWarning)
    rows, truth = (part[:SCIKIT_LEARN_ROWS] for part in shape.table)
    mixture = BayesianGaussianMixture(n_components=count, max_iter=3, random_state=0)
    tracemalloc.start()
    start = time.perf_counter()
    labels = mixture.fit_predict(rows)
    elapsed = time.perf_counter() - start
    megabytes = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    ari = adjusted_rand_score(truth, labels)
    return {"seconds": elapsed, "megabytes": megabytes, "ari": ari, "count": mixture.n_iter_}


def measure(shape: Shape, folder: Path) -> dict[str, Any]:
    rows, truth = shape.table
    count = len(np.unique(truth))
    columns = {f"x{place}": column for place, column in enumerate(rows.T)}
    file = folder / "table.parquet"
    table = pyarrow.table({**columns, "label": truth.astype(np.int32)})
    pyarrow.parquet.write_table(table, file, row_group_size=len(rows) // 8)
    found = {
        each["tool"]: each for each in results(local("Race", CORES, file, count, shape.passes))
    }
    found["sklearn"] = scikit_learn(shape, count)
    found["job"] = seconds(fit_command(file, folder / "out", "--exclude", "label"))
    found["k"] = count
    found["stopped"] = found["mixture"]["count"] < shape.passes
    return found


def cell(result: dict[str, Any], unit: str) -> str:
    return f"{result['seconds']:.1f} s, {result['megabytes']:,.0f} MB, ARI {result['ari']:.3f}, {result['count']} {unit}"


def run(data: Path) -> None:
    measured = {}
    tables.header(
        "Shape, K", "Stickbreak", "`KMeans`", "`GaussianMixture`", "scikit-learn, 100,000 rows"
    )
    with tempfile.TemporaryDirectory() as folder:
        seconds(fit_command(ROOT / "examples/customers.csv", Path(folder) / "out"))  # Builds it.
        for shape in shapes(data):
            found = measured[shape.name] = measure(shape, Path(folder))
            peers = [cell(found[tool], "passes") for tool in ("kmeans", "mixture", "sklearn")]
            tables.row(shape.name, cell(found["stickbreak"], "clusters"), *peers)

    tables.header(
        "Shape, K",
        "Round",
        "Components",
        "Mixture's pass ÷ round",
        "Mixture's 100 passes ÷ fit",
        "Fit ÷ `KMeans`",
        "File to result",
    )
    for name, found in measured.items():
        fit, one_pass = (
            found["stickbreak"]["seconds"],
            found["mixture"]["seconds"] / found["mixture"]["count"],
        )
        tables.row(
            name,
            f"{1000 * found['round']['seconds']:.0f} ms",
            found["round"]["components"],
            f"{one_pass / found['round']['seconds']:.0f}",
            f"{DEFAULT_PASSES * one_pass / fit:.0f}" + " (it stops early)" * found["stopped"],
            f"{fit / found['kmeans']['seconds']:.2f}",
            f"{found['job']:.0f} s",
        )
