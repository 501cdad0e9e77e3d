"""The public tables with no settings, in two orders, beside the scores that come with them."""

import csv
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import tables
from product import Fitter, fitter
from sklearn.metrics import adjusted_rand_score

PEERS_WITHOUT_K = ("dp", "hdbscan", "umap_hdbscan", "leiden")
IMAGES = ("mnist10k", "usps")
NOISE = "-1"


@dataclass(frozen=True)
class Outcome:
    """Two fits of one table, of which the second has another seed and shuffled rows."""

    aris: list[float]
    clusters: list[int]
    agreement: float
    stable: bool

    def cells(self) -> list[object]:
        found = ", ".join(map(str, self.clusters))
        return [found, *self.aris, self.agreement, "yes" if self.stable else "no"]


def fit_twice(product: Fitter, folder: Path, name: str) -> Outcome:
    rows, truth = tables.read_with_names(folder, name)
    order = np.random.default_rng(0).permutation(len(rows))
    fits = [product.fit(rows, seed=1), product.fit(rows[order], seed=2)]
    first, second = np.array(fits[0]["clusters"]), np.array(fits[1]["clusters"])[np.argsort(order)]
    scored = truth != NOISE
    return Outcome(
        [adjusted_rand_score(truth[scored], labels[scored]) for labels in (first, second)],
        [fit["summary"]["clusters"] for fit in fits],
        adjusted_rand_score(first, second),
        fits[0]["summary"]["verdict"]["stable"],
    )


def best_peer(peer: dict[str, str]) -> float:
    return max(float(peer[tool]) for tool in PEERS_WITHOUT_K if peer[tool])


def summarise(peers: list[dict[str, str]], outcomes: list[Outcome]) -> None:
    aris = np.array([np.mean(outcome.aris) for outcome in outcomes])
    best = np.array([best_peer(peer) for peer in peers])
    told = np.array([float(peer["gmm_told_k"]) for peer in peers])
    tables.header("Kind", "Tables", "ARI", "Best peer", "Mixture, told K", "Far behind")
    kinds = np.array([peer["kind"] for peer in peers])
    groups = {kind: kinds == kind for kind in sorted(set(kinds))}
    groups["Tuning tables of 0.1.0"] = np.array([peer["tuned_on"] == "yes" for peer in peers])
    groups["All"] = np.full(len(peers), True)
    for name, own in groups.items():
        means = [float(scores[own].mean()) for scores in (aris, best, told)]
        tables.row(name, own.sum(), *means, (aris < best - 0.25)[own].sum())
    stable = [outcome for outcome in outcomes if outcome.stable]
    tables.header("Fits agree at 0.9", "Called stable", "Of those, fits agree at 0.8")
    tables.row(
        sum(outcome.agreement >= 0.9 for outcome in outcomes),
        len(stable),
        sum(outcome.agreement >= 0.8 for outcome in stable),
    )


def read_peers(data: Path) -> list[dict[str, str]]:
    with tables.locate(data, "peers.tsv").open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def run(data: Path) -> None:
    peers = read_peers(data)
    figures = ("K found", "ARI", "ARI, shuffled", "Fits agree", "Called stable")
    outcomes = []
    with fitter() as product:
        tables.header("Table", "True K", *figures, "Best peer")
        for peer in peers:
            outcomes.append(fit_twice(product, data, peer["set"]))
            tables.row(peer["set"], peer["true_k"], *outcomes[-1].cells(), best_peer(peer))
        summarise(peers, outcomes)
        tables.header("Pixels", *figures)
        for name in IMAGES:
            tables.row(name, *fit_twice(product, data.parent / "images", name).cells())
