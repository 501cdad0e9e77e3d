"""The accuracy and time of the samplers that give one answer, over four shards."""

from pathlib import Path
from typing import Any

import tables
from product import fitter
from sklearn.metrics import adjusted_rand_score

ONE_ANSWER = ("variational", "sugs", "vsugs", "asugs")
ONE_ANSWER_TABLES = ("wine", "d31", "a3")
REPEATS = 3


def run(data: Path) -> None:
    """Whole fits at their defaults. The least of a few times leaves out the JVM's warming."""
    tables.header("Table", "Sampler", "ARI", "Clusters", "Time ÷ default's")
    with fitter() as product:
        for name in ONE_ANSWER_TABLES:
            rows, truth = tables.read(data, name)
            fits: dict[str, list[Any]] = {each: [] for each in ("anchored", *ONE_ANSWER)}
            for _repeat in range(REPEATS):
                for sampler, runs in fits.items():
                    runs.append(product.fit(rows, sampler=sampler, partitions=4))
            seconds = {
                sampler: min(sum(fit["summary"]["seconds"].values()) for fit in runs)
                for sampler, runs in fits.items()
            }
            for sampler, (fit, *_) in fits.items():
                tables.row(
                    name,
                    f"`{sampler}`",
                    adjusted_rand_score(truth, fit["clusters"]),
                    fit["summary"]["clusters"],
                    f"{seconds[sampler] / seconds['anchored']:.2f}",
                )
