"""Autocorrelation times and effective samples a second of every sampler and move."""

from collections.abc import Callable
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
    """How one quantity mixed in one chain."""

    rounds: int
    seconds: float
    effective: float

    def tau(self) -> float:
        return self.rounds / self.effective

    def rate(self) -> float:
        return self.effective / self.seconds


def cell(runs: list[Run], measure: Callable[[Run], float]) -> str:
    return " / ".join(
        figure(measure(run)) + ("" if run.effective >= LEAST_TRUSTED else "†") for run in runs
    )


def figure(value: float) -> str:
    """Two significant digits."""
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def gaussians(groups: int, rows: int, columns: int, gap: float) -> Rows:
    rng = np.random.default_rng([groups, rows, columns])
    return groups_of(rng, normal(rng), [rows // groups] * groups, columns, gap, 1.2)[0]


def sample(product: Fitter, rows: Rows, rounds: int, settings: dict[str, object]) -> list[Run]:
    """One run for each of QUANTITIES."""
    burn_in = rounds // 10
    summary = product.fit(rows, False, partitions=4, rounds=rounds, burn_in=burn_in, **settings)[
        "summary"
    ]
    quantities = summary["diagnostics"]["quantities"]
    seconds = summary["seconds"]["sample"] * rounds / (rounds + burn_in)
    return [Run(rounds, seconds, quantities[name]["effectiveSamples"]) for name in QUANTITIES]


def sample_for(
    product: Fitter, rows: Rows, seconds: float, settings: dict[str, object]
) -> list[Run]:
    """Pilots warm the JVM, and tell how many rounds take about this long."""
    pilot = sample(product, rows, PILOT_ROUNDS, settings)[0]
    if pilot.seconds < 0.5:
        pilot = sample(product, rows, int(PILOT_ROUNDS / pilot.seconds), settings)[0]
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
        chains = [sample_for(product, rows, seconds, settings) for rows, seconds in cases.values()]
        tables.row(name, *(cell(runs, each) for runs in chains for each in (Run.tau, Run.rate)))


def default_against_slice(product: Fitter) -> None:
    tables.header("Gaussians", "Columns", "τ of K", "Effective samples", "ESS/s", "Ratio")
    for groups, columns in GROUPS_AND_COLUMNS:
        rows = gaussians(groups, 10_000, columns, 3)
        runs = [sample_for(product, rows, SECONDS_AGAINST_SLICE, each)[0] for each in ({}, SLICE)]
        cells = (cell(runs, each) for each in (Run.tau, lambda run: run.effective, Run.rate))
        tables.row(groups, columns, *cells, figure(runs[0].rate() / runs[1].rate()))


def run(_data: Path) -> None:
    with fitter() as product:
        every_chain(product)
        default_against_slice(product)
