"""Algebraic numbers that balls single out, and plain forms for them."""

from collections.abc import Callable
from fractions import Fraction

import sympy as sp

from holoseries.algebra.extensions import towers
from holoseries.algebra.extensions.algebraic import Extension
from holoseries.algebra.extensions.meanings import Numbered
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element, Field, Polynomial
from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.symbolic.root import Root
from holoseries.symbolic.writing import polynomial_to_sympy, to_sympy

TIE_BITS = 192
"""Numbers that agree in so many bits are probably equal, and worth the algebra."""
# The highest order of a root of unity that is looked for in an argument.
_TURNS = 2000
# Measured: SymPy takes a second to number the complex roots at this degree, and ten at twice that.
_NUMBERED_DEGREE = 14


def root_in(irreducible: Polynomial, ball: Callable[[], Ball]) -> Element:
    if irreducible.degree() == 1:
        return -irreducible[0]
    family = towers.extensions_by(irreducible)
    return family[balls.only_match(ball, family[0].roots.balls)].root


def root_near(polynomial: Polynomial, ball: Callable[[], Ball]) -> Element:
    """The root that the ball encloses, as the generator of its field."""
    factors = [factor for factor, _ in QQ.factor(polynomial)]

    def values() -> list[Ball]:
        return [balls.evaluate(factor, ball()) for factor in factors]

    return root_in(factors[balls.only_match(lambda: QQ.enclose(0), values)], ball)


def plain(value: Element) -> Element:
    """The same number as a root of its own minimal polynomial, where it has one."""
    field = field_of(value)
    if not isinstance(field, Extension) or field.generators or field.degree <= 2:
        return value
    if field.parent is QQ and value == field.root:
        return value
    return root_near(field.minimal_polynomial(value), lambda: balls.enclose(value))


def likely_turn(ball: Ball) -> Fraction | None:
    """The argument over 2π, if it looks like a simple fraction. It proves nothing."""
    if ball.real < 0:  # The argument jumps on the negative axis.
        opposite = likely_turn(-ball)
        return None if opposite is None else (opposite + Fraction(1, 2)) % 1
    turn = ball.log().imag / (2 * balls.pi())
    if not turn.is_finite():
        return None
    guess = balls.midpoint(turn)[0].limit_denominator(_TURNS)
    return guess % 1 if (turn * guess.denominator).contains(guess.numerator) else None


def real_power(value: Element) -> tuple[Fraction, Element] | None:
    """The argument over 2π and the positive power that its denominator gives, if it is rational."""
    with balls.precision(TIE_BITS):
        turn = likely_turn(balls.enclose(value))
    if turn is None:
        return None
    power = plain(value**turn.denominator)
    return None if balls.imaginary_sign(power) else (turn, power)


def has_complex_root(field: Field) -> bool:
    """Whether `to_sympy` may write its elements with a CRootOf that is not real."""
    if not isinstance(field, Extension) or field.generators:
        return False
    is_numbered = isinstance(field.meaning, Numbered) and bool(balls.imaginary_sign(field.root))
    return is_numbered or has_complex_root(field.parent)


def is_slow_to_write(field: Field) -> bool:
    return field.degree > _NUMBERED_DEGREE and has_complex_root(field)


def written(value: Element) -> sp.Expr:
    """As `to_sympy` does, but with a `Root` where SymPy's own would take long."""
    field = field_of(value)
    if not isinstance(field, Extension) or not is_slow_to_write(field):
        return to_sympy(value)
    roots = towers.extensions_by(field.modulus)[0].roots
    index = balls.only_match(field.enclose_primitive, roots.balls)
    return polynomial_to_sympy(value.value, Root(index, *map(to_sympy, field.modulus.coeffs())))
