"""A model for each of many small groups, beside one fit of all their rows, through the command."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import tables
from product import ROOT, fit_command, seconds

GROUPS = 1_000
ROWS_IN_GROUP = 500
COLUMNS = 10
CLUSTERS = 4


def write_table(path: Path) -> None:
    """Each store has two or more of the same clusters, and the stores' rows are mixed."""
    rng = np.random.default_rng(1)
    stores = rng.permutation(np.repeat(np.arange(GROUPS), ROWS_IN_GROUP))
    labels = rng.integers(planted(stores))
    rows = rng.normal(scale=4, size=(CLUSTERS, COLUMNS))[labels]
    rows += rng.normal(size=rows.shape)
    columns = {f"x{at}": rows[:, at] for at in range(COLUMNS)}
    pq.write_table(pa.table({"store": stores, **columns}), path, row_group_size=50_000)


def planted(stores: np.ndarray) -> np.ndarray:
    return np.asarray(2 + stores % (CLUSTERS - 1))


def run(data: Path) -> None:
    # The launcher builds at its first start, which is not to be timed.
    subprocess.run([ROOT / "scripts/stickbreak", "--version"], stdout=sys.stderr, check=True)
    with tempfile.TemporaryDirectory() as folder:
        table, output = Path(folder, "stores.parquet"), Path(folder, "result")
        write_table(table)
        whole = seconds(fit_command(table, output, "--exclude", "store"))
        each = seconds(fit_command(table, output, "--by", "store"))
        found = json.loads((output / "summary.json").read_text())["groups"]
        right = sum(group["clusters"] == planted(np.array(int(group["group"]))) for group in found)
        megabytes = (output / "model/model.json.gz").stat().st_size / 1e6
    tables.header("Groups", "One fit, s", "By group, s", "Ratio", "Right K", "Model, MB")
    tables.row(
        f"{GROUPS:,}", round(whole), round(each), f"{each / whole:.1f}", right, round(megabytes)
    )
