"""Facts about the job: its flags, its exit codes, and the files, columns and fields it writes."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import samples
from builds import job, job_command
from pyspark.sql import SparkSession

SHORT = "--rounds 10 --burn-in 5"
POINTS = "--input points.csv --truth group"
PARQUET = "--output-format parquet"
# By the name of the output folder. Together they reach each part of each command's summary.
RUNS = {
    "fit": f"fit {POINTS} {SHORT} --chains 2 --save-draws --transcode",
    "refit": f"fit --input more-points.csv --previous fit/model {SHORT} {PARQUET}",
    "mixed": f"fit --input mixed.csv --categorical group --counts visits --weight weight {SHORT}",
    "consensus": f"fit {POINTS} {SHORT} --sampler consensus --partitions 2",
    "variational": f"fit {POINTS} --sampler variational",
    "one-pass": f"fit {POINTS} --sampler asugs",
    "predict": f"predict {POINTS} --model fit/model {PARQUET}",
    "topics": f"topics --input documents.csv --truth group {SHORT}",
    "predict-topics": f"predict --input documents.csv --truth group --model topics/model {PARQUET}",
    "features": f"features --input counts.csv {SHORT}",
    "predict-features": f"predict --input counts.csv --model features/model {PARQUET}",
    "binomial": f"features --input counts.csv --family binomial --trials {samples.TRIALS} {SHORT}",
    "double": f"features --input bits.csv --family double {SHORT}",
    "stream": f"stream --input arrivals {PARQUET}",
}
# The JVM's options, and the job's.
ENDINGS = {
    "help": ("", "--help"),
    "the version": ("", "--version"),
    "an unknown flag": ("", "fit --no-such-flag"),
    "a missing input": ("", "fit --input absent.csv --output unused"),
    "a failure of Spark": (
        "-Dspark.extraListeners=Absent",
        "fit --input points.csv --output unused",
    ),
}


def facts(tree: Path) -> Iterator[str]:
    yield from flags()
    samples.write(Path("arrivals/first.csv"), samples.points(range(300)))
    samples.write(Path("arrivals/second.csv"), samples.points(range(300, 700), groups=4))
    with Path("arrivals/second.csv").open("a") as file:
        file.write("700,red,no number,1\n")
    for name, words in RUNS.items():
        job(*words.split(), "--output", name)
    spark = SparkSession.builder.getOrCreate()
    for name in RUNS:
        yield from result(spark, Path(name))
    yield from exit_codes(tree)


def flags() -> Iterator[str]:
    commands = re.findall(r"^  (\w+)  ", job("--help"), re.MULTILINE)
    if not commands:
        sys.exit("The help lists no commands.")
    for command in commands:
        for flag in "-h", "--help":
            yield f"{command} {flag} begins with {job(command, flag).split()[0]}"
        for entry in re.split(r"\n  (?=--)", job(command, "--help-all"))[1:]:
            flag = entry.split()[0]
            takes_value = re.match(r"\S+ [A-Z]", entry)
            yield f"{command} has {flag}, {'with' if takes_value else 'without'} a value"
            text = " ".join(entry.split())
            for choices in re.findall(r"Must be one (?:or more )?of (.*?)(?:\.|, joined)", text):
                yield from (f"{command} has {flag} {choice}" for choice in choices.split(", "))


def result(spark: SparkSession, folder: Path) -> Iterator[str]:
    yield from fields(
        f"{folder}/summary.json: $", json.loads((folder / "summary.json").read_text())
    )
    for entry in folder.iterdir():
        if entry.name.startswith("."):
            continue
        yield f"{folder} holds {entry.name}"
        if entry.name.startswith("_") or entry.name == "model":
            continue
        for file in [entry] if entry.is_file() else entry.rglob("[!._]*.*"):
            place = f"{entry}{'' if file == entry else f'/*{file.suffix}'}"
            if file.suffix == ".csv":
                header = file.read_text().partition("\n")[0].split(",")
                yield from (f"{place}: column {at} is {name}" for at, name in enumerate(header))
            elif file.suffix == ".parquet":
                yield from columns(place, spark.read.parquet(str(entry)).dtypes)
            elif file.suffix == ".json" and file != entry:
                for line in file.read_text().splitlines():
                    yield from fields(f"{place}: $", json.loads(line))


def columns(table: str, types: list[tuple[str, str]]) -> Iterator[str]:
    return (f"{table}: has the column {name} of {kind}" for name, kind in types)


def fields(path: str, value: object) -> Iterator[str]:
    yield f"{path} is there"
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from fields(f"{path}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from fields(f"{path}[]", inner)
    if value is not None:
        yield f"{path} is of {'number' if type(value) in (int, float) else type(value).__name__}"


def exit_codes(tree: Path) -> Iterator[str]:
    for case, (options, words) in ENDINGS.items():
        command = [*job_command(tree, *options.split()), *words.split()]
        code = subprocess.run(command, capture_output=True, check=False).returncode
        yield f"{case} exits with {code}"
