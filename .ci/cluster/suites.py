"""Fits one table on HDFS in several ways, and holds each result to that of an undisturbed run."""

import csv
import json
import os
import random
import shutil
import signal
import sys
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from events import Events
from hadoop import Hadoop, mini_hadoop
from processes import PATIENCE_SECONDS, ROOT, Process
from spark import Spark, Standalone

WORK = ROOT / "target/ci/cluster"
VENVS = {"spark4": "tools", "spark3": "spark3", "yarn": "tools", "yarn-client": "tools"}
ROWS = 6000
INPUT = ["--input", "hdfs:///points.csv"]
FIT = ["fit", *INPUT, "--partitions", "2", "--burn-in", "10", "--rounds", "90"]
ON_SPARK = [*FIT, "--engine", "spark"]
# Halfway, so that there are rounds to replay and rounds to come.
ROUNDS_BEFORE_LOSS = 50
# Longer than the job waits between checkpoints.
CHECKPOINT_DUE_SECONDS = 6
TWO_EXECUTORS = {"spark.cores.max": "2", "spark.scheduler.minRegisteredResourcesRatio": "1"}
# Releases an executor as soon as it is idle, whatever it holds.
EAGER_ALLOCATION = {
    "spark.dynamicAllocation.enabled": "true",
    "spark.dynamicAllocation.initialExecutors": "2",
    "spark.dynamicAllocation.minExecutors": "1",
    "spark.dynamicAllocation.maxExecutors": "2",
    "spark.dynamicAllocation.executorIdleTimeout": "1s",
    "spark.dynamicAllocation.cachedExecutorIdleTimeout": "1s",
    "spark.dynamicAllocation.shuffleTracking.enabled": "true",
    "spark.dynamicAllocation.shuffleTracking.timeout": "1s",
}
# Copies the slower task of nearly every round.
EAGER_SPECULATION = {
    "spark.speculation": "true",
    "spark.speculation.interval": "5ms",
    "spark.speculation.minTaskRuntime": "0ms",
    "spark.speculation.multiplier": "0",
    "spark.speculation.quantile": "0.5",
    "spark.speculation.efficiency.enabled": "false",
    "spark.locality.wait": "0",
}
KRYO = {"spark.serializer": "org.apache.spark.serializer.KryoSerializer"}
STARTED = time.monotonic()


def check(holds: bool, fact: str) -> None:
    if not holds:
        sys.exit(f"Not so: {fact}")
    print(f"[{time.monotonic() - STARTED:3.0f} s] ok: {fact}", flush=True)


def finish(job: Process, name: str) -> None:
    check(job.wait(PATIENCE_SECONDS) == 0, f"{name} exits with 0")


@dataclass(frozen=True)
class Result:
    assignments: list[list[str]]
    trace: str | None


def fetch(hadoop: Hadoop, output: str) -> Result:
    check("_SUCCESS" in hadoop.names(output), f"{output} on HDFS is published")
    result = hadoop.get(output, WORK / "results" / output.lstrip("/"))
    rows: list[list[str]] = []
    for part in sorted(result.glob("assignments/*.csv")):
        rows += list(csv.reader(part.read_text().splitlines()))[1:]
    summary = json.loads((result / "summary.json").read_text())
    if summary["command"] == "predict":
        return Result(rows, None)
    check(summary["kernel"] == "vector", "the kernel is the vector one")
    return Result(rows, (result / "trace.csv").read_text())


def write_points(file: Path) -> None:
    """Three clusters that overlap, so that one wrong label changes the rest of the chain."""
    draw = random.Random(1)
    lines = [f"{draw.gauss(4 * (row % 3), 1):.6f},{draw.gauss(0, 1):.6f}" for row in range(ROWS)]
    file.write_text("\n".join(["x,y", *lines, ""]))


