"""How to start a JVM that has the package's jar and Spark's."""

import os
import shutil

from stickbreak._files import BUNDLED, jar_path, spark_home


def java_command(main_class: str, *options: str) -> list[str]:
    """Raises a RuntimeError of one line if Java or Spark's jars are missing."""
    return [
        _java(),
        f"@{BUNDLED / 'jvm.options'}",
        "-XX:MaxRAMPercentage=60",
        f"-Dlog4j2.configurationFile={BUNDLED / 'log4j2.properties'}",
        *options,
        *os.environ.get("STICKBREAK_JAVA_OPTS", "").split(),
        *["-cp", os.pathsep.join([_spark_jars(), jar_path()])],
        main_class,
    ]


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = os.path.join(home, "bin", "java") if home else "java"
    found = shutil.which(java)
    if found is None:
        raise RuntimeError(f"Cannot find {java}. Install JDK 17, or correct JAVA_HOME.")
    return found


def _spark_jars() -> str:
    home = spark_home()
    if home is None or not any(home.glob("jars/spark-mllib_*.jar")):
        raise RuntimeError("Cannot find Spark's jars. Install pyspark, or correct SPARK_HOME.")
    return str(home / "jars" / "*")
