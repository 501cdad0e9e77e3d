"""The Python Clusterer from pandas, beside scikit-learn's variational mixture."""

import shutil
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import tables
from generators import centres
from product import ROOT
from sklearn.metrics import adjusted_rand_score
from sklearn.mixture import BayesianGaussianMixture

ROWS = 10_000
MANY_ROWS = 1_000_000
COLUMNS = 10
GROUPS = 10
BUNDLED = ["spark-job/target/stickbreak.jar", "conf/jvm.options", "conf/log4j2.properties"]


def planted(rows: int) -> tuple[Any, Any]:
    rng = np.random.default_rng(0)
    means = centres(rng, GROUPS, COLUMNS, 7)
    labels = rng.integers(GROUPS, size=rows)
    values = means[labels] + rng.normal(size=(rows, COLUMNS))
    return pd.DataFrame(values).add_prefix("x"), labels


def timed(name: str, call: Callable[[Any], Any], frame: Any, truth: Any) -> None:
    start = time.perf_counter()
    labels = call(frame)
    seconds = time.perf_counter() - start
    tables.row(name, f"{len(frame):,}", f"{seconds:.2f} s", adjusted_rand_score(truth, labels))


def compare(clusterer: Any) -> None:
    warnings.simplefilter("ignore")
    table = planted(ROWS)
    tables.header("Call", "Rows", "Time", "ARI")
    for seed in range(3):
        peer = BayesianGaussianMixture(n_components=30, random_state=seed)
        timed(f"`BayesianGaussianMixture`, 30 components, seed {seed}", peer.fit_predict, *table)
    for turn in "First `fit`, with the JVM's start", "Second `fit`", "Third `fit`":
        timed(turn, clusterer.fit_predict, *table)
    timed("`predict`", clusterer.predict, *planted(MANY_ROWS))


def run(data: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        # The package as pip would install it, with the jar that was just built.
        package = Path(folder, "stickbreak")
        shutil.copytree(ROOT / "src/stickbreak", package, ignore=shutil.ignore_patterns("_bundled"))
        (package / "_bundled").mkdir()
        for name in BUNDLED:
            shutil.copy(ROOT / name, package / "_bundled")
        sys.path.insert(0, folder)
        compare(import_module("stickbreak").Clusterer())
