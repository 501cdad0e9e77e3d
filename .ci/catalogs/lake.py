"""A session of Spark 3.5 with Delta in its own catalog, and Iceberg's Hadoop catalog as `ice`."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from py4j.protocol import Py4JJavaError
from pyspark.sql import SparkSession

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "target/ci/catalogs"
JAR = ROOT / "spark-job/target/stickbreak.jar"
ICEBERG_WAREHOUSE = WORK / "iceberg"
CUSTOMERS = ROOT / "examples/customers.csv"
SHORT_CHAIN = ["--burn-in", "5", "--rounds", "10"]
EXTENSIONS = [
    "io.delta.sql.DeltaSparkSessionExtension",
    "org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions",
]
STARTED = time.monotonic()


def check(holds: bool, fact: str) -> None:
    if not holds:
        sys.exit(f"Not so: {fact}")
    print(f"[{time.monotonic() - STARTED:3.0f} s] ok: {fact}", flush=True)


def settings() -> dict[str, str]:
    connectors = (ROOT / "target/ci/catalogs-classpath.txt").read_text()
    return {
        "spark.master": "local[2]",
        "spark.driver.extraClassPath": f"{connectors}:{JAR}",
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.catalogImplementation": "in-memory",
        "spark.sql.warehouse.dir": str(WORK / "warehouse"),
        "spark.sql.extensions": ",".join(EXTENSIONS),
        "spark.sql.catalog.spark_catalog": "org.apache.spark.sql.delta.catalog.DeltaCatalog",
        "spark.databricks.delta.snapshotPartitions": "1",
        "spark.sql.catalog.ice": "org.apache.iceberg.spark.SparkCatalog",
        "spark.sql.catalog.ice.type": "hadoop",
        "spark.sql.catalog.ice.warehouse": str(ICEBERG_WAREHOUSE),
    }


@dataclass(frozen=True)
class Outcome:
    """`failure` is the job's one line, and empty if it succeeded."""

    failure: str
    printed: str


class Lake:
    def __init__(self) -> None:
        os.environ |= {"SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
        builder = SparkSession.builder
        for key, value in settings().items():
            builder = builder.config(key, value)
        self.spark = builder.getOrCreate()
        self.spark.sparkContext.setLogLevel("OFF")

    def run(self, *words: object) -> Outcome:
        """Calls the job inside this session, as a notebook would. That saves a start of Spark."""
        gateway: Any = self.spark.sparkContext._gateway
        java = gateway.jvm.java
        arguments = gateway.new_array(java.lang.String, len(words))
        for place, word in enumerate(words):
            arguments[place] = str(word)
        printed = java.io.ByteArrayOutputStream()
        out, err = java.lang.System.out, java.lang.System.err
        java.lang.System.setOut(java.io.PrintStream(printed))
        java.lang.System.setErr(java.io.PrintStream(printed))
        failure = ""
        try:
            gateway.jvm.stickbreak.job.Main.main(arguments)
        except Py4JJavaError as error:
            failure = error.java_exception.toString()
        finally:
            java.lang.System.setOut(out)
            java.lang.System.setErr(err)
        return Outcome(failure, printed.toString("UTF-8"))

    def succeed(self, *words: object) -> str:
        """Returns what the job printed."""
        outcome = self.run(*words)
        if outcome.failure:
            sys.exit(f"{words} failed: {outcome.failure}\n{outcome.printed}")
        return outcome.printed

    def submit(self, conf: Mapping[str, str], *words: object) -> subprocess.CompletedProcess[str]:
        """Runs the job by spark-submit. It shares the catalog `ice`, but not the session's own."""
        command = [
            str(Path(sys.executable).with_name("spark-submit")),
            *(f"--conf={key}={value}" for key, value in {**settings(), **conf}.items()),
            str(JAR),
            *map(str, words),
        ]
        return subprocess.run(command, cwd=WORK, check=False, capture_output=True, text=True)

    @contextmanager
    def setting(self, key: str, value: str) -> Iterator[None]:
        """For a setting that the session does not have otherwise."""
        self.spark.conf.set(key, value)
        try:
            yield
        finally:
            self.spark.conf.unset(key)

    def rows(self, query: str) -> list[tuple[Any, ...]]:
        """In sorted order."""
        return sorted((tuple(row) for row in self.spark.sql(query).collect()), key=repr)
