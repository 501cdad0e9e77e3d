"""Each sampler's accuracy, and its effective samples a second, over four shards."""

from pathlib import Path

import tables
from product import SAMPLERS, fitter
from sklearn.metrics import adjusted_rand_score

# Long enough for the slowest sampler to have a few effective samples.
ROUNDS = {"iris": 20_000, "d31": 3_000}
CHAINS = 2


def run(data: Path) -> None:
    tables.header(
        "Table",
        "Sampler",
        "ARI",
        "Rounds/s",
        "ESS/s of K",
        "ESS/s of log posterior",
        "Largest R-hat",
    )
    with fitter() as product:
        for name, rounds in ROUNDS.items():
            rows, truth = tables.read(data, name)
            for sampler in SAMPLERS:
                product.fit(rows, sampler=sampler, partitions=4, rounds=200)  # Warms the JVM.
                fit = product.fit(rows, sampler=sampler, partitions=4, chains=CHAINS, rounds=rounds)
                seconds = fit["summary"]["seconds"]["sample"]
                mixing = fit["summary"]["diagnostics"]["quantities"]
                tables.row(
                    name,
                    f"`{sampler}`",
                    adjusted_rand_score(truth, fit["clusters"]),
                    f"{len(fit['trace']) / seconds:,.0f}",
                    f"{mixing['components']['effectiveSamples'] / seconds:.1f}",
                    f"{mixing['log_posterior']['effectiveSamples'] / seconds:.1f}",
                    f"{max(each['rHat'] for each in mixing.values()):.2f}",
                )
