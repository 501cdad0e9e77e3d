"""Prints what a built tree offers its users, one fact on each line. Takes the tree's folder.

The facts come from using the tree as a user would, and are worded so that an addition removes none.
"""

import os
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

import job_surface
import python_surface
import samples


def install(tree: Path, work: Path) -> None:
    """Puts the tree's Python package on the path, laid out as its wheel is."""
    package = work / "site/stickbreak"
    shutil.copytree(tree / "src/stickbreak", package, ignore=shutil.ignore_patterns("_bundled"))
    (package / "_bundled").mkdir()
    for file in "spark-job/target/stickbreak.jar", "conf/jvm.options", "conf/log4j2.properties":
        shutil.copy(tree / file, package / "_bundled")
    sys.path.insert(0, str(package.parent))


def configure_spark(tree: Path) -> None:
    options = {
        "--master": "local[1]",
        "--driver-class-path": str(tree / "spark-job/target/stickbreak.jar"),
        "--driver-java-options": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dspark.ui.enabled=false"
        " -Dspark.sql.shuffle.partitions=1 -Dlog4j2.configurationFile=site/stickbreak/_bundled/"
        "log4j2.properties",
    }
    words = [word for option in options.items() for word in option]
    os.environ |= {
        "PYSPARK_SUBMIT_ARGS": shlex.join([*words, "pyspark-shell"]),
        "PYSPARK_PYTHON": sys.executable,
        "SPARK_LOCAL_IP": "127.0.0.1",
        "SPARK_LOCAL_HOSTNAME": "localhost",
    }


def main() -> None:
    tree = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        os.chdir(work)
        install(tree, work)
        configure_spark(tree)
        samples.write_all(work)
        facts = {*job_surface.facts(tree), *python_surface.facts(tree)}
    print(*sorted(facts), sep="\n")


if __name__ == "__main__":
    main()
