"""Generated tables with no settings, beside scikit-learn in the same run."""

import warnings
from pathlib import Path

import numpy as np
import tables
from generators import KINDS, Rows, generate
from product import fitter
from sklearn.exceptions import ConvergenceWarning
from sklearn.metrics import adjusted_rand_score
from sklearn.mixture import BayesianGaussianMixture, GaussianMixture

# The defaults were developed on seeds 0 and 1. Keep these aside.
HELD_OUT_SEEDS = (100, 101, 102)


def peers(rows: Rows, true_count: int) -> list[Rows]:
    standard = (rows - rows.mean(axis=0)) / rows.std(axis=0)
    return [
        BayesianGaussianMixture(n_components=max(30, 2 * true_count), random_state=0).fit_predict(
            standard
        ),
        GaussianMixture(true_count, n_init=3, random_state=0).fit_predict(standard),
    ]


def run(_: Path) -> None:
    warnings.simplefilter("ignore", ConvergenceWarning)
    tables.header("Kind", "True K", "K found", "ARI", "Bayesian mixture", "Mixture, told K")
    means = []
    with fitter() as product:
        for kind in KINDS:
            true_counts, counts, scores = [], [], []
            for seed in HELD_OUT_SEEDS:
                rows, truth = generate(kind, seed)
                fit = product.fit(rows)
                true_counts.append(len(set(truth)))
                counts.append(fit["summary"]["clusters"])
                answers = [fit["clusters"], *peers(rows, true_counts[-1])]
                scores.append([adjusted_rand_score(truth, answer) for answer in answers])
            means.append(np.mean(scores, axis=0))
            tables.row(kind, str(true_counts)[1:-1], str(counts)[1:-1], *means[-1])
    tables.row("**Mean**", "", "", *np.mean(means, axis=0))
