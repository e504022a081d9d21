"""Parameters and constants as generators of fields, with what SymPy knows of their range."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import sympy as sp

from holoseries.algebra.extensions import towers
from holoseries.algebra.extensions.meanings import Named
from holoseries.algebra.extensions.transcendental import generator_element, parameter
from holoseries.algebra.fields.cases import Undecided
from holoseries.algebra.fields.interface import (
    Ball,
    Element,
    Generator,
    Polynomial,
    Range,
    RootOfPower,
    Wall,
)
from holoseries.algebra.fields.rationals import QQ, field_of

_NEVER_ZERO = (sp.Pow, sp.exp, sp.log, sp.Abs)


def _is_plain(symbol: sp.Symbol) -> bool:
    return bool(symbol.assumptions0.keys() <= {"commutative"})


def _range_of(value: sp.Expr) -> Range:
    """A symbol with no assumptions is positive. The value 0 is special, and not counted."""
    assumed = value.xreplace(
        {s: sp.Dummy(positive=True) for s in value.free_symbols if _is_plain(s)}
    )
    if assumed.is_extended_nonnegative:
        return Range.POSITIVE
    if assumed.is_extended_nonpositive:
        return Range.NEGATIVE
    return Range.REAL if assumed.is_extended_real else Range.COMPLEX


def parameter_of(symbol: sp.Symbol) -> Element:
    if symbol.is_zero:
        return QQ.zero
    within = _range_of(symbol)
    turn = 1j if symbol.is_imaginary else 1 + 0.375j if within is Range.COMPLEX else 1
    name = f"{symbol.name}_{symbol.dummy_index}" if symbol.is_Dummy else symbol.name
    return parameter(symbol, name, within, turn)


def _parameters_in(label: sp.Expr) -> frozenset[Generator]:
    return frozenset(field_of(parameter_of(s)).generators[0] for s in label.free_symbols)


def _checked(label: sp.Expr, walls: Callable[[], list[Wall]]) -> Callable[[], list[Wall]]:
    """A function such as cos(π·k/3) or (−1)^k has as many cases as the integer k has residues."""
    has_period = label.has(sp.pi, sp.I) or (label.is_Pow and not _range_of(label.base).sign > 0)

    @cache
    def checked() -> list[Wall]:
        if has_period and any(symbol.is_integer for symbol in label.free_symbols):
            raise Undecided.about(_parameters_in(label), f"{label} may be periodic in an integer")
        return walls()

    return checked if label.free_symbols else list


def _generator(
    label: sp.Expr, enclose: Callable[[], Ball], walls: Callable[[], list[Wall]]
) -> Generator:
    arguments = _parameters_in(label)
    base, exponent = label.as_base_exp()
    is_known = label is sp.E or (base is sp.pi and exponent.is_Rational)
    return Generator(
        label,
        sp.srepr(label),
        enclose,
        _range_of(label) if arguments or is_known else Range.COMPLEX,
        arguments=arguments,
        walls=_checked(label, walls),
        is_never_zero=isinstance(label, _NEVER_ZERO),
    )


def constant(
    label: sp.Expr, enclose: Callable[[], Ball], walls: Callable[[], list[Wall]] = list
) -> Element:
    """A new generator. `walls` gives those of it as a function of the parameters."""
    return generator_element(_generator(label, enclose, walls))


def root_of_power(
    base: sp.Expr,
    unit: sp.Expr,
    index: int,
    logarithm: Callable[[], Ball],
    walls: Callable[[], list[Wall]],
) -> Element:
    """base^(unit/index), where `logarithm` encloses unit·log(base)."""

    def with_denominator(n: int) -> Generator:
        generator = _generator(base ** (unit / n), lambda: (logarithm() / n).exp(), walls)
        return replace(generator, root=RootOfPower((base, unit), n, with_denominator))

    return generator_element(with_denominator(index))


def named_root(
    polynomial: Polynomial,
    label: sp.Expr,
    enclose: Callable[[], Ball],
    walls: Callable[[], list[Wall]],
) -> Element:
    """A constant that is a root of a polynomial over others."""
    ties = tuple(g for g in field_of(polynomial).generators if g.arguments)
    return towers.adjoin(polynomial, Named(enclose, label, _checked(label, walls), ties))
