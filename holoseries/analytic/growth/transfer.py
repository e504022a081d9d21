"""From the terms of a function at its dominant singularities to those of its coefficients.

This is singularity analysis (Flajolet and Odlyzko, 1990). The coefficient of z^n in (1 − z)^e is
Γ(n − e)/(Γ(−e)·Γ(n + 1)), and each logarithm is one derivative with respect to e.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import ceil, comb, factorial

import sympy as sp

from holoseries.algebra.extensions.towers import common_field, together
from holoseries.algebra.fields.balls import is_zero
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ, as_integer, field_of
from holoseries.algebra.polynomials import univariate
from holoseries.analytic.growth import gamma_series
from holoseries.analytic.growth.contributions import Contribution, Growth, Part, Place, Singularity
from holoseries.symbolic.writing import to_sympy


def _of_term(
    exponent: Element, logarithm: int, reduced: Element, length: int
) -> Iterator[tuple[int, int, Element]]:
    """Each (j, k, c) stands for c·n^(−exponent − 1 − j)·(log n)^k/Γ(reduced)."""
    jet = gamma_series.reciprocal_gamma(exponent, reduced, logarithm + 1)
    field = field_of(jet[0])
    for j, polynomial in enumerate(gamma_series.quotient_series(length)):
        moved = univariate.affine(field.lift(polynomial), field(exponent))
        product = moved.mul_low(field.polynomial(jet), logarithm + 1)
        for k in range(logarithm + 1):
            weight = (-1) ** k * comb(logarithm, k) * factorial(logarithm - k)
            yield j, k, product[logarithm - k] * weight


def _contribution(
    rate: sp.Expr, part: Part, terms: Mapping[Place, Element], order: int
) -> Contribution:
    """Of singular terms whose exponents differ by integers."""
    first = min(e for e, _ in terms)
    lowest = part.power + field_of(part.power)(QQ(first))
    reduced = gamma_series.reduced_argument(lowest)
    found = [
        ((first - e - j, k), weight, value)
        for (e, logarithm), value in terms.items()
        if e < first + order
        for j, k, weight in _of_term(
            lowest + int(e - first), logarithm, reduced, ceil(first + order - e)
        )
    ]
    field = common_field(field_of(c) for _, *factors in found for c in factors)
    total: dict[Place, Element] = {}
    for place, weight, value in found:
        total[place] = total.get(place, field.zero) + field(weight) * field(value)
    total = {place: c for place, c in total.items() if not is_zero(c)}
    leading = total[max(total)]
    return Contribution(
        part.scale * to_sympy(leading) / sp.gamma(to_sympy(reduced)),
        rate,
        to_sympy(-lowest - 1),
        {place: to_sympy(c / leading) for place, c in total.items()},
    )


def is_singular(power: Element, place: Place) -> bool:
    """Whether u^(power + e)·(log u)^k is not analytic at 0."""
    exponent, logarithm = place
    whole = as_integer(sum(together([power, QQ(exponent)])))
    return bool(logarithm) or whole is None or whole < 0


def _classes(part: Part) -> Iterator[dict[Place, Element]]:
    """The singular terms, by their exponents modulo 1."""
    classes: dict[Fraction, dict[Place, Element]] = {}
    for place, value in part.terms.items():
        if is_singular(part.power, place):
            classes.setdefault(place[0] % 1, {})[place] = value
    yield from classes.values()


def transferred(singularities: Sequence[Singularity], order: int) -> Growth:
    contributions = []
    for singularity in singularities:
        # The first terms that are left out may bring a higher power of the logarithm.
        length = order + (not singularity.is_algebraic)
        contributions += [
            _contribution(singularity.rate, part, terms, order + any(k for _, k in terms))
            for part in singularity.parts(length)
            for terms in _classes(part)
        ]
    return Growth(contributions, order, all(s.proved for s in singularities))
