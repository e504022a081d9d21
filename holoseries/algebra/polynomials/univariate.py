"""Algorithms on univariate polynomials over any field."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise, repeat
from typing import Any, TypeAlias

from holoseries.algebra.fields.balls import is_zero
from holoseries.algebra.fields.interface import Element, Field, Polynomial
from holoseries.algebra.fields.rationals import QQ, field_of

Value: TypeAlias = Any
"""Whatever can be added and subtracted."""


def monic(polynomial: Polynomial) -> Polynomial:
    scaled: Polynomial = polynomial / polynomial.leading_coefficient()
    return scaled


def product(field: Field, factors: Iterable[Polynomial]) -> Polynomial:
    level = list(factors) or [field.polynomial([1])]
    while len(level) > 1:
        paired = [a * b for a, b in zip(level[::2], level[1::2], strict=False)]
        level = paired + level[2 * len(paired) :]
    return level[0]


def lcm(left: Polynomial, right: Polynomial) -> Polynomial:
    return left * (right // left.gcd(right))


def valuation(polynomial: Polynomial) -> int:
    """The lowest power in a nonzero polynomial."""
    return next(i for i in range(polynomial.degree() + 1) if not is_zero(polynomial[i]))


def padded(polynomial: Polynomial, length: int) -> list[Element]:
    values = polynomial.truncate(length).coeffs()
    return values + [field_of(polynomial).zero] * (length - len(values))


def affine(polynomial: Polynomial, offset: Element, scale: Element = 1) -> Polynomial:
    """polynomial(offset + scale·x)."""
    if not offset and scale == 1:
        return polynomial
    shifted: Polynomial = polynomial(field_of(polynomial).polynomial([offset, scale]))
    return shifted


def dilate(polynomial: Polynomial, scale: Element) -> Polynomial:
    """polynomial(scale·x)."""
    if scale == 1:
        return polynomial
    field = field_of(polynomial)
    values, power = [], field.one
    for coefficient in polynomial.coeffs():
        values.append(coefficient and coefficient * power)
        power *= scale
    return field.polynomial(values)


def inflate(polynomial: Polynomial, step: int) -> Polynomial:
    """polynomial(x^step)."""
    if step == 1 or polynomial.degree() < 1:
        return polynomial
    field = field_of(polynomial)
    values = [field.zero] * (polynomial.degree() * step + 1)
    values[::step] = polynomial.coeffs()
    return field.polynomial(values)


def reverse(polynomial: Polynomial, degree: int) -> Polynomial:
    """x^degree·polynomial(1/x)."""
    return field_of(polynomial).polynomial(padded(polynomial, degree + 1)[::-1])


def inverse_modulo(polynomial: Polynomial, modulus: Polynomial) -> Polynomial:
    common, inverse, _ = (polynomial % modulus).xgcd(modulus)
    if common.degree():
        raise ZeroDivisionError("the polynomials share a factor")
    return inverse


def multiplicity(factor: Polynomial, polynomial: Polynomial) -> int:
    """How often `factor` divides a nonzero polynomial."""
    count = 0
    while True:
        polynomial, remainder = divmod(polynomial, factor)
        if remainder:
            return count
        count += 1


def squarefree_decomposition(polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
    """The nonconstant monic Dᵢ, with i, such that the polynomial is c·∏ Dᵢ^i (Yun)."""
    parts = []
    rest, slope, index = polynomial, polynomial.derivative(), 0
    while rest.degree() > 0:
        part = rest.gcd(slope)
        if index and part.degree() > 0:
            parts.append((part, index))
        rest = rest // part
        slope = slope // part - rest.derivative()
        index += 1
    return parts


def rational_divisor(polynomial: Polynomial) -> Polynomial:
    """The greatest divisor over the rationals: the gcd of the parts beside each monomial in the field's generators."""
    numerator, _ = field_of(polynomial).flatten(polynomial)
    components: dict[tuple[Element, ...], dict[int, Element]] = {}
    for (power, *monomial), coefficient in numerator.terms():
        components.setdefault(tuple(monomial), {})[power] = coefficient
    divisor = QQ.polynomial([])
    for terms in components.values():
        divisor = divisor.gcd(QQ.polynomial(terms.get(i, 0) for i in range(max(terms) + 1)))
    return divisor


def rational_roots(polynomial: Polynomial) -> list[Fraction]:
    """The distinct rational roots, rising. With parameters: those for all their values."""
    if field_of(polynomial) is not QQ:
        polynomial = rational_divisor(polynomial)
    if polynomial.degree() < 1:
        return []
    return sorted(QQ.rational(-f[0]) for f, _ in QQ.factor(polynomial) if f.degree() == 1)


def integer_roots(polynomial: Polynomial) -> list[int]:
    return [int(root) for root in rational_roots(polynomial) if root.denominator == 1]


def power_sums(polynomial: Polynomial, count: int) -> list[Element]:
    """The sums of the 0th, 1st, … powers of the roots of a monic polynomial (Newton)."""
    degree = polynomial.degree()
    sums = [field_of(polynomial)(degree)]
    for k in range(1, count):
        earlier = (polynomial[degree - i] * sums[k - i] for i in range(1, min(k, degree + 1)))
        sums.append(-sum(earlier, polynomial[degree - k] * k))
    return sums


def combination(
    field: Field, weights: Sequence[Element], parts: Sequence[Polynomial]
) -> Polynomial:
    """The sum of weights[i]·parts[i]; weights are elements or polynomials."""
    terms = (part * weight for weight, part in zip(weights, parts, strict=False) if weight and part)
    return sum(terms, field.polynomial([]))


def integer_value(coefficients: Sequence[int], point: int) -> int:
    """A polynomial at one point, by Horner's rule."""
    value = 0
    for coefficient in reversed(coefficients):
        value = value * point + coefficient
    return value


def leading_differences(values: list[Value]) -> list[Value]:
    """The first value, its first difference, and so on."""
    found = []
    while values:
        found.append(values[0])
        values = [later - earlier for earlier, later in pairwise(values)]
    return found


def extrapolated(values: list[Value]) -> Iterator[Value]:
    """These and all further values of the polynomial through them, as running sums of differences."""
    *lower, highest = leading_differences(values)
    column: Iterator[Value] = repeat(highest)
    for difference in reversed(lower):
        column = accumulate(column, initial=difference)
    return column


def integer_values(coefficients: list[int], start: int) -> Iterator[int]:
    """A polynomial at start, start + 1, …"""
    return extrapolated([integer_value(coefficients, start + i) for i in range(len(coefficients))])
