"""Functions of series. Each also takes what `series` takes."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from holoseries.api.arguments import constant_tree
from holoseries.api.series import Series
from holoseries.api.sources import series
from holoseries.syntax.tree import node


def _call(name: str, argument: Any, *parameters: Any) -> Series:
    operand = series(argument)

    def parameter(value: Any) -> Any:
        if isinstance(value, list):
            return node("list", *map(parameter, value))
        return constant_tree(value, f"a parameter of {name}", operand.variable)

    return operand._call(name, [parameter(value) for value in parameters])


def _function(name: str) -> Callable[[Any], Series]:
    def function(argument: Any) -> Series:
        return _call(name, argument)

    function.__name__ = function.__qualname__ = name
    function.__doc__ = f"{name} of a series, lazily; the principal value."
    return function


exp, log, erf, LambertW, Abs = map(_function, ("exp", "log", "erf", "LambertW", "Abs"))
sin, cos, tan, cot, sec, csc = map(_function, ("sin", "cos", "tan", "cot", "sec", "csc"))
sinh, cosh, tanh, coth = map(_function, ("sinh", "cosh", "tanh", "coth"))
asin, acos, atan, asinh, acosh, atanh = map(
    _function, ("asin", "acos", "atan", "asinh", "acosh", "atanh")
)
elliptic_k, elliptic_e = map(_function, ("elliptic_k", "elliptic_e"))


def sqrt(argument: Any) -> Series:
    """The principal square root of a series."""
    return series(argument) ** Fraction(1, 2)


def polylog(order: Any, argument: Any) -> Series:
    """The polylogarithm of integer order."""
    return _call("polylog", argument, order)


def besselj(order: Any, argument: Any) -> Series:
    """Bessel's J."""
    return _call("besselj", argument, order)


def besseli(order: Any, argument: Any) -> Series:
    """Bessel's I."""
    return _call("besseli", argument, order)


def hyper(upper: Iterable[Any], lower: Iterable[Any], argument: Any) -> Series:
    """The hypergeometric series pFq."""
    return _call("hyper", argument, list(upper), list(lower))
