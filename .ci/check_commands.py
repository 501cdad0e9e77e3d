"""Runs the job as users do on one machine: by the launcher."""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = ROOT / "scripts/stickbreak"
INPUT = ["--input", str(ROOT / "examples/customers.csv")]
CHAIN = ["--burn-in", "10", "--rounds", "50"]
FIT = ["fit", *INPUT, *CHAIN, "--truth", "segment", "--partitions", "2"]
SEGMENTS = 5
KRYO = "-Dspark.serializer=org.apache.spark.serializer.KryoSerializer"
# Long enough to be killed in, however fast the machine is.
ENDLESS_FIT = ["fit", *INPUT, "--rounds", "1000000"]
PATIENCE_SECONDS = 600
# In a mount namespace of its own, which needs no privilege and ends with the job.
WITH_FULL_DISK = [
    *["unshare", "--map-root-user", "--mount", "sh", "-c"],
    'mount -t tmpfs -o size=16k,nr_inodes="$0" tmpfs small && exec "$@"',
]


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


def check_fit(result: Path) -> None:
    summary = json.loads((result / "summary.json").read_text())
    check((result / "_SUCCESS").exists(), "the result is published")
    check(summary["kernel"] == "vector", "the kernel is the vector one")
    check(summary["engine"] == "driver", "the engine is the driver")
    check(summary["clusters"] == SEGMENTS, "there is a cluster for each segment")
    check(summary["ari"] > 0.95, "the clusters are the segments")
    check(len(clusters(result)) == summary["rows"], "every row is assigned")


def check_launcher(work: Path) -> None:
    command = [str(LAUNCHER), *FIT, "--output", "embedded"]
    subprocess.run(command, cwd=work, check=True)
    check_fit(work / "embedded")

    again = subprocess.run(command, cwd=work, check=False, capture_output=True, text=True)
    check(again.returncode == 2, "a second run into the same folder exits with 2")
    check(len(again.stderr.splitlines()) == 1, f"it says one line: {again.stderr!r}")


def start(work: Path, command: list[str], **env: str) -> subprocess.Popen[str]:
    pipe = subprocess.PIPE
    return subprocess.Popen(
        command, cwd=work, env=os.environ | env, stdout=pipe, stderr=pipe, text=True
    )


def ending(job: subprocess.Popen[str]) -> tuple[int, list[str]]:
    """The exit code, and the lines of standard error other than progress."""
    try:
        _, err = job.communicate(timeout=PATIENCE_SECONDS)
    finally:
        job.kill()
    return job.returncode, [line for line in err.splitlines() if not line.startswith("[")]


def check_line(job: subprocess.Popen[str], code: int, words: str) -> None:
    ended, lines = ending(job)
    check(ended == code and len(lines) == 1 and words in lines[0], f"exit {ended} with {lines}")


def check_rivals(work: Path) -> None:
    """A killed run's folder, and then two runs into it at once, under Kryo."""
    result = work / "contested"
    with start(work, [str(LAUNCHER), *ENDLESS_FIT, "--output", result.name]) as killed:
        while killed.poll() is None and not any(result.glob("_draft-*")):
            time.sleep(0.1)
        killed.kill()
    check(any(result.glob(".running-*")), "a killed run leaves its claim")

    command = [str(LAUNCHER), *FIT, "--output", result.name]
    rivals = [start(work, command, STICKBREAK_JAVA_OPTS=KRYO) for _ in range(2)]
    (won, _), (lost, lines) = sorted(map(ending, rivals))
    check((won, lost, len(lines)) == (0, 2, 1), f"of the next two, one exits with 2: {lines}")
    hidden = [entry.name for entry in result.glob("[._]*")]
    check(hidden == ["_SUCCESS"], "the other leaves nothing but its result")
    check(clusters(result) == clusters(work / "embedded"), "Kryo changes no assignment")


def check_exhaustion(work: Path) -> None:
    fit = [str(LAUNCHER), *FIT]
    sticks = [*fit, "--sampler", "slice", "--alpha", "1e9", "--output", "sticks"]
    check_line(start(work, sticks, STICKBREAK_JAVA_OPTS="-Xmx1g"), 2, "lower --alpha")

    (work / "small").mkdir()
    if subprocess.run([*WITH_FULL_DISK, "1", "true"], cwd=work, check=False).returncode:
        print("Skipped: a full disk, since this machine lets no user mount a small one.")
        return
    to_small = [*WITH_FULL_DISK, "999", *fit, "--output", "small/out"]
    check_line(start(work, to_small), 1, "holds the output is full")
    # Short of blocks, and then of room for even a folder.
    for files in ("999", "1"):
        command = [*WITH_FULL_DISK, files, *fit, "--engine", "spark", "--output", "large"]
        check_line(start(work, command, SPARK_LOCAL_DIRS="small"), 1, "temporary files is full")


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="stickbreak check ") as folder:
        check_launcher(Path(folder))
        check_rivals(Path(folder))
        check_exhaustion(Path(folder))


if __name__ == "__main__":
    main()