def undisturbed(hadoop: Hadoop) -> Result:
    write_points(WORK / "points.csv")
    hadoop.put(WORK / "points.csv", "/points.csv")
    spark = Spark("tools", WORK / "undisturbed", hadoop)
    with spark.submit("fit", {"spark.master": "local[2]"}, *FIT, "--output", "/undisturbed") as job:
        finish(job, "the undisturbed fit")
    result = fetch(hadoop, "/undisturbed")
    check(len(result.assignments) == ROWS, "every row is assigned")
    check({row[2] for row in result.assignments} == {"0", "1", "2"}, "there are three clusters")
    return result


def check_same(hadoop: Hadoop, output: str, expected: Result) -> None:
    check(fetch(hadoop, output) == expected, "its assignments and trace are the undisturbed ones")


def lose_executor(spark: Spark, cluster: Standalone, expected: Result) -> None:
    """In client mode under dynamic allocation. It also writes the table `segments`."""
    output = f"/{spark.folder.name}/executor-lost"
    conf = {"spark.master": cluster.url} | EAGER_ALLOCATION
    arguments = [*ON_SPARK, "--output", output, "--output-table", "segments"]
    events = Events(spark.folder / "executor-lost")
    with spark.submit("executor-lost", conf, *arguments) as job:
        job.await_fact("sampling is on", lambda: len(events.update().rounds) > ROUNDS_BEFORE_LOSS)
        victim = min(list(events.rounds.values())[-2])
        os.kill(cluster.process("--executor-id", victim), signal.SIGKILL)
        finish(job, "the fit in client mode")
    reason, rounds = events.update().removed[victim]
    check(rounds < len(events.rounds), f"executor {victim} was lost in round {rounds}: {reason}")
    check(
        any("killed by driver" in reason for reason, _ in events.removed.values()),
        "dynamic allocation released an executor",
    )
    check_same(spark.hadoop, output, expected)


def lose_driver(spark: Spark, cluster: Standalone, expected: Result) -> None:
    """In cluster mode with speculation. The command is given twice, as a scheduler would give it."""
    output = f"/{spark.folder.name}/driver-lost"
    conf = (
        TWO_EXECUTORS
        | EAGER_SPECULATION
        | {
            "spark.master": cluster.url,
            "spark.master.rest.enabled": "false",
            "spark.submit.deployMode": "cluster",
            "spark.standalone.submit.waitAppCompletion": "true",
        }
    )
    arguments = [*ON_SPARK, "--output", output, "--resume"]
    events = Events(spark.folder / "driver-lost")

    def states() -> set[str]:
        names = spark.hadoop.names(f"{output}/_checkpoint")
        return {name for name in names if name.startswith("state-") and name.endswith(".json.gz")}

    with spark.submit("driver-lost", conf, *arguments) as job:
        job.await_fact("sampling is on", lambda: len(events.update().rounds) > 20)
        driver = cluster.process("org.apache.spark.deploy.worker.DriverWrapper")
        # The pause makes a checkpoint fall due in mid-chain, however fast the machine is.
        os.kill(driver, signal.SIGSTOP)
        time.sleep(CHECKPOINT_DUE_SECONDS)
        paused = len(events.update().rounds)
        os.kill(driver, signal.SIGCONT)
        job.await_fact("it goes on", lambda: len(events.update().rounds) > paused + 10 and states())
        os.kill(driver, signal.SIGKILL)
        print(f"The driver is killed, and spark-submit exits with {job.wait(PATIENCE_SECONDS)}.")
    check("_SUCCESS" not in spark.hadoop.names(output), "the killed driver left no _SUCCESS")

    with spark.submit("resumed", conf, *arguments) as job:
        finish(job, "the second submission in cluster mode")
    logs = [log.read_text() for log in spark.folder.glob("worker-*/driver-*/stderr")]
    resumed = [line for log in logs for line in log.splitlines() if "Resuming after round" in line]
    check(len(logs) == 2 and len(resumed) == 1, f"a worker's driver says {resumed}")
    copies = Counter(Events(spark.folder / "resumed").update().speculated)
    check(bool(copies), f"tasks were speculated, and their copies ended so: {dict(copies)}")
    check_same(spark.hadoop, output, expected)


