"""From terms, or from a logarithmic derivative, back to equations."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import factorial
from typing import TypeAlias

import sympy as sp

from holoseries.algebra.extensions import towers
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.api.arguments import (
    Constant,
    Exponent,
    Source,
    constant_tree,
    integer_of,
    variable_of,
)
from holoseries.api.curve import Curve
from holoseries.api.equations import ODE, Recurrence
from holoseries.api.face import face_of, model_of
from holoseries.api.models.curve import NamedCurve
from holoseries.api.models.guesses import Guessable, GuesserKind, Guessing
from holoseries.api.output.candidates import best_guess_shown
from holoseries.api.series import Series
from holoseries.curves import abel
from holoseries.errors import InputError, NotFound
from holoseries.guessing.data import Data
from holoseries.guessing.guessers import AlgebraicGuesser, DifferentialGuesser, RecurrenceGuesser
from holoseries.limits import limits
from holoseries.syntax.formulas.formula import Name
from holoseries.syntax.term_lists.objects import NOT_A_LIST, are_rational, listed
from holoseries.syntax.values.constants import constant_value

Terms: TypeAlias = "Iterable[Constant] | Iterable[Sequence[Constant]] | str | bytes"
"""A finite list of terms or of pairs of index and term, or its text."""

_FEWEST_TERMS = 3


def solve_abel(
    P: Source | Curve, d: Exponent | None = None, x: Name | None = None, y: Name | None = None
) -> Curve:
    """The minimal polynomial of an algebraic solution of y' = a·y, given that of a.

    `d` is a number such that y^d is a rational function of x and a; without it, it is searched for.
    """
    curve = model_of(Curve(P, x, y))
    found = abel.solve_abel(curve.polynomial, None if d is None else integer_of(d, "d", 1))
    return face_of(Curve, NamedCurve(found, curve.x, curve.y, is_guess=curve.is_guess))


def _elements(terms: Sequence[Constant], variable: sp.Symbol) -> list[Element]:
    # A tree for each rational number would cost more than the guess.
    if are_rational(terms):
        return list(map(QQ, terms))
    return towers.together(
        constant_value(constant_tree(term, "a term", variable)) for term in terms
    )


def _data(terms: Terms, offset: Exponent | None, egf: bool, variable: sp.Symbol) -> Data:
    first = None if offset is None else integer_of(offset, "the offset")
    if isinstance(terms, Series):
        raise InputError(NOT_A_LIST)
    given = listed(terms)
    if first is None:
        first = given.offset
    elif given.offset not in (None, first):
        raise InputError(f"the offset is given as {first}, but the indices start at {given.offset}")
    values = _elements(given.terms, variable)
    if len(values) < _FEWEST_TERMS:
        raise NotFound(f"too few terms: {len(values)} given")
    first = first or 0
    limits.check("degree", abs(first), "the offset is very large")
    if egf:
        if first < 0:
            raise InputError("an exponential generating function has no negative offset")
        values = [value / factorial(n) for n, value in enumerate(values, first)]
    return Data(field_of(values[0]), values, first)


def guessing_of(
    terms: Terms, offset: Exponent | None, egf: bool, x: Name | None, margin: Exponent | None
) -> Guessing:
    variable = variable_of(x)
    spare = None if margin is None else integer_of(margin, "the margin", 0)
    return Guessing(_data(terms, offset, egf, variable), variable, spare)


def _equation(guessing: Guessing, kind: GuesserKind) -> Guessable:
    with best_guess_shown():
        return guessing.equation(kind)


def guess_algebraic(
    terms: Terms,
    offset: Exponent | None = None,
    egf: bool = False,
    x: Name | None = None,
    margin: Exponent | None = None,
) -> Curve:
    """An algebraic equation for the generating function of the terms, the first of which has index `offset`."""
    return face_of(Curve, _equation(guessing_of(terms, offset, egf, x, margin), AlgebraicGuesser))


def guess_ode(
    terms: Terms,
    offset: Exponent | None = None,
    egf: bool = False,
    x: Name | None = None,
    margin: Exponent | None = None,
) -> ODE:
    """A linear differential equation for the generating function of the terms."""
    return face_of(ODE, _equation(guessing_of(terms, offset, egf, x, margin), DifferentialGuesser))


def guess_recurrence(
    terms: Terms,
    offset: Exponent | None = None,
    egf: bool = False,
    x: Name | None = None,
    margin: Exponent | None = None,
) -> Recurrence:
    """A linear recurrence for the terms; with `egf`, for the terms over n!."""
    guessing = guessing_of(terms, offset, egf, x, margin)
    return face_of(Recurrence, _equation(guessing, RecurrenceGuesser))


def guess(
    terms: Terms,
    offset: Exponent | None = None,
    egf: bool = False,
    x: Name | None = None,
    margin: Exponent | None = None,
) -> Series:
    """The series that continues the terms by the simplest equation that they confirm.

    With `egf` it is the exponential generating function: its coefficients are the terms over n!.
    With `margin`, an equation must meet that many conditions beyond its unknowns; without, the
    evidence is weighed in bits where the terms are few.
    """
    with best_guess_shown():
        return Series(guessing_of(terms, offset, egf, x, margin).continuation().series)
