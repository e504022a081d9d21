"""SymPy's own Integer and Rational, made quickly, and printing in full however long they are."""

from collections.abc import Callable
from typing import Any

import sympy as sp

from holoseries.algebra.fields.integers import decimal

_LONG_BITS = 14_280
"""Python refuses to print more than 4,300 digits, which is just beyond this."""

_new = object.__new__
_INTEGER, _RATIONAL = sp.Integer, sp.Rational
_INTEGER_FACTS, _RATIONAL_FACTS = _INTEGER.default_assumptions, _RATIONAL.default_assumptions


class _LongInt(int):
    """An int that GMP prints. Arithmetic on it, and a pickle of it, give plain ints."""

    __slots__ = ()

    def __repr__(self) -> str:
        return decimal(self)

    def __reduce__(self) -> tuple[type[int], tuple[int]]:
        return int, (int(self),)


def rational_text(value: Any) -> str:
    top = decimal(value.numerator)
    return top if value.denominator == 1 else f"{top}/{decimal(value.denominator)}"


def rational_latex(value: Any) -> str:
    if value.denominator == 1:
        return decimal(value.numerator)
    sign = "- " if value.numerator < 0 else ""
    return rf"{sign}\frac{{{decimal(abs(value.numerator))}}}{{{decimal(value.denominator)}}}"


def _printable(value: Any) -> int:
    return int(value) if value.bit_length() < _LONG_BITS else _LongInt(value)


def long_integer(value: Any) -> sp.Integer:
    """An integer of any length. SymPy's constructor would cache it, and strip a `_LongInt`."""
    size = value.bit_length()
    if size < 2:  # SymPy tells 0, 1 and −1 by their identity.
        return _INTEGER(int(value))
    number = _new(_INTEGER)
    number._assumptions, number._mhash, number._args = _INTEGER_FACTS, None, ()
    number.p = int(value) if size < _LONG_BITS else _LongInt(value)
    return number


def number_to_sympy(numerator: Any, denominator: Any) -> sp.Rational:
    """A fraction in lowest terms. SymPy's constructor would repeat the gcd."""
    if denominator == 1:
        return long_integer(numerator)
    top, bottom = _printable(numerator), _printable(denominator)
    if bottom == 2 and top == 1:
        return sp.S.Half
    number = _new(_RATIONAL)
    number._assumptions, number._mhash, number._args = _RATIONAL_FACTS, None, ()
    number.p, number.q = top, bottom
    return number


def _long_fraction_latex(value: sp.Rational) -> Callable[[Any], str]:
    if value.q == 1 or _LongInt not in (type(value.p), type(value.q)):
        raise AttributeError("_latex")
    return lambda _: rational_latex(value)


# SymPy writes a fraction's LaTeX with %d, which no int can override. This printing hook exists
# only on the long fractions made above: every other number still has no such attribute.
sp.Rational._latex = property(_long_fraction_latex)


class LongRational:
    """Stored pickles name this class. They open as plain numbers."""

    def __new__(cls, numerator: int, denominator: int) -> Any:
        return number_to_sympy(numerator, denominator)
