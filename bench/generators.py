"""Labelled tables of many kinds. A seed also draws each kind's size, width and separation."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Rows = NDArray[np.floating[Any]]
Labelled = tuple[Rows, NDArray[np.int_]]
Shape = Callable[[int, int], Rows]


def centres(rng: Generator, count: int, columns: int, gap: float) -> Rows:
    """Points of which each lies `gap` or a little more from its nearest neighbour."""
    points = [np.zeros(columns)]
    while len(points) < count:
        step = rng.normal(size=columns)
        step *= gap * rng.uniform(1, 1.3) / np.linalg.norm(step)
        candidate = points[rng.integers(len(points))] + step
        if np.linalg.norm(np.array(points) - candidate, axis=1).min() >= gap:
            points.append(candidate)
    return np.array(points)


def stack(rng: Generator, groups: list[Rows]) -> Labelled:
    labels = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    order = rng.permutation(len(labels))
    return np.vstack(groups)[order], labels[order]


def groups_of(
    rng: Generator, shape: Shape, sizes: list[int], columns: int, gap: float, stretch: float
) -> Labelled:
    """One shape at each centre, turned, with its axes scaled by up to `stretch` either way."""
    groups = []
    for size, centre in zip(sizes, centres(rng, len(sizes), columns, gap), strict=True):
        turn = np.linalg.qr(rng.normal(size=(columns, columns)))[0]
        groups.append(centre + shape(size, columns) * stretch ** rng.uniform(-1, 1, columns) @ turn)
    return stack(rng, groups)


def normal(rng: Generator) -> Shape:
    return lambda rows, columns: rng.normal(size=(rows, columns))


def student(rng: Generator, freedom: float) -> Shape:
    def draw(rows: int, columns: int) -> Rows:
        scales = np.sqrt(freedom / rng.chisquare(freedom, (rows, 1)))
        return np.asarray(rng.normal(size=(rows, columns)) * scales)

    return draw


def some_sizes(rng: Generator, fewest: int, most: int, typical: int) -> list[int]:
    count = rng.integers(fewest, most + 1)
    return [int(typical * share) for share in rng.uniform(0.6, 1.4, count)]


def many_round(rng: Generator) -> Labelled:
    return groups_of(rng, normal(rng), some_sizes(rng, 15, 40, 120), 2, 4.2, 1)


def overlapping(rng: Generator) -> Labelled:
    return groups_of(
        rng, normal(rng), some_sizes(rng, 4, 12, 500), int(rng.integers(2, 6)), 3.2, 1.4
    )


def peaked(rng: Generator) -> Labelled:
    """Dense cores with wide skirts that run into each other."""

    def shape(rows: int, columns: int) -> Rows:
        return np.asarray(rng.normal(size=(rows, columns)) * rng.uniform(0.25, 1.5, (rows, 1)))

    return groups_of(rng, shape, some_sizes(rng, 12, 18, 330), 2, rng.uniform(3, 4.5), 1.4)


def small_table(rng: Generator) -> Labelled:
    rows, labels = groups_of(
        rng, student(rng, 10), some_sizes(rng, 2, 5, 65), int(rng.integers(4, 12)), 5, 1.6
    )
    return rows.round(1), labels


def wide(rng: Generator) -> Labelled:
    return groups_of(
        rng, normal(rng), some_sizes(rng, 2, 10, 400), int(rng.integers(20, 60)), 5.5, 1.3
    )


def heavy_tails(rng: Generator) -> Labelled:
    return groups_of(
        rng, student(rng, 3), some_sizes(rng, 3, 8, 900), int(rng.integers(2, 10)), 7, 1.4
    )


def skewed(rng: Generator) -> Labelled:
    def shape(rows: int, columns: int) -> Rows:
        return rng.gamma(2, 0.7, (rows, columns)) - 1.4

    return groups_of(rng, shape, some_sizes(rng, 3, 6, 1500), int(rng.integers(2, 7)), 6, 1.4)


def log_normal(rng: Generator) -> Labelled:
    """Positive, correlated measurements whose spread grows with their size."""
    columns = int(rng.integers(8, 25))
    rows, labels = groups_of(rng, student(rng, 12), some_sizes(rng, 2, 4, 280), columns, 6, 1.8)
    mixed = rows @ (np.eye(columns) + rng.normal(size=(columns, columns)) / np.sqrt(columns))
    return np.exp(0.5 * mixed / mixed.std(axis=0)), labels


def imbalanced(rng: Generator) -> Labelled:
    sizes = [int(5000 / 2.2**rank) for rank in range(rng.integers(4, 8))]
    return groups_of(rng, normal(rng), sizes, int(rng.integers(2, 6)), 7, 1.5)


def noise_columns(rng: Generator) -> Labelled:
    rows, labels = groups_of(rng, normal(rng), some_sizes(rng, 3, 7, 500), 3, 6, 1.3)
    shape = (len(rows), rng.integers(3, 8))
    return np.hstack([rows, rng.normal(size=shape), rng.uniform(size=shape)]), labels


def boxes(rng: Generator) -> Labelled:
    def shape(rows: int, columns: int) -> Rows:
        return rng.uniform(-1.7, 1.7, (rows, columns))

    return groups_of(rng, shape, some_sizes(rng, 2, 7, 300), int(rng.integers(2, 4)), 5.5, 1.3)


def arc(rng: Generator, rows: int, turns: float, noise: float) -> Rows:
    angles = rng.uniform(0, 2 * np.pi * turns, rows)
    return np.asarray(
        np.column_stack([np.cos(angles), np.sin(angles)]) + noise * rng.normal(size=(rows, 2))
    )


def moons(rng: Generator) -> Labelled:
    rows, noise = int(rng.integers(200, 1500)), rng.uniform(0.05, 0.1)
    return stack(rng, [arc(rng, rows, 0.5, noise), [1, 0.5] - arc(rng, rows, 0.5, noise)])


def rings(rng: Generator) -> Labelled:
    rows = int(rng.integers(300, 800))
    outer = [radius * arc(rng, rows * radius, 1, 0.1 / radius) for radius in (1, 2)]
    return stack(rng, [0.15 * rng.normal(size=(rows, 2)), *outer])


def sheets(rng: Generator) -> Labelled:
    """Like a neighbour embedding: thin, bent, lumpy sheets in ten columns."""
    sizes = some_sizes(rng, 6, 12, 900)
    groups = []
    for size, centre in zip(sizes, centres(rng, len(sizes), 10, 4), strict=True):
        lumps = rng.uniform(-1, 1, (25, 2)) * [1.4, 0.9]
        flat = lumps[rng.integers(25, size=size)] + 0.18 * rng.normal(size=(size, 2))
        bends = 0.15 * np.sin(1.5 * flat @ rng.normal(size=(2, 8)) + rng.uniform(0, 6, 8))
        sheet = np.hstack([flat, bends]) + 0.02 * rng.normal(size=(size, 10))
        groups.append(centre + sheet @ np.linalg.qr(rng.normal(size=(10, 10)))[0])
    return stack(rng, groups)


KINDS: dict[str, Callable[[Generator], Labelled]] = {
    kind.__name__: kind
    for kind in (
        many_round,
        overlapping,
        peaked,
        small_table,
        wide,
        heavy_tails,
        skewed,
        log_normal,
        imbalanced,
        noise_columns,
        boxes,
        moons,
        rings,
        sheets,
    )
}


def generate(kind: str, seed: int) -> Labelled:
    return KINDS[kind](np.random.default_rng([seed, *kind.encode()]))
