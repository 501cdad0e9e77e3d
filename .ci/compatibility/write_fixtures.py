"""Has a built release write all that users store, and packs it for the tests.

Takes the release's folder and the archive to write. Every path that the release sees lies under
viewfs://stored/data, which the tests mount too, so stored paths hold on any machine.
"""

import gzip
import json
import os
import shutil
import signal
import subprocess
import sys
import time
import zipfile
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

import builds
import samples
from pyspark.ml import Pipeline
from pyspark.ml.feature import VectorAssembler

DATA = "viewfs://stored/data"
SHORT = "--rounds 20 --burn-in 10"
SCORED_ROWS = 12
# 2026-01-01. A zip archive keeps only even seconds, and a fingerprint holds its files' times.
EPOCH = 1_767_225_600
# Longer than the least time between checkpoints.
PAUSE_SECONDS = 6

# The table, and the command that fits it.
MODELS = {
    "gaussian": ("points", "fit"),
    "diagonal": ("points", "fit --family diagonal"),
    "location": ("points", "fit --family location --noise-variance 1"),
    "student-t": ("points", "fit --family student-t"),
    "multinomial": ("counts", "fit --family multinomial"),
    "poisson": ("counts", "fit --family poisson"),
    "logistic-normal": ("counts", "fit --family logistic-normal"),
    "bernoulli": ("bits", "fit --family bernoulli"),
    "categorical": ("bits", "fit --family categorical"),
    "mixed": ("mixed", "fit --categorical group --counts visits --weight weight"),
    "projected": ("wide", "fit"),
    "topics": ("documents", "topics"),
    "features": ("counts", "features"),
    "binomial": ("counts", f"features --family binomial --trials {samples.TRIALS}"),
    "double": ("bits", "features --family double"),
}
FINISHED = {
    "file": f"fit --input {DATA}/inputs/points.csv {SHORT}",
    "day": f"fit --input {DATA}/inputs/days --where day='2026-01-01' {SHORT}",
    "refit": f"fit --input {DATA}/inputs/more-points.csv --previous {DATA}/finished/file/model",
    "topics": f"topics --input {DATA}/inputs/documents.csv {SHORT}",
    "features": f"features --input {DATA}/inputs/counts.csv {SHORT}",
}
LONG = "--partitions 2 --burn-in 10 --rounds 300"
KILLED = {
    "fit": f"fit --input {DATA}/inputs/mixed.csv --categorical group {LONG}",
    "topics": f"topics --input {DATA}/inputs/documents.csv {LONG}",
    "features": f"features --input {DATA}/inputs/counts.csv {LONG}",
}
# The files that a stream has read, oldest first. Spark compacts its log of them at the tenth, and
# escapes some characters there.
STREAMS = {
    "csv": ["first.csv", "a b%20.csv", "below/c.csv", *(f"{number}.csv" for number in range(8))],
    "json": ["first.json", "second.json"],
}
FIRST_FILE_ROWS, FILE_ROWS = 240, 15


def set_time(file: Path, seconds: int) -> None:
    os.utime(file, (seconds, seconds))


def run(words: str, output: str) -> None:
    builds.job(*words.split(), "--output", f"{DATA}/{output}")


def write_inputs() -> None:
    samples.write_all(Path("inputs"))
    samples.write_all(Path("scored"), SCORED_ROWS)
    for day in 1, 2:
        rows = samples.points(range(day * samples.ROWS, (day + 1) * samples.ROWS))
        samples.write(Path(f"inputs/days/day=2026-01-0{day}/rows.json"), rows)
    for file in Path("inputs").rglob("*.*"):
        set_time(file, EPOCH)


def write_finished() -> None:
    for name, words in FINISHED.items():
        run(words, f"finished/{name}")
        set_time(Path(f"finished/{name}/model/model.json.gz"), EPOCH)


def write_models() -> None:
    """Each has `model`, a few `rows.csv`, and the `assignments` that predict gives them."""
    for name, (table, words) in MODELS.items():
        run(f"{words} --input {DATA}/inputs/{table}.csv {SHORT}", "scratch/fit")
        if name == "projected":
            assert json.loads(Path("scratch/fit/summary.json").read_text())["features_used"][
                "projection"
            ]
        keep_model(name, Path("scratch/fit/model"), table)
    keep_model("stream", Path("streams/csv/out/model"), "points")


def keep_model(name: str, model: Path, table: str) -> None:
    folder = Path("models", name)
    shutil.copytree(model, folder / "model")
    shutil.copy(f"scored/{table}.csv", folder / "rows.csv")
    run(f"predict --model {DATA}/{folder}/model --input {DATA}/{folder}/rows.csv", "scratch/scores")
    Path("scratch/scores/assignments").rename(folder / "assignments")
    shutil.rmtree("scratch")


