"""How much the grouping's constants matter, and what choosing them on other sources gives."""

from pathlib import Path

import numpy as np
import tables
from product import fitter
from quality import NOISE, read_peers
from sklearn.metrics import adjusted_rand_score


def run(data: Path) -> None:
    peers = read_peers(data)
    aris: dict[str, list[float]] = {}
    with fitter("Regroup") as product:
        for peer in peers:
            rows, truth = tables.read_with_names(data, peer["set"])
            reply = product.fit(rows)
            scored = truth != NOISE
            components = np.array(reply["components"])[scored]
            for name, cut in reply["cuts"].items():
                ari = adjusted_rand_score(truth[scored], np.array(cut)[components])
                aris.setdefault(name, []).append(ari)
    usual = float(np.mean(aris["default"]))
    tables.header("Constant", "Change at 0.7 times", "Change at 1.3 times")
    for name in sorted({name.split()[0] for name in aris} - {"default"}):
        tables.row(name, *(np.mean(aris[f"{name} {factor}"]) - usual for factor in (0.7, 1.3)))

    scores = np.array(list(aris.values()))
    sources = np.array([peer["source"] for peer in peers])
    held_out = [
        scores[scores[:, sources != source].mean(axis=1).argmax(), table]
        for table, source in enumerate(sources)
    ]
    tables.header("Default constants", "Chosen on the other sources", "Sources")
    tables.row(usual, float(np.mean(held_out)), len(set(sources)))
