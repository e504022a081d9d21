"""The functions of the catalogue, at germs."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import assert_never

from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ
from holoseries.catalogue.elementary import EXP, LOG
from holoseries.catalogue.entry import (
    Algorithm,
    Antiderivative,
    Equation,
    Formula,
    Function,
    Rule,
)
from holoseries.errors import Unsupported
from holoseries.germs.calculus.equation_functions import Parameters
from holoseries.germs.functions.absolute import absolute_value
from holoseries.germs.functions.directions import check_off_the_cut
from holoseries.germs.functions.gamma import of_gamma_family
from holoseries.germs.functions.inverses import antiderivative, lambert
from holoseries.germs.functions.rules import Substitute
from holoseries.germs.functions.singular import of_equation
from holoseries.germs.germ import Germ
from holoseries.germs.local.exponentials import exponential, logarithm
from holoseries.germs.local.series import Value, simplest
from holoseries.germs.rational import constant
from holoseries.streams.expansion import Expansion
from holoseries.streams.sources import Called
from holoseries.streams.stream import Truncated
from holoseries.symbolic.writing import to_sympy
from holoseries.syntax.values.calls import call_value


@lru_cache(maxsize=256)
def _rule(function: Function, parameters: Parameters) -> Rule | None:
    return function.rule_for(parameters)


def apply(
    function: Function, parameters: Sequence[Element], value: Value, substitute: Substitute
) -> Value:
    if function is EXP:
        return exponential(value)
    value = simplest(value)
    if isinstance(value, Germ) and value.constant is not None and function is not LOG:
        return constant(call_value(function, [*parameters, value.constant]))
    check_off_the_cut(function.cut, value)
    written, name = tuple(map(to_sympy, parameters)), function.name
    match rule := _rule(function, written):
        case None:
            raise Unsupported(
                f"{name} of the variable has no series here; only its constant values are known"
            )
        case Formula(expression):
            return substitute(expression, value)
        case Antiderivative():
            return antiderivative(function, rule, value, substitute)
        case Equation():
            return of_equation(function, rule, written, value, substitute)
        case Algorithm.LOGARITHM:
            return logarithm(value)
        case Algorithm.ABSOLUTE_VALUE:
            return absolute_value(value)
        case Algorithm.LAMBERT:
            return lambert(function, value)
        case Algorithm.GAMMA:
            return of_gamma_family(function, [*map(constant, parameters), value])
    assert_never(rule)


def order_term(argument: Germ) -> Germ:
    """O(u): a series of which it is known only where it begins."""

    def unknown(_: int) -> Element:
        raise Truncated(
            "the series is given with an O(…), and this coefficient lies in it; guess continues a list of terms"
        )

    valuation = argument.valuation or Fraction(0)
    return Germ(Expansion(Called(QQ, unknown), valuation.numerator, valuation.denominator))
