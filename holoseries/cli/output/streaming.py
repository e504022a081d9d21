"""Long lists of coefficients, written while they are computed."""

import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice

import sympy as sp

from holoseries.api.models.results.views import Coefficients
from holoseries.api.output.notation import Style
from holoseries.errors import InputError
from holoseries.limits import limits

# A list up to this length is written whole or not at all.
_FIRST_STAGE = 100
_GROWTH = 4
_PIECE_CHARACTERS, _PIECE_SECONDS = 1 << 16, 0.1

Entry = Callable[[Fraction, sp.Expr], str]
"""Writes the coefficient of an exponent."""


def _stages(view: Coefficients) -> Iterator[int]:
    """Rising lengths. A stream computes all that it is asked for before it gives anything."""
    shorter = [view.count]
    while shorter[-1] > _FIRST_STAGE:
        shorter.append(shorter[-1] // _GROWTH)
    for stage in reversed(shorter[1:]):
        yield stage
        germ = view.series.germ
        if germ.switch is not None and stage * _GROWTH > germ.switch and germ.sequence_if_any:
            break  # A recurrence gives one term after another, and holds none.
    yield view.count


def _pieces(view: Coefficients, style: Style, entry: Entry) -> Iterator[str]:
    limits.check("terms", view.count, f"{view.count} coefficients are asked for")
    written = 0
    for stage in _stages(view):
        held, size, due = [], 0, time.monotonic() + _PIECE_SECONDS
        for pair in islice(replace(view, count=stage).pairs(style.names), written, None):
            held.append(entry(*pair))
            size += len(held[-1])
            if written and (size > _PIECE_CHARACTERS or time.monotonic() > due):
                yield "".join(held)
                held, size, due = [], 0, time.monotonic() + _PIECE_SECONDS
        yield "".join(held)
        written = stage


def listed(view: Coefficients, style: Style, opening: str, closing: str) -> Iterator[str]:
    """Separated by commas; with their exponents, unless these are 0, 1, 2, … or were asked for."""
    separator: str | None = None
    has_exponents = False

    def entry(exponent: Fraction, value: sp.Expr) -> str:
        nonlocal separator, has_exponents
        if separator is None:
            is_ramified = view.series.germ.expansion.ramification > 1
            has_exponents = view.first is None and (exponent != 0 or is_ramified)
        separator = opening if separator is None else ", "
        return separator + (f"{exponent}: " if has_exponents else "") + style(value)

    yield from _pieces(view, style, entry)
    yield opening * (separator is None) + style.legend() + closing


def bfile(view: Coefficients) -> Iterator[str]:
    style, has_warned = Style(), False

    def entry(exponent: Fraction, value: sp.Expr) -> str:
        nonlocal has_warned
        if exponent.denominator > 1 or not value.is_Rational:
            raise InputError(
                f"a b-file has whole indices and rational terms, and the term at {exponent} does not fit"
            )
        if not value.is_Integer and not has_warned:
            has_warned = True
            hint = "" if view.exponential else "; --egf gives n! times coefficient n"
            warnings.warn(
                f"the term at {exponent} is a fraction, but a b-file for the OEIS holds integers only{hint}",
                stacklevel=1,
            )
        return f"{exponent} {style(value)}\n"

    return _pieces(view, style, entry)
