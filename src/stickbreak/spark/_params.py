"""Declares params, with typed getters and setters."""

from collections.abc import Callable
from typing import Any, TypeVar

from pyspark.ml.param import Param, Params, TypeConverters

T = TypeVar("T")
P = TypeVar("P", bound=Params)


def _declaration(
    converter: Callable[[Any], T],
) -> Callable[[str, str], tuple[Param[T], Callable[[Any], T]]]:
    """A function that takes a name and a doc, and gives the param with its getter."""

    def declare(name: str, doc: str) -> tuple[Param[T], Callable[[Any], T]]:
        def get(self: Params) -> T:
            own: Param[T] = self.getParam(name)
            return self.getOrDefault(own)

        get.__doc__ = doc
        return Param(Params._dummy(), name, doc, converter), get

    return declare


text = _declaration(TypeConverters.toString)
texts = _declaration(TypeConverters.toListString)
whole = _declaration(TypeConverters.toInt)
real = _declaration(TypeConverters.toFloat)


def setter(param: Param[T]) -> Callable[[P, T], P]:
    def put(self: P, value: T) -> P:
        return self._set(**{param.name: value})

    put.__doc__ = param.doc
    return put
