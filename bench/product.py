"""Runs the product from Python."""

import json
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from generators import Rows

ROOT = Path(__file__).resolve().parent.parent
SAMPLERS = ("anchored", "slice", "hybrid", "consensus")


def java(main_class: str, *options: str) -> list[str]:
    """The command that runs a class of the benchmarks, with Spark on its class path."""
    jars = [
        (ROOT / "spark-job/target/classpath.txt").read_text().strip(),
        str(ROOT / "spark-job/target/stickbreak.jar"),
        str(ROOT / "bench/target/bench.jar"),
    ]
    return [
        "java",
        f"@{ROOT}/conf/jvm.options",
        f"-Dlog4j2.configurationFile={ROOT}/conf/log4j2.properties",
        *options,
        "-cp",
        ":".join(jars),
        f"stickbreak.bench.{main_class}",
    ]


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
def fitter() -> Iterator[Fitter]:
    pipe = subprocess.PIPE
    with subprocess.Popen(java("FitServer"), stdin=pipe, stdout=pipe, text=True) as server:
        yield Fitter(server)
