"""Runs the product from Python."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from generators import Rows

ROOT = Path(__file__).resolve().parent.parent
CORES = os.cpu_count() or 1
SAMPLERS = ("anchored", "slice", "hybrid", "consensus")


def java(main_class: str, *options: str) -> list[str]:
    """The command that runs a class of the benchmarks, with Spark on its class path."""
    jars = [
        (ROOT / "spark-job/target/classpath.txt").read_text().strip(),
        str(ROOT / "spark-job/target/stickbreak.jar"),
        str(ROOT / "bench/target/bench.jar"),
        (ROOT / "bench/target/classpath.txt").read_text().strip(),
    ]
    return [
        "java",
        f"@{ROOT}/conf/jvm.options",
        f"-Dlog4j2.configurationFile={ROOT}/conf/log4j2.properties",
        *options,
        "-cp",
        ":".join(jars),
        main_class,
    ]


def local(main_class: str, cores: int, *arguments: object) -> list[str]:
    """The command that runs a class of the benchmarks on embedded Spark."""
    options = ("-Xmx8g", f"-Dspark.master=local[{cores}]", "-Dspark.driver.host=127.0.0.1")
    return [*java(f"stickbreak.bench.{main_class}", *options), *map(str, arguments)]


def results(command: list[str]) -> list[Any]:
    """The lines of JSON that a command prints."""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"bench: a run failed:\n{done.stderr[-3000:]}")
    return [json.loads(line) for line in done.stdout.splitlines() if line.startswith("{")]


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    results(command)
    return time.perf_counter() - start


def fit_command(table: Path, output: Path, *flags: str) -> list[str]:
    launcher = str(ROOT / "scripts/stickbreak")
    return [launcher, "fit", "--input", str(table), "--output", str(output), "--overwrite", *flags]


class Fitter:
    def __init__(self, server: "subprocess.Popen[str]") -> None:
        self._server = server

    def fit(self, rows: Rows, draws: bool = False, **settings: object) -> Any:
        """Fits on the driver engine. Settings are flags, with underscores for their dashes."""
        assert self._server.stdin and self._server.stdout
        flags = {name.replace("_", "-"): value for name, value in settings.items()}
        request = {"rows": rows.tolist(), "settings": flags, "draws": draws}
        print(json.dumps(request), file=self._server.stdin, flush=True)
        return json.loads(self._server.stdout.readline())


@contextmanager
def fitter(server_class: str = "FitServer") -> Iterator[Fitter]:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        java(f"stickbreak.bench.{server_class}"), stdin=pipe, stdout=pipe, text=True
    ) as server:
        yield Fitter(server)
