"""Facts about the Python package: its names, signatures and params, and its frames' columns."""

import inspect
import tomllib
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from job_surface import columns
from pyspark.ml.feature import VectorAssembler
from pyspark.ml.param import Param
from pyspark.sql import DataFrame


def facts(tree: Path) -> Iterator[str]:
    project = tomllib.loads((tree / "pyproject.toml").read_text())["project"]
    yield from (f"{project['name']} installs the command {name}" for name in project["scripts"])
    for module in map(import_module, ["stickbreak", "stickbreak.spark"]):
        for name in module.__all__:
            yield from member(f"{module.__name__}.{name}", getattr(module, name))
    yield from fitted(import_module("stickbreak"))


def member(name: str, value: Any) -> Iterator[str]:
    if isinstance(value, Param):
        yield f"{name} is the param {value.name}, of {value.typeConverter.__name__}"
    elif callable(value):
        yield from signature(name, inspect.signature(value))
    else:
        yield f"{name} is an attribute"
    if inspect.isclass(value):
        for parent in value.__mro__:
            if parent.__module__.startswith("pyspark"):
                yield f"{name} is a {parent.__name__}"
        for inner in dir(value):
            if not inner.startswith("_"):
                yield from member(f"{name}.{inner}", getattr(value, inner))


def signature(name: str, found: inspect.Signature) -> Iterator[str]:
    for count in range(len(found.parameters) + 1):
        try:
            found.bind(*range(count))
        except TypeError:
            continue
        yield f"{name} can be called with {count} arguments"
    for at, argument in enumerate(found.parameters.values()):
        if argument.kind is argument.VAR_KEYWORD:
            yield f"{name} takes any keyword"
            continue
        yield f"{name} takes {argument.name}"
        if argument.kind is argument.POSITIONAL_OR_KEYWORD:
            yield f"{name} takes {argument.name} in place {at}"
        for kind in argument.annotation, *get_args(argument.annotation):
            if get_origin(kind) is Literal:
                yield from (f"{name} takes {argument.name}={each!r}" for each in get_args(kind))


def fitted(stickbreak: Any) -> Iterator[str]:
    spark = stickbreak.session()

    def read(name: str, *features: str) -> Any:
        table = spark.read.csv(name, header=True, inferSchema=True)
        assembler = VectorAssembler(inputCols=list(features), outputCol="features")
        return assembler.transform(table) if features else table

    points = read("points.csv", "x", "y")
    for estimator, table in [
        (stickbreak.DirichletProcessMixture(componentCol="c", logDensityCol="d"), points),
        (stickbreak.HierarchicalDirichletProcess(featuresCol="text"), read("documents.csv")),
        (stickbreak.IndianBuffetProcess(), points),
    ]:
        model = estimator.setParams(rounds=10, burnIn=5).fit(table)
        name = type(model).__name__
        yield from columns(f"{name}.transform", model.transform(table).dtypes)
        yield from frames(name, model)
        yield from frames(f"{name}.summary", model.summary)
        yield from (f"{name} finds {key}" for key in getattr(model.summary, "findings", {}))
        if hasattr(model, "describeTopics"):
            yield from columns(f"{name}.describeTopics", model.describeTopics().dtypes)
    stream = stickbreak.StreamingDirichletProcessMixture(outputPath="stream")
    yield from columns("StreamingDirichletProcessMixture.events", stream.events().dtypes)


def frames(name: str, owner: Any) -> Iterator[str]:
    for inner, _ in inspect.getmembers(type(owner), lambda each: isinstance(each, property)):
        value = getattr(owner, inner)
        if isinstance(value, DataFrame):
            yield from columns(f"{name}.{inner}", value.dtypes)
