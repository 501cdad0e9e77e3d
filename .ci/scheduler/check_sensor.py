"""Holds the DAG's sensor to what counts as arrived. Runs in Airflow's virtualenv."""

import json
import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from typing import Any

from facts import ROOT, check

DAY = "2025-03-01"
# The path that is waited for, the files that are there, and whether that is an arrival.
ARRIVALS = [
    ("day.csv", [], False),
    ("day.csv", ["day.csv._COPYING_"], False),
    ("day.csv", ["day.csv"], True),
    ("day [1].csv", ["day [1].csv"], True),
    ("day", ["day/_SUCCESS", "day/.a.csv.crc"], False),
    ("day", ["day/a.csv", "day/b.csv._COPYING_"], False),
    ("day", ["day/a.csv", "day/_temporary/0/b.csv"], False),
    ("day", ["day/a.csv"], True),
    ("day/", ["day/_hour=1/shop=2/a.csv"], True),
    ("day/_SUCCESS", ["day/a.csv"], False),
    ("day/_SUCCESS", ["day/_SUCCESS"], True),
    ("day/*", ["day/_SUCCESS"], False),
    ("day/part-?.csv", ["day/other.csv"], False),
    ("day/part-?.csv", ["day/part-1.csv"], True),
    ("day/{north,south}/[^x].csv", ["day/east/a.csv", "day/north/x.csv"], False),
    ("day/{north,south}/[^x].csv", ["day/south/a.csv"], True),
]
# The job's arguments, stickbreak_output, stickbreak_ready, and the URL that is waited for.
AWAITED = [
    (["--input", "s3a://in/{day}"], "hdfs:///out", "", f"s3a://in/{DAY}"),
    (["--input=/in/day={day}"], "hdfs://name/out", "", f"hdfs://name/in/day={DAY}"),
    (["--input", "/in/{day}"], "s3a://out/results", "", None),
    (["--table", "shop"], "hdfs:///out", "", None),
    (["--table", "shop"], "hdfs:///out", "hdfs:///shop/day={day}", f"hdfs:///shop/day={DAY}"),
    (["--input", "hdfs:///in"], "hdfs:///out", "none", None),
]


def check_arrivals(dag: Any, work: Path) -> None:
    for number, (path, files, arrived) in enumerate(ARRIVALS):
        for name in files:
            file = work / str(number) / name
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text("x\n1\n")
        found = dag.Arrival(f"file://{work}/{number}/{path}").is_complete()
        check(found == arrived, f"{path} has {'' if arrived else 'not '}arrived with {files}")


def check_awaited(dag: Any) -> None:
    for arguments, output, ready, url in AWAITED:
        os.environ["AIRFLOW_VAR_STICKBREAK_ARGUMENTS"] = json.dumps(arguments)
        os.environ["AIRFLOW_VAR_STICKBREAK_OUTPUT"] = output
        os.environ["AIRFLOW_VAR_STICKBREAK_READY"] = ready
        check(dag.awaited_url(DAY) == url, f"{arguments} with {ready or output} waits for {url}")


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="stickbreak check ") as folder:
        os.environ["AIRFLOW_HOME"] = folder
        sys.path.append(str(ROOT / "conf/airflow"))
        dag = import_module("stickbreak_daily")
        check_arrivals(dag, Path(folder))
        check_awaited(dag)


if __name__ == "__main__":
    main()
