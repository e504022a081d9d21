"""The modulus of a number, and the number in polar form, as SymPy expressions."""

from fractions import Fraction

import sympy as sp

from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import field_of
from holoseries.algebra.numerics import root_products
from holoseries.algebra.polynomials import univariate
from holoseries.analytic.algebraic_numbers import plain, real_power, root_near, written
from holoseries.symbolic.writing import to_sympy

# A modulus is written by its own polynomial, for numbers up to this degree.
_WRITTEN_DEGREE = 8


def _positive_root(power: Element, index: int) -> sp.Expr:
    field = field_of(power)
    if index > 1 and not field.generators and 1 < field.degree * index <= 4 * _WRITTEN_DEGREE:
        spread = univariate.inflate(field.minimal_polynomial(power), index)
        root = root_near(spread, lambda: balls.principal_power(power, 1, index))
        if field_of(root).degree <= field.degree:
            return to_sympy(root)
    return to_sympy(power) ** sp.Rational(1, index)


def modulus(value: Element) -> sp.Expr:
    """Exact, and in a plain form."""
    field = field_of(value)
    if not balls.imaginary_sign(value):
        return to_sympy(plain(value * balls.real_sign(value)))
    if found := real_power(value):
        return _positive_root(found[1], found[0].denominator)
    if field.generators:
        return sp.Abs(to_sympy(value))
    minimal = field.minimal_polynomial(value)
    if minimal.degree() > _WRITTEN_DEGREE:
        return sp.Abs(written(plain(value)), evaluate=False)
    products = root_products.of_products(minimal)
    square = root_near(products, lambda: balls.modulus(balls.enclose(value)) ** 2)
    return _positive_root(square, 2)


def turned(value: Element, turn: Fraction) -> sp.Expr:
    """A number whose argument is that share of 2π."""
    return modulus(value) * sp.exp(2 * sp.pi * sp.I * sp.Rational(turn - round(turn)))


def polar(value: Element) -> sp.Expr:
    """In polar form, if its argument is a rational multiple of π other than 0 or π."""
    found = real_power(value) if balls.imaginary_sign(value) else None
    return turned(value, found[0]) if found else to_sympy(value)
