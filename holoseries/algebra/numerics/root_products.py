"""Rational polynomials whose roots are powers or products of another's, by power sums."""

from collections.abc import Sequence
from typing import Any

from flint import acb_poly, fmpq_poly, fmpq_series

from holoseries.algebra.fields.interface import Ball, Element, Polynomial
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.polynomials.truncated import series_length


def _power_sums(polynomial: Polynomial, count: int) -> list[Element]:
    """Of the powers 1 to `count`."""
    with series_length(count + 1):
        backwards = fmpq_series(polynomial.coeffs()[::-1], prec=count + 1)
        sums = -backwards.derivative() / backwards
    return [sums[k] for k in range(count)]


def _with_power_sums(sums: Sequence[Element]) -> Polynomial:
    """Its squarefree part."""
    length = len(sums) + 1
    with series_length(length):
        backwards = fmpq_series([0, *(-s / k for k, s in enumerate(sums, 1))], prec=length).exp()
    whole = QQ.polynomial(backwards[k] for k in reversed(range(length)))
    return whole // whole.gcd(whole.derivative())


def of_powers(polynomial: Polynomial, exponent: int) -> Polynomial:
    sums = _power_sums(polynomial, exponent * polynomial.degree())
    return _with_power_sums(sums[exponent - 1 :: exponent])


def of_products(polynomial: Polynomial) -> Polynomial:
    """Of two roots, which may be the same."""
    count = polynomial.degree() * (polynomial.degree() + 1) // 2
    sums = _power_sums(polynomial, 2 * count)
    return _with_power_sums([(sums[k] ** 2 + sums[2 * k + 1]) / 2 for k in range(count)])


def cyclotomic_order(polynomial: Polynomial) -> int:
    """The order of the roots of a monic irreducible polynomial, or 0 if they are no roots of unity."""
    if not isinstance(polynomial, fmpq_poly) or polynomial.denom() != 1:
        return 0
    return int(polynomial.numer().is_cyclotomic())


def rough_roots(polynomial: Polynomial) -> list[Ball]:
    """Of a squarefree rational polynomial, at the current precision. Real ones are exactly so."""
    found: list[Any] = fmpq_poly(polynomial.coeffs()).complex_roots()
    return [root for root, _ in found]


def is_one_root(polynomial: Polynomial, left: Ball, right: Ball) -> bool:
    """For two roots: a polynomial is injective where its slopes lie in a convex set without 0."""
    return not acb_poly(polynomial.derivative().coeffs())(left.union(right)).contains(0)
