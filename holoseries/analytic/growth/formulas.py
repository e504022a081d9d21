"""An asymptotic formula as a paper would write it: a leading factor times 1 + …, with real oscillation.

Floating point decides only how a formula is written here, never what its value is.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

import sympy as sp

from holoseries.analytic.growth.complex_parts import (
    approximate,
    imaginary_part,
    imaginary_sign,
    is_cyclotomic,
    polar_parts,
    real_part,
    rounded,
)
from holoseries.analytic.growth.contributions import Contribution, Growth, Place
from holoseries.analytic.growth.gamma_series import factorial_series
from holoseries.symbolic.writing import to_sympy

# Exponents that differ by less are taken to be equal.
_TIE = Fraction(1, 10**40)


@dataclass(frozen=True)
class Summand:
    factor: sp.Expr
    terms: list[sp.Expr]
    """By falling size."""

    def to_sympy(self) -> sp.Expr:
        return self.factor * sp.Add(*self.terms)


@dataclass(frozen=True)
class Formula:
    summands: list[Summand]
    error: sp.Expr
    """The size of what is left out."""
    relative_error: sp.Expr | None
    """That over the factor, if there is one summand and it does not oscillate."""


def times_factorial(growth: Growth) -> Growth:
    """By Stirling's formula."""
    stirling = list(map(to_sympy, factorial_series(growth.order)))

    def product(contribution: Contribution) -> Contribution:
        terms: dict[Place, sp.Expr] = {}
        for (e, k), value in contribution.terms.items():
            for j, weight in enumerate(stirling):
                terms[e - j, k] = terms.get((e - j, k), 0) + weight * value
        return replace(
            contribution,
            scale=contribution.scale * sp.sqrt(2 * sp.pi),
            rate=contribution.rate / sp.E,
            power=contribution.power + sp.S.Half,
            terms={place: c for place, c in terms.items() if c != 0},
            factorial=contribution.factorial + 1,
        )

    return replace(growth, contributions=list(map(product, growth.contributions)))


def _tidy(value: sp.Expr) -> sp.Expr:
    """A number that holds a decimal is one decimal."""
    return rounded(value) if value.has(sp.Float) else value


def _size(contribution: Contribution, rate: sp.Expr, n: sp.Symbol) -> sp.Expr:
    """Without its constant and its power of n."""
    stretch = sp.Add(*(real_part(c) * n ** sp.Rational(e) for e, c in contribution.stretch.items()))
    return n ** (sp.Rational(contribution.factorial) * n) * _tidy(rate) ** n * sp.exp(stretch)


def _series(terms: Mapping[Place, sp.Expr], n: sp.Symbol) -> list[sp.Expr]:
    falling = sorted((place for place, c in terms.items() if c != 0), reverse=True)
    return [_tidy(terms[e, k]) * n ** sp.Rational(e) * sp.log(n) ** k for e, k in falling]


def _plain(contribution: Contribution, n: sp.Symbol) -> list[Summand]:
    stretch = sp.Add(*(c * n ** sp.Rational(e) for e, c in contribution.stretch.items()))
    size = _size(replace(contribution, stretch={}), contribution.rate, n) * sp.exp(stretch)
    factor = _tidy(contribution.scale) * size * n**contribution.power
    return [Summand(factor, _series(contribution.terms, n))]


def _with_conjugate(contribution: Contribution, n: sp.Symbol) -> list[Summand]:
    """Twice its real part: a cosine and a sine, each times a real series."""
    rate, power = contribution.rate, contribution.power
    amplitude, angle = polar_parts(contribution.scale)
    terms = list(contribution.terms.items())
    if angle.has(sp.atan, sp.arg) and all(
        is_cyclotomic(c) for c in (contribution.scale, *contribution.terms.values())
    ):
        # A periodic sequence reads better as a·cos + b·sin than with such a phase.
        amplitude, angle = sp.S.One, sp.S.Zero
        terms = [(place, sp.expand(c * contribution.scale)) for place, c in terms]
    angle += imaginary_part(power) * sp.log(n)
    angle += sum(imaginary_part(c) * n ** sp.Rational(e) for e, c in contribution.stretch.items())
    if imaginary_sign(rate):
        rate, frequency = polar_parts(rate)
        angle += frequency * n
    factor = 2 * amplitude * _size(contribution, rate, n) * n ** real_part(power)
    waves = (
        (sp.cos(angle), {place: real_part(c) for place, c in terms}),
        (sp.sin(angle), {place: -imaginary_part(c) for place, c in terms}),
    )
    return [Summand(factor * wave, series) for wave, c in waves if (series := _series(c, n))]


def _turn(contribution: Contribution) -> int:
    """Opposite for two conjugate contributions; 0 for one that does not oscillate but for its sign."""
    stretch = (contribution.stretch[e] for e in sorted(contribution.stretch, reverse=True))
    parts = (contribution.rate, *stretch, contribution.power)
    return next(filter(None, map(imaginary_sign, parts)), 0)


def _height(contribution: Contribution) -> sp.Expr:
    power = contribution.power
    return power if power.is_Rational else sp.re(approximate(power))


def formula_of(growth: Growth, n: sp.Symbol, is_real: bool) -> Formula:
    """`is_real` says that the coefficients are, so that conjugate contributions can be joined."""
    if not growth.contributions:
        return Formula([], sp.S.Zero, None)
    largest = max(growth.contributions, key=_height)
    cut = _height(largest) - growth.order
    summands, logarithm = [], 0
    for contribution in sorted(growth.contributions, key=_height, reverse=True):
        height = _height(contribution)
        terms = {(e, k): c for (e, k), c in contribution.terms.items() if height + e > cut + _TIE}
        logarithm = max([logarithm, *(k for e, k in contribution.terms if height + e > cut - _TIE)])
        turn = _turn(contribution) if is_real else 0
        if terms and turn >= 0:
            write = _with_conjugate if turn else _plain
            summands += write(replace(contribution, terms=terms), n)
    relative = n**-growth.order * sp.log(n) ** logarithm
    size = _size(largest, polar_parts(largest.rate)[0], n) * n ** real_part(largest.power)
    is_single = len(summands) == 1 and not _turn(largest)
    return Formula(summands, size * relative, relative if is_single else None)
