"""The synthetic experiments of Ge et al. and of Dubey et al., with all four samplers."""

from pathlib import Path

import matplotlib
import numpy as np
import tables
from matplotlib.figure import Figure
from product import ROOT, SAMPLERS, Fitter, fitter
from sklearn.metrics import normalized_mutual_info_score
from sklearn.metrics.cluster import pair_confusion_matrix

PLOTS = ROOT / "docs/plots"
DIMENSIONS = (2, 10, 50, 200)
matplotlib.rcParams.update({"axes.spines.top": False, "axes.spines.right": False})


def fifty_gaussians(product: Fitter) -> None:
    """10,000 rows of unit variance, from a random start in 50 components."""
    rounds, runs = np.unique(np.geomspace(1, 500, 25).astype(int)), 3
    scores: dict[str, list[list[float]]] = {sampler: [] for sampler in SAMPLERS}
    searched = []
    for seed in range(runs):
        rng = np.random.default_rng(seed)
        truth = rng.integers(50, size=10_000)
        rows = (rng.normal(0, 100, 50)[truth] + rng.normal(size=len(truth)))[:, None]
        model = {"family": "location", "noise_variance": 1.0, "partitions": 4, "seed": seed}
        first = product.fit(rows, True, rounds=1, burn_in=0, **model)["draws"][0]
        searched.append(normalized_mutual_info_score(truth, first))
        for sampler in SAMPLERS:
            draws = product.fit(
                rows, True, sampler=sampler, init="random", burn_in=0, rounds=500, **model
            )["draws"]
            scores[sampler].append(
                [normalized_mutual_info_score(truth, draws[at - 1]) for at in rounds]
            )

    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    tables.header("Fifty Gaussians", "NMI after 500 rounds")
    for sampler in SAMPLERS:
        axes.plot(rounds, np.mean(scores[sampler], axis=0), label=sampler)
        tables.row(sampler, np.mean(scores[sampler], axis=0)[-1])
    axes.axhline(
        float(np.mean(searched)), color="grey", linestyle=":", label="round 1 after the search"
    )
    axes.set(xscale="log", xlabel="Round", ylabel="NMI with the truth", ylim=(0, 1))
    axes.legend(frameon=False)
    figure.savefig(PLOTS / "fifty-gaussians.png", dpi=110)


def pairwise_f1(truth: list[int], labels: list[int]) -> float:
    (_, wrongly_joined), (wrongly_split, joined) = pair_confusion_matrix(truth, labels)
    return float(2 * joined / (2 * joined + wrongly_joined + wrongly_split))


def two_clusters(product: Fitter) -> None:
    """100 rows at 5 or -5 in every column, from a start in one component."""
    rounds, runs = np.unique(np.geomspace(1, 200, 20).astype(int)), 10
    truth = [0, 1] * 50
    figure = Figure(figsize=(10, 2.9), layout="constrained")
    panels = figure.subplots(1, len(DIMENSIONS), sharey=True)
    tables.header("Two clusters: F1 after 200 rounds", *SAMPLERS)
    for columns, axes in zip(DIMENSIONS, panels, strict=True):
        finals = []
        for sampler in SAMPLERS:
            scores = []
            for seed in range(runs):
                noise = np.random.default_rng(seed).normal(size=(100, columns))
                rows = 10 * np.array(truth)[:, None] - 5 + noise
                draws = product.fit(
                    rows,
                    True,
                    sampler=sampler,
                    init="one",
                    burn_in=0,
                    rounds=200,
                    partitions=4,
                    seed=seed,
                    family="location",
                    noise_variance=1.0,
                    prior_mean=0.0,
                    prior_variance=25.0,
                )["draws"]
                scores.append([pairwise_f1(truth, draws[at - 1]) for at in rounds])
            axes.plot(rounds, np.mean(scores, axis=0), label=sampler)
            finals.append(np.mean(scores, axis=0)[-1])
        axes.set(xscale="log", xlabel="Round", title=f"{columns} columns")
        tables.row(f"{columns} columns", *finals)
    panels[0].set_ylabel("Pairwise F1")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    figure.savefig(PLOTS / "two-clusters.png", dpi=110)


def run(_: Path) -> None:
    PLOTS.mkdir(exist_ok=True)
    with fitter() as product:
        fifty_gaussians(product)
        two_clusters(product)