def replace_table(spark: Spark, cluster: Standalone, expected: Result) -> None:
    """Predicts half of the rows into the Hive table that the fit wrote."""
    output = f"/{spark.folder.name}/predicted"
    warehouse = f"/{spark.folder.name}/warehouse"
    check(spark.hadoop.names(warehouse) == ["segments"], "the fit wrote its table")
    arguments = [
        *["predict", "--model", "hdfs:///undisturbed/model", *INPUT, "--where", "y > 0.0"],
        *["--output", output, "--output-table", "default.segments", "--overwrite"],
    ]
    with spark.submit(
        "predict", {"spark.master": cluster.url, "spark.cores.max": "1"}, *arguments
    ) as job:
        finish(job, "predict")
    kept = [row for row in expected.assignments if float(row[1]) > 0]
    check(fetch(spark.hadoop, output).assignments == kept, "predict repeats the fit")
    check(spark.hadoop.names(warehouse) == ["segments"], "no draft of the table is left")
    with spark.sql("query", "select concat_ws(',', 'row', x, y, cluster) from segments") as query:
        finish(query, "spark-sql")
    rows = [line for line in query.log.read_text().splitlines() if line.startswith("row,")]
    wanted = [",".join(["row", *row[:3]]) for row in kept]
    check(sorted(rows) == sorted(wanted), "the table holds the new assignments alone")


def yarn_settings(spark: Spark, mode: str) -> dict[str, str]:
    conf = {
        "spark.master": "yarn",
        "spark.submit.deployMode": mode,
        "spark.executor.instances": "2",
        "spark.yarn.maxAppAttempts": "1",
        # The nodes are this machine, so Spark need not be uploaded.
        "spark.yarn.jars": f"local:{spark.home}/jars/*",
    }
    for name in ("SPARK_LOCAL_IP", "SPARK_LOCAL_HOSTNAME", "JAVA_TOOL_OPTIONS"):
        conf[f"spark.yarn.appMasterEnv.{name}"] = spark.env[name]
        conf[f"spark.executorEnv.{name}"] = spark.env[name]
    return conf


def fit_on_yarn(spark: Spark, mode: str, expected: Result) -> None:
    """Under Kryo, whose rules the executors must load from the job's jar."""
    output = f"/{spark.folder.name}/{mode}"
    with spark.submit(
        mode, yarn_settings(spark, mode) | KRYO, *ON_SPARK, "--output", output
    ) as job:
        finish(job, f"the fit on YARN in {mode} mode")
    events = Events(spark.folder / mode).update()
    check(bool(events.executors()), f"executors of {events.application} swept")
    check_same(spark.hadoop, output, expected)


def refuse_on_yarn(spark: Spark) -> None:
    """A scheduler sees only what spark-submit tells of a driver in cluster mode."""
    conf = yarn_settings(spark, "cluster") | {"spark.executor.instances": "1"}
    with spark.submit("refused", conf, *FIT, "--output", "/undisturbed") as job:
        check(job.wait(PATIENCE_SECONDS) != 0, "a refused job fails spark-submit")
        check("already holds a result" in job.log.read_text(), "YARN passes on the job's line")


def main() -> None:
    suites = sys.argv[1:] or ["spark4", "spark3", "yarn"]
    if not set(suites) <= set(VENVS):
        sys.exit(f"Choose among {', '.join(VENVS)}.")
    # The servers are ended on the way out, which a plain SIGTERM would skip.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))
    shutil.rmtree(WORK, ignore_errors=True)
    with mini_hadoop(WORK / "hadoop", yarn=any("yarn" in suite for suite in suites)) as hadoop:
        expected = undisturbed(hadoop)
        for suite in suites:
            print(f"== {suite}", flush=True)
            spark = Spark(VENVS[suite], WORK / suite, hadoop)
            if suite == "yarn":
                fit_on_yarn(spark, "cluster", expected)
                refuse_on_yarn(spark)
                continue
            if suite == "yarn-client":
                fit_on_yarn(spark, "client", expected)
                continue
            with spark.standalone() as cluster:
                lose_executor(spark, cluster, expected)
                replace_table(spark, cluster, expected)
                lose_driver(spark, cluster, expected)


if __name__ == "__main__":
    main()
