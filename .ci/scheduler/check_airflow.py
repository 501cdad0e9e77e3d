"""Runs the daily DAG. Takes the virtualenvs of Airflow and of PySpark, and --brief for one day only."""

import csv
import json
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path

from facts import ROOT, check

FIRST, MISSED, SECOND = date(2025, 2, 27), date(2025, 2, 28), date(2025, 3, 1)
CENTRES = {"a": (0, 0), "b": (12, 0), "c": (0, 12), "gone": (12, 12), "new": (-12, -12)}
# Numbering by size would give every lasting group another id on the second day.
FIRST_SIZES = {"a": 900, "b": 700, "c": 500, "gone": 300}
SECOND_SIZES = {"new": 1200, "c": 1000, "a": 600, "b": 400}
# A column's name that a shell or a template would change.
GROUP = "it's $(echo a) `group`; {{ 1 + 1 }}"


class Airflow:
    """An Airflow of its own in `work`, set up as docs/guide/scheduling.md says."""

    def __init__(self, venv: Path, spark_venv: Path, work: Path) -> None:
        (spark,) = spark_venv.glob("lib/python*/site-packages/pyspark")
        self.work = work
        self._command = str(venv / "bin/airflow")
        self._environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith("AIRFLOW")},
            "PATH": f"{spark / 'bin'}{os.pathsep}{os.environ['PATH']}",
            "SPARK_HOME": str(spark),
            "PYTHONUNBUFFERED": "1",
            # These JVMs live too briefly to repay the optimising compiler.
            "SPARK_SUBMIT_OPTS": "-XX:TieredStopAtLevel=1",
            "SPARK_LOCAL_IP": "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME": "localhost",
            "AIRFLOW_HOME": str(work / "airflow"),
            "AIRFLOW_CONN_SPARK_DEFAULT": json.dumps({"conn_type": "spark", "host": "local[2]"}),
            "AIRFLOW__CORE__DAGS_FOLDER": str(ROOT / "conf/airflow"),
            "AIRFLOW__CORE__LOAD_EXAMPLES": "false",
            "AIRFLOW__CORE__DEFAULT_TASK_RETRY_DELAY": "1",
            "AIRFLOW__METRICS__OTEL_ON": "false",
            "AIRFLOW__METRICS__STATSD_ON": "false",
            "AIRFLOW__TRACES__OTEL_ON": "false",
        }
        variables = json.loads((ROOT / "conf/airflow/variables.json").read_text())
        variables["stickbreak_jar"] = str(ROOT / "spark-job/target/stickbreak.jar")
        variables["stickbreak_output"] = f"file://{work}/results"
        variables["stickbreak_arguments"] = ["--input", f"{work}/{{day}}.csv", "--truth", GROUP]
        variables["stickbreak_spark"]["spark.ui.enabled"] = "false"
        (work / "variables.json").write_text(json.dumps(variables))
        self._run("db", "migrate")
        self._run("variables", "import", "variables.json")

    def fit(self, day: date, on_waiting: Callable[[], None] | None = None) -> Path:
        """Runs the DAG at the midnight that ends `day`."""
        midnight = str(day + timedelta(days=1))
        self._run("dags", "test", "stickbreak_daily", midnight, on_waiting=on_waiting)
        result = self.work / "results" / str(day)
        check((result / "_SUCCESS").exists(), f"{day} has a whole result")
        return result

    def _run(self, *arguments: str, on_waiting: Callable[[], None] | None = None) -> None:
        """Calls `on_waiting` when the sensor first finds no input."""
        log = ""
        with subprocess.Popen(
            ["timeout", "900", self._command, *arguments],
            cwd=self.work,
            env=self._environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        ) as run:
            for line in run.stdout or ():
                log += line
                if on_waiting and "Waiting for file://" in line:
                    on_waiting()
                    on_waiting = None
        if run.returncode:
            sys.exit(f"{log}\nairflow {' '.join(arguments)} exited with {run.returncode}")


def write_rows(work: Path, day: date, sizes: dict[str, int]) -> None:
    """A customer keeps the group from day to day, and gets new values."""
    noise = random.Random(day.toordinal())
    rows = [
        [f"{group}-{number}", group, *(noise.gauss(mean, 1) for mean in CENTRES[group])]
        for group, size in sizes.items()
        for number in range(size)
    ]
    noise.shuffle(rows)
    draft = work / "draft.csv"
    with draft.open("w", newline="") as file:
        csv.writer(file).writerows([["customer", GROUP, "x", "y"], *rows])
    draft.rename(work / f"{day}.csv")


def clusters(result: Path) -> dict[str, int]:
    found: dict[str, int] = {}
    for part in result.glob("assignments/*.csv"):
        with part.open(newline="") as lines:
            found |= {row["customer"]: int(row["cluster"]) for row in csv.DictReader(lines)}
    return found


def cluster_of(group: str, assigned: dict[str, int]) -> int:
    ids = Counter(found for name, found in assigned.items() if name.startswith(f"{group}-"))
    return ids.most_common(1)[0][0]


def check_refit(earlier: Path, later: Path) -> None:
    before, after = clusters(earlier), clusters(later)
    lasting = before.keys() & after.keys()
    kept = sum(before[customer] == after[customer] for customer in lasting)
    check(kept >= 0.99 * len(lasting) > 0, f"{kept} of {len(lasting)} lasting rows keep their ids")
    born, dead = cluster_of("new", after), cluster_of("gone", before)
    check(born not in before.values(), f"the new cluster has the fresh id {born}")
    check(dead not in after.values(), f"no row has the retired id {dead}")
    changes = json.loads((later / "summary.json").read_text())["changes"]
    check(changes["births"] == [born], f"the summary lists the birth: {changes['births']}")
    check(changes["deaths"] == [dead], f"the summary lists the death: {changes['deaths']}")


def write_times(result: Path) -> dict[Path, int]:
    return {path: path.stat().st_mtime_ns for path in result.rglob("*") if path.is_file()}


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="stickbreak check ") as folder:
        work = Path(folder)
        airflow = Airflow(Path(sys.argv[1]), Path(sys.argv[2]), work)

        print("The first day, whose input arrives only once the DAG waits for it", flush=True)
        first = airflow.fit(FIRST, on_waiting=lambda: write_rows(work, FIRST, FIRST_SIZES))
        summary = json.loads((first / "summary.json").read_text())
        check(summary["clusters"] == len(FIRST_SIZES), "the first day has a cluster for each group")
        check(summary["truth"] == GROUP, "an argument reaches the job as it was typed")
        if "--brief" in sys.argv:
            return

        print("The second day, after a day whose run left no whole result", flush=True)
        (work / "results" / str(MISSED) / "_draft-killed/model").mkdir(parents=True)
        write_rows(work, SECOND, SECOND_SIZES)
        second = airflow.fit(SECOND)
        check_refit(first, second)

        print("The missed day, backfilled: it follows the first day, not the newest", flush=True)
        write_rows(work, MISSED, SECOND_SIZES)
        check_refit(first, airflow.fit(MISSED))

        print("The second day again, now that a later previous model exists", flush=True)
        written = write_times(second)
        check(write_times(airflow.fit(SECOND)) == written, "a finished day is left as it is")


if __name__ == "__main__":
    main()
