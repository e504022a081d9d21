"""Stirling's series, and the Taylor coefficients of 1/Γ."""

from collections.abc import Sequence
from functools import cache
from math import comb, factorial, floor

import sympy as sp

from holoseries.algebra.extensions.towers import together
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Element, Polynomial
from holoseries.algebra.fields.rationals import QQ, as_fraction, field_of
from holoseries.algebra.polynomials import truncated, univariate
from holoseries.analytic.growth.birkhoff import exponential
from holoseries.symbolic.reading import element_of
from holoseries.symbolic.writing import to_sympy


@cache
def _bernoulli(degree: int) -> Polynomial:
    numbers = [QQ(-1) / 2 if k == 1 else QQ(sp.bernoulli(k)) for k in range(degree + 1)]
    return QQ.polynomial(comb(degree, i) * numbers[degree - i] for i in range(degree + 1))


def _stirling_exponent(m: int) -> Polynomial:
    """The coefficient of n^−m in log Γ(n + a), as a polynomial in a."""
    sign = 1 if m % 2 else -1
    return _bernoulli(m + 1) / (sign * m * (m + 1))


def _exponential(exponent: Sequence[Polynomial]) -> list[Polynomial]:
    """Of a series whose coefficients are polynomials; `exponent` lists them from the linear one on."""
    return exponential([QQ.polynomial([]), *exponent], QQ.polynomial([1]))


@cache
def factorial_series(length: int) -> list[Element]:
    """The coefficients of n^−j in n!/(√(2πn)·(n/e)^n)."""
    exponent = [QQ.polynomial([_stirling_exponent(m)(1)]) for m in range(1, length)]
    return [c[0] for c in _exponential(exponent)]


@cache
def quotient_series(length: int) -> list[Polynomial]:
    """The coefficients of n^−j in n^(e + 1)·Γ(n − e)/Γ(n + 1), as polynomials in e."""
    parts = map(_stirling_exponent, range(1, length))
    return _exponential([univariate.dilate(part, QQ(-1)) - part(1) for part in parts])


def reduced_argument(exponent: Element) -> Element:
    """The z with a real part in (0, 1] that differs from −exponent by an integer."""
    fraction = as_fraction(exponent)
    real = balls.approximate(exponent).real if fraction is None else fraction
    return floor(real) + 1 - exponent


def reciprocal_gamma(exponent: Element, reduced: Element, length: int) -> list[Element]:
    """The Taylor coefficients in ε of Γ(reduced)/Γ(−exponent − ε), where the sum of the two is whole."""
    point = to_sympy(reduced)
    logarithm = [
        element_of(sp.expand_func(sp.polygamma(i - 1, point))) * (-1) ** (i + 1) / factorial(i)
        for i in range(1, length)
    ]
    exponent, reduced, *logarithm = together([exponent, reduced, *logarithm])
    field, steps = field_of(exponent), int(as_fraction(exponent + reduced) or 0)
    series = truncated.exponential(field.polynomial([0, *logarithm]), length)
    # 1/Γ(z) = z/Γ(z + 1), which also leads across the poles.
    for step in range(steps):
        series = series.mul_low(field.polynomial([step - exponent, -1]), length)
    for step in range(steps, 0):
        series = truncated.quotient(series, field.polynomial([step - exponent, -1]), length)
    return univariate.padded(series, length)