def write_killed(command: list[str]) -> None:
    """Each has `out`, as a kill left it, and the `assignments` and trace of an undisturbed run."""
    for name, words in KILLED.items():
        folder = Path("killed", name)
        kill([*command, *words.split(), "--output", f"{DATA}/{folder}/out"], folder / "out")
        run(words, "scratch")
        for entry in "assignments", "trace.csv":
            Path("scratch", entry).rename(folder / entry)
        shutil.rmtree("scratch")


def kill(command: list[str], output: Path) -> None:
    def has_whole_state() -> bool:
        try:
            return any(gzip.decompress(file.read_bytes()) for file in output.glob("*/state-*.gz"))
        except EOFError:
            return False

    with subprocess.Popen(command) as process:

        def wait_until(condition: Callable[[], bool]) -> None:
            while not condition():
                if process.poll() is not None:
                    sys.exit(f"The run into {output} ended before it could be killed.")
                time.sleep(0.001)

        wait_until((output / "_checkpoint/job.json").exists)
        # The pause makes a checkpoint fall due in a short run.
        process.send_signal(signal.SIGSTOP)
        time.sleep(PAUSE_SECONDS)
        process.send_signal(signal.SIGCONT)
        wait_until(has_whole_state)
        process.kill()


def write_streams() -> None:
    """Each has `in` and `out`, a `late` file, and the `assignments` once that has been read too."""
    for kind, names in STREAMS.items():
        folder = Path("streams", kind)
        late = folder / f"late/late.{kind}"
        start = 0
        for age, file in enumerate([*(folder / "in" / name for name in names), late]):
            end = FIRST_FILE_ROWS + age * FILE_ROWS
            samples.write(file, samples.points(range(start, end)))
            set_time(file, EPOCH + 60 * age)
            start = end
        words = f"stream --input {DATA}/{folder}/in"
        run(words, f"{folder}/out")
        shutil.copytree(folder / "out", "scratch")
        arrived = shutil.copy2(late, folder / "in")
        run(words, "scratch")
        Path("scratch/assignments").rename(folder / "assignments")
        os.remove(arrived)
        shutil.rmtree("scratch")


def write_pipelines(stickbreak: Any) -> None:
    spark = stickbreak.session()

    rows = zip(samples.points(range(samples.ROWS)), samples.documents(), strict=True)
    samples.write(Path("pipeline/rows.json"), [point | document for point, document in rows])
    table = spark.read.json(f"{DATA}/pipeline/rows.json")

    def params(name: str) -> dict[str, object]:
        return {"rounds": 20, "burnIn": 10, "seed": 7, "predictionCol": name}

    pipeline = Pipeline(
        stages=[
            VectorAssembler(inputCols=["x", "y"], outputCol="features"),
            stickbreak.DirichletProcessMixture(logDensityCol="density", **params("cluster")),
            stickbreak.HierarchicalDirichletProcess(
                featuresCol="text", topicDistributionCol="topics", **params("topic")
            ),
            stickbreak.IndianBuffetProcess(probabilityCol="chances", **params("held")),
        ]
    )
    pipeline.save(f"{DATA}/pipeline/estimator")
    model = pipeline.fit(table)
    model.save(f"{DATA}/pipeline/model")
    lines = model.transform(table).selectExpr("to_json(struct(*))").collect()
    Path("pipeline/transformed.json").write_text("".join(f"{line}\n" for (line,) in lines))


def pack(work: Path, archive: Path, tree: Path) -> None:
    private = [str(work.parent), str(tree), str(Path.home()) + "/"]
    archive.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(archive, "w") as packed:
        for file in sorted(filter(Path.is_file, Path().rglob("*"))):
            content = file.read_bytes()
            plain = gzip.decompress(content) if file.suffix == ".gz" else content
            if any(text.encode() in plain for text in private):
                sys.exit(f"{file} names this machine.")
            entry = zipfile.ZipInfo(str(file), time.gmtime(file.stat().st_mtime)[:6])
            packed.writestr(entry, content, zipfile.ZIP_DEFLATED, 9)


def main() -> None:
    tree, archive = (Path(argument).resolve() for argument in sys.argv[1:])
    with builds.installed(tree) as work:
        mount = f"-Dspark.hadoop.fs.viewfs.mounttable.stored.link./data=file:{work}"
        builds.start_jvm(tree, mount)
        write_inputs()
        write_finished()
        write_streams()
        write_models()
        write_killed(builds.job_command(tree, mount))
        write_pipelines(import_module("stickbreak"))
        shutil.rmtree("scored")
        commands = {"finished": FINISHED, "killed": KILLED}
        Path("commands.json").write_text(json.dumps(commands, indent=2))
        pack(work, archive, tree)


if __name__ == "__main__":
    main()
