"""Small generated tables, one for each kind of model."""

import csv
import json
import random
from collections.abc import Iterable
from pathlib import Path

ROWS = 120
CENTRES = [(0, 0), (15, 0), (0, 15), (15, 15)]
COLOURS = ["red", "green", "blue", "black"]
THEMES = [
    ["apple", "pear", "plum", "cherry", "grape"],
    ["hammer", "saw", "drill", "chisel", "file"],
    ["violin", "flute", "drum", "cello", "horn"],
]
TRIALS = 40
WIDE = 70

Row = dict[str, object]


def points(ids: Iterable[int], groups: int = 3) -> list[Row]:
    """Round groups far apart. A row's values follow from its id."""
    rows: list[Row] = []
    for number in ids:
        noise, group = random.Random(number), number % groups
        x, y = (round(noise.gauss(mean, 1), 3) for mean in CENTRES[group])
        rows.append({"id": number, "group": COLOURS[group], "x": x, "y": y})
    return rows


def mixed() -> list[Row]:
    """Points with a count, a weight and some missing cells."""
    rows = points(range(ROWS))
    for number, row in enumerate(rows):
        row |= {"visits": 10 * (number % 3) + number % 4, "weight": 1 + number % 2}
        if number % 17 == 0:
            row["y"] = ""
    return rows


def documents() -> list[Row]:
    noise = random.Random(1)
    return [
        {"group": COLOURS[row % 3], "text": " ".join(noise.choices(THEMES[row % 3], k=20))}
        for row in range(ROWS)
    ]


def switches(chances: tuple[float, float], trials: int) -> list[Row]:
    """Successes in eight columns. Each of two latent features raises the chance in four."""
    noise = random.Random(2)
    return [
        {
            f"c{column}": sum(
                noise.random() < chances[row >> (column // 4) & 1] for _ in range(trials)
            )
            for column in range(8)
        }
        for row in range(ROWS)
    ]


def wide() -> list[Row]:
    """So many columns that a fit projects them."""
    noise = random.Random(3)
    return [
        {
            f"c{column}": round(noise.gauss(3 * (row % 3 == column % 3), 1), 1)
            for column in range(WIDE)
        }
        for row in range(ROWS)
    ]


def write(file: Path, rows: list[Row]) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    with file.open("w", newline="") as out:
        if file.suffix == ".json":
            out.writelines(json.dumps(row) + "\n" for row in rows)
            return
        writer = csv.DictWriter(out, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def write_all(folder: Path, most_rows: int = ROWS) -> None:
    tables = {
        "points": points(range(ROWS)),
        "more-points": points(range(ROWS), groups=4),
        "mixed": mixed(),
        "documents": documents(),
        "counts": switches((0.05, 0.5), TRIALS),
        "bits": switches((0.03, 0.97), 1),
        "wide": wide(),
    }
    for name, rows in tables.items():
        write(folder / f"{name}.csv", rows[:most_rows])
