"""Reads the public tables, and prints Markdown ones."""

import sys
from pathlib import Path

import numpy as np
from generators import Labelled, Rows
from numpy.typing import NDArray


def locate(folder: Path, name: str) -> Path:
    if not (folder / name).is_file():
        sys.exit(f"bench: there is no {folder / name}; put it there, or give another --data.")
    return folder / name


def read_with_names(folder: Path, name: str) -> tuple[Rows, NDArray[np.str_]]:
    cells = np.loadtxt(locate(folder, f"{name}.csv.gz"), dtype=str, delimiter=",", skiprows=1)
    return cells[:, :-1].astype(float), cells[:, -1]


def read(folder: Path, name: str) -> Labelled:
    rows, names = read_with_names(folder, name)
    return rows, np.unique(names, return_inverse=True)[1]


def header(*names: str) -> None:
    print()
    row(*names)
    print("|" + "---|" * len(names))


def row(*cells: object) -> None:
    texts = [f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells]
    print("| " + " | ".join(texts) + " |", flush=True)
