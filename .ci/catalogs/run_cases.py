"""Runs each function `case_*(lake, folder)` of each module `cases_*.py` here, in one session."""

import importlib
import shutil
import sys
from pathlib import Path

from lake import WORK, Lake


def main() -> None:
    modules = sorted(file.stem for file in Path(__file__).parent.glob("cases_*.py"))
    cases = [
        (name, case)
        for module in modules
        for name, case in vars(importlib.import_module(module)).items()
        if name.startswith("case_") and any(word in name for word in sys.argv[1:] or [""])
    ]
    if not cases:
        sys.exit("No case has such a name.")
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    lake = Lake()
    try:
        for name, case in cases:
            print(f"== {name}", flush=True)
            (WORK / name).mkdir()
            case(lake, WORK / name)
    finally:
        lake.spark.stop()


if __name__ == "__main__":
    main()
