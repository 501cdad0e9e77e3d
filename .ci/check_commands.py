"""Runs the job as users do: by the launcher, and by each given virtualenv's spark-submit."""

import csv
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = ROOT / "scripts/stickbreak"
JAR = ROOT / "spark-job/target/stickbreak.jar"
INPUT = ["--input", str(ROOT / "examples/customers.csv")]
# Each round is a Spark job, so the chain is short.
CHAIN = ["--burn-in", "10", "--rounds", "50"]
FIT = ["fit", *INPUT, *CHAIN, "--truth", "segment", "--partitions", "2"]
SEGMENTS = 5


def check(holds: bool, fact: str) -> None:
    if not holds:
        sys.exit(f"Not so: {fact}")
    print(f"ok: {fact}", flush=True)


def clusters(result: Path) -> list[str]:
    labels: list[str] = []
    for part in sorted(result.glob("assignments/*.csv")):
        with part.open(newline="") as lines:
            labels += [row["cluster"] for row in csv.DictReader(lines)]
    return labels


def check_fit(result: Path, engine: str) -> None:
    summary = json.loads((result / "summary.json").read_text())
    check((result / "_SUCCESS").exists(), "the result is published")
    check(summary["kernel"] == "vector", "the kernel is the vector one")
    check(summary["engine"] == engine, f"the engine is {engine}")
    check(summary["clusters"] == SEGMENTS, "there is a cluster for each segment")
    check(summary["ari"] > 0.95, "the clusters are the segments")
    check(len(clusters(result)) == summary["rows"], "every row is assigned")


def check_launcher(work: Path) -> Path:
    command = [str(LAUNCHER), *FIT, "--output", "embedded"]
    subprocess.run(command, cwd=work, check=True)
    check_fit(work / "embedded", "driver")

    again = subprocess.run(command, cwd=work, check=False, capture_output=True, text=True)
    check(again.returncode == 2, "a second run into the same folder exits with 2")
    check(len(again.stderr.splitlines()) == 1, f"it says one line: {again.stderr!r}")
    return work / "embedded"


def check_submit(venv: Path, work: Path, embedded: Path) -> None:
    (home,) = venv.glob("lib/python*/site-packages/pyspark")
    (scala,) = home.glob("jars/scala-library-*.jar")
    environment = os.environ | {
        "SPARK_HOME": str(home),
        "SPARK_LOCAL_IP": "127.0.0.1",
        "SPARK_LOCAL_HOSTNAME": "localhost",
        # local-cluster's workers otherwise look for a source tree of Spark.
        "SPARK_SCALA_VERSION": ".".join(scala.stem.split("-")[-1].split(".")[:2]),
    }
    submit = [
        str(home / "bin/spark-submit"),
        *["--master", "local-cluster[2,1,1024]"],
        *["--properties-file", str(ROOT / "conf/spark-defaults.conf")],
        *["--conf", "spark.ui.enabled=false"],
        str(JAR),
    ]
    fitted, predicted = work / f"{venv.name}-fit", work / f"{venv.name}-predict"
    for arguments in (
        [*FIT, "--engine", "spark", "--output", str(fitted)],
        ["predict", *INPUT, "--model", f"{embedded}/model", "--output", str(predicted)],
    ):
        subprocess.run(submit + arguments, cwd=work, env=environment, check=True, timeout=900)
    check_fit(fitted, "spark")
    check(clusters(fitted) == clusters(embedded), "both engines assign alike")
    check(clusters(predicted) == clusters(embedded), "predict repeats the fit")


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="stickbreak check ") as folder:
        embedded = check_launcher(Path(folder))
        for venv in sys.argv[1:]:
            print(f"spark-submit of {venv}", flush=True)
            check_submit(Path(venv).resolve(), Path(folder), embedded)


if __name__ == "__main__":
    main()
