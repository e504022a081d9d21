"""The exact terms of rational and algebraic functions at their singularities."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache, cached_property, partial
from math import gcd
from typing import NamedTuple

import sympy as sp

from holoseries.algebra.extensions import towers
from holoseries.algebra.extensions.sizes import bits_of
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element, Polynomial
from holoseries.algebra.fields.rationals import QQ, as_fraction, field_of
from holoseries.algebra.polynomials import truncated, univariate
from holoseries.algebra.polynomials.quotients import Quotient
from holoseries.analytic import geometry, moduli
from holoseries.analytic.algebraic_numbers import has_complex_root, is_slow_to_write, plain, written
from holoseries.analytic.following import Arrival
from holoseries.analytic.geometry import Factor, Zero
from holoseries.analytic.growth.contributions import Part, Singularity
from holoseries.symbolic.writing import polynomial_to_sympy

# Above this degree, the modulus of a complex point has no plainer form than Abs.
_PLAIN_DEGREE = 8


class Site:
    """A singular point, and how the numbers there are written."""

    def __init__(self, zero: Zero) -> None:
        self.zero = zero

    @cached_property
    def rate(self) -> sp.Expr:
        """In polar form, if its argument is a rational multiple of π."""
        turn, rate = self.zero.turn, self.zero.reciprocal
        return written(plain(rate)) if turn is None else moduli.turned(rate, -turn)

    @property
    def radius(self) -> sp.Expr:
        zero = self.zero
        if zero.turn is None and field_of(zero.reciprocal).degree > _PLAIN_DEGREE:
            return 1 / moduli.modulus(zero.reciprocal)  # It names the same root as the rate.
        return moduli.modulus(zero.element)

    def number(self, value: Element) -> sp.Expr:
        field = field_of(value)
        is_own = (
            field is field_of(self.zero.reciprocal) and field_of(self.zero.factor.polynomial) is QQ
        )
        if is_own and has_complex_root(field):
            return polynomial_to_sympy(value.value, self.rate)
        return written(value)

    def parts(self, scale: sp.Expr, terms: Mapping[Fraction, Element]) -> list[Part]:
        """One part, unless its terms would be slow to write as elements."""
        if all(
            as_fraction(c) is not None or not is_slow_to_write(field_of(c)) for c in terms.values()
        ):
            return [Part(scale, QQ.zero, {(e, 0): c for e, c in terms.items()})]
        return [Part(scale * self.number(c), QQ.zero, {(e, 0): QQ.one}) for e, c in terms.items()]


Parts = Callable[[Site, int], Sequence[Part]]


def singularities(found: Sequence[tuple[Zero, Parts]]) -> list[Singularity]:
    """Of points on one circle."""
    sites = [(Site(zero), parts) for zero, parts in found]
    with balls.precision(64):
        plainest = min(
            (site for site, _ in sites),
            key=lambda s: (not s.zero.ball().imag.is_zero(), s.zero.factor.polynomial.degree()),
        )
    radius = plainest.radius
    return [
        Singularity(site.rate, radius, partial(parts, site), is_algebraic=True)
        for site, parts in sites
    ]


def _taylor(polynomial: Polynomial, point: Element, first: int, length: int) -> Polynomial:
    """So many terms of polynomial(point·(1 − u))/u^first."""
    field, values = field_of(point), []
    for k in range(first + length):
        if k >= first:
            values.append(field.lift(polynomial)(point) * (-point) ** k)
        polynomial = polynomial.derivative() / (k + 1)
    return field.polynomial(values)


class _PrincipalPart(NamedTuple):
    """above/below times the sum of terms[k]·u^k."""

    above: Element
    below: Element
    terms: dict[int, Element]


def _principal_part(quotient: Quotient, zero: Zero, order: int) -> _PrincipalPart:
    rate, degree = zero.reciprocal, zero.factor.polynomial.degree()
    field, point = field_of(rate), 1 / rate
    times = univariate.multiplicity(zero.factor.polynomial, quotient.bottom)
    length = min(times, order)
    power = truncated.power(field.polynomial([1, -1]), field(quotient.shift), length)
    top = _taylor(quotient.top, point, 0, length).mul_low(power, length) * point**quotient.shift
    bottom = _taylor(quotient.bottom, point, times, length)
    above = below = field.one
    is_large = degree > 2 and not zero.factor.is_cyclotomic
    if is_large:
        # A quotient of two numbers of a large field is far shorter than its value there.
        pairs = ((top[0] * weight, bottom[0] * weight) for weight in (1, rate ** (degree - 1)))
        above, below = min(pairs, key=lambda pair: sum(map(bits_of, pair)))
    series = truncated.quotient(top * below, bottom * above, length)
    terms = {k: c for k, c in enumerate(series.coeffs(), -times) if not balls.is_zero(c)}
    if is_large and bits_of(whole := above / below) <= bits_of(above) + bits_of(below):
        above, below = whole, field.one
    return _PrincipalPart(above, below, terms)


def poles(quotient: Quotient) -> list[Singularity]:
    """Those of least modulus, other than 0."""
    circle = next(geometry.zeros_by_modulus(geometry.zeros_of(quotient.bottom)), None)
    if circle is None:
        return []
    representatives = {zero.factor: zero for zero in circle}

    @cache
    def shared(factor: Factor, order: int) -> _PrincipalPart:
        return _principal_part(quotient, representatives[factor], order)

    def parts(site: Site, order: int) -> list[Part]:
        moved = partial(towers.transport, conjugate=field_of(site.zero.reciprocal))
        above, below, terms = shared(site.zero.factor, order)
        scale = site.number(moved(above)) / site.number(moved(below))
        return site.parts(scale, {Fraction(k): moved(c) for k, c in terms.items()})

    return singularities([(zero, parts) for zero in circle])


def _radical(site: Site, power: Element, index: int, direction: Callable[[], Ball]) -> sp.Expr:
    """The root of `power` that is a positive multiple of `direction`."""
    is_negative = balls.is_negative(power)
    size = -power if is_negative else power

    def attempt() -> int | None:
        ratio = direction() / balls.principal_power(size, 1, index)
        turned = {j: ratio * balls.half_turns(-j, index) for j in range(is_negative, 2 * index, 2)}
        near = [j for j, ball in turned.items() if ball.imag.contains(0) and not ball.real < 0]
        return near[0] if len(near) == 1 else None

    half_turns = balls.refine(attempt, "the sign of a radical")
    return site.number(size) ** sp.Rational(1, index) * sp.S.NegativeOne ** sp.Rational(
        half_turns, index
    )


def branch_parts(arrival: Arrival, site: Site, order: int) -> list[Part]:
    """For a root that came from 0. Each class of exponents has one radical, as its scale."""
    chart, e = arrival.branch.chart, arrival.branch.chart.ramification
    # s^e = stretch·u, and u is positive on the way.
    stretch = -chart.curve.field(arrival.stop.element()) / chart.scale
    first = min(k for k in chart.known if k < 0 or k % e)
    end = first + order * e
    classes: dict[int, dict[int, Element]] = {}
    for k, c in sorted(arrival.branch.terms(end if e > 1 else min(end, 0)).items()):
        if k < 0 or k % e:
            classes.setdefault(k % e, {})[k] = c

    def part(terms: dict[int, Element]) -> list[Part]:
        lowest, leading = next(iter(terms.items()))
        index = e // gcd(lowest, e)
        if index == 1:
            whole = {Fraction(k, e): c * stretch ** (k // e) for k, c in terms.items()}
            return site.parts(sp.S.One, whole)
        scale = _radical(
            site,
            leading**index * stretch ** (lowest * index // e),
            index,
            lambda: balls.enclose(leading) * arrival.side**lowest,
        )
        inverse = 1 / leading
        relative = {
            Fraction(k, e): c * inverse * stretch ** ((k - lowest) // e) for k, c in terms.items()
        }
        return site.parts(scale, relative)

    return [found for terms in classes.values() for found in part(terms)]
