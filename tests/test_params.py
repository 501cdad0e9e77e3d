import inspect
import re
import typing
from collections.abc import Sequence

import pytest
from pyspark.errors import IllegalArgumentException

import stickbreak
from stickbreak import DirichletProcessMixture

# Java's class of param: Python's converter, the argument's type, and a value.
KINDS = {
    "Param": ("toString", str, "name"),
    "StringArrayParam": ("toListString", Sequence[str], ["a", "b"]),
    "IntParam": ("toInt", int, 3),
    "LongParam": ("toInt", int, 1 << 40),
    "DoubleParam": ("toFloat", float, 0.25),
}


@pytest.fixture(
    params=[
        "DirichletProcessMixture",
        "HierarchicalDirichletProcess",
        "IndianBuffetProcess",
        "StreamingDirichletProcessMixture",
    ]
)
def kind(request):
    return getattr(stickbreak, request.param)


@pytest.fixture
def java(spark, kind):
    return getattr(spark._jvm.stickbreak.spark, kind.__name__)()


def plain(value):
    return value if isinstance(value, str | int | float | None) else list(value)


def choices(java_param):
    listed = re.search(r"Must be one of (.*)\.$", java_param.doc())
    return tuple(listed[1].split(", ")) if listed else ()


def accessor(verb, name):
    return verb + name[0].upper() + name[1:]


def test_python_has_the_params_of_java_with_their_docs(kind, java):
    expected = {param.name(): param.doc() for param in java.params()}
    for stage in kind(), getattr(stickbreak, kind.__name__ + "Model", kind)():
        own = {param.name: param.doc for param in stage.params if param.name != "view"}
        # A model's transform is a method.
        wanted = {name: doc for name, doc in expected.items() if not callable(getattr(stage, name))}
        assert own == wanted
    assert set(inspect.signature(kind).parameters) == set(expected)


def test_defaults_and_types_are_those_of_java(kind, java):
    estimator = kind()
    arguments = inspect.signature(kind).parameters
    for param in java.params():
        name = param.name()
        converter, annotation, _ = KINDS[param.getClass().getSimpleName()]
        default = plain(java.getOrDefault(param)) if java.hasDefault(param) else None
        if choices(param):
            annotation = typing.Literal[choices(param)]

        assert (estimator.getOrDefault(name) if estimator.hasDefault(name) else None) == default
        assert plain(arguments[name].default) == default, name
        assert arguments[name].annotation == (annotation | None if default is None else annotation)
        assert estimator.getParam(name).typeConverter.__name__ == converter, name


def test_every_setter_reaches_java_and_its_getter(kind, java):
    estimator = kind()
    values = {}
    for param in java.params():
        name = param.name()
        values[name] = (KINDS[param.getClass().getSimpleName()][2], *choices(param))[-1]
        special = {"halfLife": 2.5, "moves": "gibbs,exchange", "cyclic": "hour=24"}
        values[name] = special.get(name, values[name])
        assert getattr(estimator, accessor("set", name))(values[name]) is estimator

    sent = estimator._to_java()
    for name, value in values.items():
        assert getattr(estimator, accessor("get", name))() == value
        assert plain(getattr(sent, accessor("get", name))()) == value


def test_none_unsets_a_param_in_java_too(spark):
    estimator = DirichletProcessMixture(rounds=5, alpha=None)
    assert estimator._to_java().getRounds() == 5
    sent = estimator.setParams(rounds=None)._to_java()
    assert not sent.isSet(sent.rounds())
    assert not estimator.isSet("alpha")


def test_bad_arguments_are_refused_by_name(points):
    with pytest.raises(TypeError, match="'k'"):
        DirichletProcessMixture(k=3)
    with pytest.raises(TypeError, match="There is no param 'k'"):
        DirichletProcessMixture().setParams(k=3)
    with pytest.raises(TypeError, match="rounds"):
        DirichletProcessMixture(rounds="many")
    with pytest.raises(IllegalArgumentException, match="^burnIn must be a whole number"):
        DirichletProcessMixture(burnIn=-1).fit(points)
    with pytest.raises(TypeError, match="createDataFrame"):
        DirichletProcessMixture().fit([[1.0, 2.0]])
