"""Prints a hash of all that a built tree writes, in runs of every command, sampler and family.

A model is compared by what it predicts, so that a new file format alone is no difference.
"""

import gzip
import hashlib
import json
import os
import re
import sys
from pathlib import Path

import builds
import samples

CHAIN = "--rounds 20 --burn-in 10"
SHARDS = f"--partitions 3 {CHAIN}"
SAMPLERS = ["anchored", "slice", "hybrid", "consensus", "collapsed", "ordered"]
WITHOUT_DRAWS = ["variational", "sugs", "vsugs", "asugs"]
FAMILIES = {
    "points": ["diagonal", "location --noise-variance 1", "student-t"],
    "counts": ["multinomial", "poisson", "negative-binomial", "logistic-normal"],
    "bits": ["bernoulli", "categorical"],
    "wide": ["gaussian", "student-t"],
}
# The table, and the command that fits it.
RUNS = [
    *(("points", f"fit --sampler {name} {SHARDS}") for name in SAMPLERS),
    *(("points", f"fit --sampler {name} --partitions 3") for name in WITHOUT_DRAWS),
    *(
        (table, f"fit --family {name} {SHARDS}")
        for table, names in FAMILIES.items()
        for name in names
    ),
    *(("points", f"fit --prior {name} {CHAIN}") for name in ["pitman-yor", "mfm", "geometric"]),
    ("points", "fit"),
    ("points", f"fit --engine spark --chains 2 --tree fold --save-draws {SHARDS}"),
    ("points", f"fit --init random --moves gibbs,particle-gibbs {SHARDS}"),
    ("more-points", f"fit --previous runs/0/model {CHAIN}"),
    ("mixed", f"fit --categorical group --counts visits --weight weight {SHARDS}"),
    ("documents", f"topics {SHARDS}"),
    ("documents", f"topics --sampler slice {SHARDS}"),
    ("counts", f"features {SHARDS}"),
    ("counts", f"features --family binomial --trials {samples.TRIALS} {SHARDS}"),
    ("bits", f"features --family double {SHARDS}"),
    ("arriving", "stream"),
]
# What differs between any two runs.
TIMES = {"seconds", "fingerprint"}
CLOCK = re.compile(r"Seconds</\w+><\w+>[^<]*")
UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def timeless(value: object) -> object:
    if isinstance(value, dict):
        return {name: timeless(each) for name, each in value.items() if name not in TIMES}
    return value


def content(file: Path) -> str:
    data = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
    text = data.decode("latin-1").replace(str(Path.cwd()), "")
    if file.suffix == ".json":
        return json.dumps(timeless(json.loads(text)))
    return CLOCK.sub("", text)


def show(run: str, what: str, text: str) -> None:
    print(f"{run}: {what} {hashlib.sha256(text.encode()).hexdigest()[:16]}", flush=True)


def describe(run: str, output: Path, *words: str) -> None:
    show(run, "printed", builds.job(*words, "--output", str(output)))
    for file in sorted(filter(Path.is_file, output.rglob("*"))):
        parts = file.relative_to(output).parts
        if not any(part == "model" or part[0] in "._" for part in parts):
            show(run, UUID.sub("", "/".join(parts)), content(file))


def main() -> None:
    tree = Path(sys.argv[1]).resolve()
    with builds.installed(tree):
        builds.start_jvm(tree)
        samples.write_all(Path("inputs"))
        for number in range(3):
            file = Path(f"inputs/arriving/{number}.csv")
            samples.write(file, samples.points(range(200 * number, 200 * (number + 1))))
            os.utime(file, (60 * number, 60 * number))
        for number, (table, command) in enumerate(RUNS):
            rows = ["--input", str(next(Path("inputs").glob(f"{table}*")))]
            output, run = Path(f"runs/{number}"), f"{command} on {table}"
            describe(run, output, *command.split(), *rows)
            model = ["--model", f"{output}/model"]
            describe(f"predict after {run}", Path(f"scores/{number}"), "predict", *model, *rows)


if __name__ == "__main__":
    main()
