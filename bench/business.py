"""Skewed amounts and common zeros, with no settings."""

import itertools
from pathlib import Path

import numpy as np
import tables
from product import Fitter, fitter
from sklearn.metrics import adjusted_rand_score

GROUPS, COLUMNS, ROWS = 4, 6, 2_000
# The defaults were developed on the seeds below 20.
SEEDS = range(100, 110)
BESIDE = ("nothing", "zeros and noise", "zeros and a seventh such column")


def log_normal(product: Fitter, seed: int, beside: str) -> tuple[float, float]:
    """The ARI of the fit, and of the classifier that knows the parameters."""
    rng = np.random.default_rng(seed)
    means = rng.normal(0, 1.5, (GROUPS, COLUMNS + 1))
    if beside != BESIDE[2]:
        means[:, -1] = 3
    truth = rng.integers(GROUPS, size=ROWS)
    logs = means[truth] + rng.normal(size=(ROWS, COLUMNS + 1))
    seen = np.ones_like(logs)
    seen[:, -1] = rng.random(ROWS) > 0.6
    best = (seen[:, None] * (logs[:, None] - means) ** 2).sum(axis=2).argmin(axis=1)
    rows = (seen * np.exp(logs))[:, : COLUMNS + (beside != BESIDE[0])]
    return (
        adjusted_rand_score(truth, product.fit(rows)["clusters"]),
        adjusted_rand_score(truth, best),
    )


def run(data: Path) -> None:
    folder = data.parent / "business"
    wholesale, cards = (
        np.genfromtxt(tables.locate(folder, name), delimiter=",", skip_header=1)[:, 1:]
        for name in ("wholesale.csv", "cards.csv.gz")
    )
    with fitter() as product:
        tables.header("Log-normal groups beside", "ARI", "Knowing the parameters")
        for beside in BESIDE:
            tables.row(beside, *np.mean([log_normal(product, s, beside) for s in SEEDS], axis=0))
        tables.header("Table", "K found", "Largest share", "Least agreement", "ARI")
        for name, rows, truth in (
            ("wholesale", wholesale[:, 1:], wholesale[:, 0]),
            ("cards", cards, None),
        ):
            fits = [product.fit(rows, seed=seed)["clusters"] for seed in (1, 2, 3)]
            tables.row(
                name,
                ", ".join(str(len(set(fit))) for fit in fits),
                max(np.bincount(fit).max() / len(fit) for fit in fits),
                min(adjusted_rand_score(*pair) for pair in itertools.combinations(fits, 2)),
                "" if truth is None else np.mean([adjusted_rand_score(truth, fit) for fit in fits]),
            )
