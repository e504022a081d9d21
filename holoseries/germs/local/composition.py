"""Composition of series with logarithms and prefactors."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from holoseries.algebra.extensions.towers import is_real
from holoseries.algebra.fields import balls, cases
from holoseries.errors import LimitExceeded, Unsupported
from holoseries.germs.calculus import composition
from holoseries.germs.germ import Germ
from holoseries.germs.local.arithmetic import add, integer_power, multiply
from holoseries.germs.local.exponentials import exponential, logarithm, power
from holoseries.germs.local.prefactors import Prefactor
from holoseries.germs.local.series import (
    Generalised,
    Value,
    general,
    germ_of,
    of_terms,
    simplest,
    with_logarithm_fixed,
)
from holoseries.germs.logarithm import leading_part
from holoseries.streams.stream import Truncated


def is_composable(outer: Value, inner: Value) -> bool:
    """Whether the terms of the two give those of outer(inner)."""
    return (
        general(outer).powers is not None
        and general(inner).prefactor.is_one
        and composition.tends_to_zero(germ_of(inner))
    )


def may_turn(inner: Value) -> bool:
    """Whether it is not plainly positive, as the local variable is for which a series was made."""
    germ = germ_of(inner)
    if germ.expansion.stream.unknowns:
        return False
    with suppress(cases.Undecided, LimitExceeded, Truncated):
        if is_real(germ.field) and germ.first_index is not None:
            first = leading_part(germ.expansion.stream[germ.first_index])
            return cases.answers(lambda: balls.real_sign(first), cases.axis_walls(first)) != {1}
    return True


def check_turnable(series: Value, arguments: Iterable[Value]) -> None:
    """The `arguments` are those in it whose functions have sectors at infinity."""
    limits = (composition.value_at_point(germ_of(argument)) for argument in arguments)
    if germ_of(series).is_asymptotic or any(limit is None for limit in limits):
        raise Unsupported(
            "an asymptotic series holds in its own direction only, "
            "and the inner series of this composition may come from another"
        )


def _prefactor_at(prefactor: Prefactor, inner: Value) -> Value:
    result = power(inner, prefactor.power)
    if not prefactor.poles:
        return result
    poles = [compose(term, inner) for term in of_terms(prefactor.poles.items())]
    return multiply([result, exponential(add(poles))])


def compose(outer: Value, inner: Value) -> Value:
    """The outer series with the inner one for its local variable, under principal values."""
    outer, inner = simplest(outer), simplest(inner)
    if isinstance(outer, Germ):
        series = outer
        return with_logarithm_fixed(
            lambda germ: composition.compose(series, germ), inner, "a composition"
        )
    if outer.powers is None:
        raise Unsupported(
            "a series with ever higher powers of a logarithm, or with a quotient of logarithms, "
            "is composed only where it is given by a formula"
        )
    terms = [compose(germ, inner) for germ in outer.powers]
    if len(terms) > 1:
        inner_logarithm = logarithm(inner)
        terms = [
            multiply([term, integer_power(inner_logarithm, k)]) for k, term in enumerate(terms)
        ]
    result = multiply([add(terms), _prefactor_at(outer.prefactor, inner)])
    if isinstance(result, Generalised) and isinstance(inner, Germ):
        return replace(result, equation=composition.holonomy_at(outer.holonomic, inner))
    return result
