"""Uses a built tree, a release's or today's, from one Python process."""

import os
import shlex
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pyspark import SparkContext

JAR = "spark-job/target/stickbreak.jar"
# These JVMs live too briefly to repay the optimising compiler.
JAVA_OPTIONS = [
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-Dspark.ui.enabled=false",
    "-Dspark.sql.shuffle.partitions=1",
]


@contextmanager
def installed(tree: Path) -> Iterator[Path]:
    """Works in an empty folder, with the tree's Python package on the path as its wheel has it."""
    with tempfile.TemporaryDirectory() as folder:
        package = Path(folder, "site/stickbreak")
        shutil.copytree(tree / "src/stickbreak", package, ignore=shutil.ignore_patterns("_bundled"))
        (package / "_bundled").mkdir()
        shutil.copy(tree / JAR, package / "_bundled")
        sys.path.insert(0, str(package.parent))
        work = Path(folder, "work")
        work.mkdir()
        os.chdir(work)
        yield work


def start_jvm(tree: Path, *options: str) -> None:
    """Starts PySpark's JVM, with no session."""
    log = f"-Dlog4j2.configurationFile={tree}/conf/log4j2.properties"
    words = ["--master", "local[1]", "--driver-class-path", str(tree / JAR)]
    words += ["--driver-java-options", shlex.join([*JAVA_OPTIONS, log, *options])]
    os.environ |= {
        "PYSPARK_SUBMIT_ARGS": shlex.join([*words, "pyspark-shell"]),
        "PYSPARK_PYTHON": sys.executable,
        "SPARK_LOCAL_IP": "127.0.0.1",
        "SPARK_LOCAL_HOSTNAME": "localhost",
    }
    SparkContext._ensure_initialized()


def job(*words: str) -> str:
    """Runs the job in PySpark's JVM, which saves a start for each run, and returns its output."""
    gateway: Any = SparkContext._gateway
    java = gateway.jvm.java
    arguments = gateway.new_array(java.lang.String, len(words))
    arguments[:] = words
    out = java.io.ByteArrayOutputStream()
    java.lang.System.setOut(java.io.PrintStream(out))
    gateway.jvm.stickbreak.job.Main.main(arguments)
    return str(out.toString())


def job_command(tree: Path, *options: str) -> list[str]:
    """The command that runs the job in a JVM of its own."""
    spark = (tree / "spark-job/target/classpath.txt").read_text().strip()
    java = ["java", f"@{tree}/conf/jvm.options", *JAVA_OPTIONS, *options]
    return [*java, "-cp", f"{spark}:{tree / JAR}", "stickbreak.job.Main"]
