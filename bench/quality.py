"""The public tables with no settings and three seeds, beside the peers' published scores."""

import csv
from itertools import combinations
from pathlib import Path

import numpy as np
import tables
from product import fitter
from sklearn.metrics import adjusted_rand_score

SEEDS = (1, 2, 3)


def run(data: Path) -> None:
    with tables.locate(data, "peers.tsv").open() as file:
        peers = list(csv.DictReader(file, delimiter="\t"))
    tables.header(
        "Table",
        "True K",
        "K found",
        "ARI",
        "Worst seed",
        "Seeds agree",
        "FOLD",
        "Best peer, no K",
        "Mixture, told K",
    )
    scores = []
    with fitter() as product:
        for peer in peers:
            rows, truth = tables.read(data, peer["set"])
            fits = [product.fit(rows, seed=seed) for seed in SEEDS]
            aris = [adjusted_rand_score(truth, fit["clusters"]) for fit in fits]
            pairs = combinations([fit["clusters"] for fit in fits], 2)
            scores.append(
                [
                    float(np.mean(aris)),
                    min(aris),
                    min(adjusted_rand_score(*pair) for pair in pairs),
                    adjusted_rand_score(truth, product.fit(rows, tree="fold")["clusters"]),
                    max(float(peer["dp_ari"]), float(peer["bic_ari"])),
                    float(peer["gmm_told_k_ari"]),
                ]
            )
            found = ", ".join(str(fit["summary"]["clusters"]) for fit in fits)
            tables.row(peer["set"], peer["true_k"], found, *scores[-1])
    tables.row("**Mean**", "", "", *np.mean(scores, axis=0))
