"""Autocorrelation times and effective samples a second of every sampler and move."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import tables
from generators import Rows, groups_of, normal
from product import Fitter, fitter

MOVES = ("sequential", "restricted-gibbs", "particle-gibbs", "ebb-flow", "exchange", "permutation")
SLICE: dict[str, object] = {"sampler": "slice"}
CHAINS: dict[str, dict[str, object]] = {
    "`anchored`, the default": {},
    "`anchored`, `--split-merge-rate 0`": {"split_merge_rate": 0},
    "`slice`": SLICE,
    "`hybrid`": {"sampler": "hybrid"},
    "`accelerated`, with `student-t`": {"family": "student-t"},
    "`consensus`, approximate": {"sampler": "consensus"},
    "`ordered`": {"sampler": "ordered"},
    "`collapsed`, `gibbs` alone": {"sampler": "collapsed", "moves": "gibbs"},
    **{f"… and `{move}`": {"sampler": "collapsed", "moves": f"gibbs,{move}"} for move in MOVES},
}
QUANTITIES = ("components", "log_posterior")
GROUPS_AND_COLUMNS = ((3, 1), (3, 2), (10, 2), (5, 5), (8, 10), (4, 16), (4, 30))

# With fewer, the chain has not seen its slowest changes, and the estimate flatters it.
LEAST_TRUSTED = 30
PILOT_ROUNDS = 100
MOST_ROUNDS = 400_000
# Slice's τ is near 1,000 rounds, and short runs put it at a third of that.
SECONDS_AGAINST_SLICE = 90


@dataclass(frozen=True)
class Run:
    rounds: int
    seconds: float
    effective: list[float]

    def cells(self) -> list[str]:
        marks = ["" if size >= LEAST_TRUSTED else "†" for size in self.effective]
        return [
            " / ".join(figure(value) + mark for value, mark in zip(values, marks, strict=True))
            for values in (
                [self.rounds / size for size in self.effective],
                [size / self.seconds for size in self.effective],
            )
        ]


def figure(value: float) -> str:
    """Two significant digits."""
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def gaussians(groups: int, rows: int, columns: int, gap: float) -> Rows:
    rng = np.random.default_rng([groups, rows, columns])
    return groups_of(rng, normal(rng), [rows // groups] * groups, columns, gap, 1.2)[0]


def sample(product: Fitter, rows: Rows, rounds: int, settings: dict[str, object]) -> Run:
    burn_in = rounds // 10
    summary = product.fit(rows, False, partitions=4, rounds=rounds, burn_in=burn_in, **settings)[
        "summary"
    ]
    quantities = summary["diagnostics"]["quantities"]
    return Run(
        rounds,
        summary["seconds"]["sample"] * rounds / (rounds + burn_in),
        [quantities[name]["effectiveSamples"] for name in QUANTITIES],
    )


def sample_for(product: Fitter, rows: Rows, seconds: float, settings: dict[str, object]) -> Run:
    """Pilots warm the JVM, and tell how many rounds take about this long."""
    pilot = sample(product, rows, PILOT_ROUNDS, settings)
    if pilot.seconds < 0.5:
        pilot = sample(product, rows, int(PILOT_ROUNDS / pilot.seconds), settings)
    rounds = min(MOST_ROUNDS, int(seconds * pilot.rounds / pilot.seconds))
    return sample(product, rows, rounds, settings)


def every_chain(product: Fitter) -> None:
    cases = {
        "Small": (gaussians(3, 150, 2, 4), 4),
        "Overlapping": (gaussians(4, 10_000, 2, 3), 20),
        "Wide": (gaussians(4, 1_000, 30, 6), 8),
    }
    tables.header("Chain", *(f"{name}: {what}" for name in cases for what in ("τ", "ESS/s")))
    for name, settings in CHAINS.items():
        runs = [sample_for(product, rows, seconds, settings) for rows, seconds in cases.values()]
        tables.row(name, *(cell for run in runs for cell in run.cells()))


def default_against_slice(product: Fitter) -> None:
    tables.header("Gaussians", "Columns", "τ of K", "Effective samples", "ESS/s", "Ratio")
    for groups, columns in GROUPS_AND_COLUMNS:
        rows = gaussians(groups, 10_000, columns, 3)
        runs = [sample_for(product, rows, SECONDS_AGAINST_SLICE, each) for each in ({}, SLICE)]
        sizes = [run.effective[0] for run in runs]
        times = [run.rounds / run.effective[0] for run in runs]
        rates = [run.effective[0] / run.seconds for run in runs]
        pairs = (" / ".join(map(figure, pair)) for pair in (times, sizes, rates))
        tables.row(groups, columns, *pairs, figure(rates[0] / rates[1]))


def run(_data: Path) -> None:
    with fitter() as product:
        every_chain(product)
        default_against_slice(product)
