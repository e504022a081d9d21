"""A sequence as a combination of formal solutions, with constants that are fitted to far terms.

Nothing here is a proof: two fits that agree stand in for a bound on the error.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cmp_to_key
from math import ceil, factorial

import sympy as sp

from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.numerics.balls import (
    BallMatrix,
    ComplexBall,
    RealBall,
)
from holoseries.analytic.growth.birkhoff import FormalSolution, formal_solutions
from holoseries.analytic.growth.contributions import Contribution, Growth
from holoseries.analytic.growth.tails import Tail
from holoseries.analytic.growth.truncation import Truncated
from holoseries.analytic.moduli import polar
from holoseries.errors import Unsupported
from holoseries.symbolic.decimals import CONSTANT_DIGITS, decimal
from holoseries.symbolic.writing import to_sympy

_DIGITS = CONSTANT_DIGITS + 3
# Each attempt has an index, and a number of powers of n in the formal series.
_ATTEMPTS = (
    (800, 20),
    (3200, 20),
    (20_000, 20),
    (3200, 50),
    (64_000, 20),
    (64_000, 50),
    (160_000, 20),
)
# Two fits that share so many digits have seen a constant, however small, and not noise.
_TELLING_DIGITS = 3
# Sizes that agree in so many bits count as equal, which at worst keeps a needless contribution.
_TIE_BITS = 1024
# A solution that only its stretch makes smaller can matter for very long. It is kept if at this
# index its share exceeds both the error term and this number.
_LARGE_INDEX, _SLIGHT = 10_000, 1e-16
# Measured: a few seconds are so many products of balls.
_MOST_PRODUCTS = 10**7


@dataclass(frozen=True)
class _Fit:
    constants: list[Ball]
    shares: list[RealBall]
    """How much of the terms each solution makes up."""


def _compare(left: FormalSolution, right: FormalSolution) -> int:
    """By falling size; 0 if they differ by a power of n at most."""
    first, second = left.part, right.part
    if first.factorial != second.factorial:
        return -1 if first.factorial > second.factorial else 1
    gaps = [abs(balls.enclose(second.rate)) - abs(balls.enclose(first.rate))]
    for e in sorted({*first.stretch, *second.stretch}, reverse=True):
        sizes = [
            balls.enclose(part.stretch[e]).real if e in part.stretch else RealBall(0)
            for part in (first, second)
        ]
        gaps.append(sizes[1] - sizes[0])
    return next((1 if gap > 0 else -1 for gap in gaps if not gap.contains(0)), 0)


def _levels(solutions: Sequence[FormalSolution]) -> list[list[int]]:
    """Their positions, in groups of one size up to powers of n, the largest first."""
    key = cmp_to_key(_compare)
    levels: list[list[int]] = []
    with balls.precision(_TIE_BITS):
        for i in sorted(range(len(solutions)), key=lambda i: key(solutions[i])):
            if not levels or _compare(solutions[levels[-1][0]], solutions[i]):
                levels.append([])
            levels[-1].append(i)
    return levels


def _fit(functions: Sequence[Truncated], tail: Tail, index: int) -> _Fit:
    count, terms = len(functions), tail.window(index)
    columns = [[function(index + j) for j in range(count)] for function in functions]
    units = [abs(column[0]).mid() for column in columns]
    matrix = BallMatrix(
        [[c / unit for c in column] for column, unit in zip(columns, units, strict=True)]
    )
    weights = matrix.transpose().solve(BallMatrix(count, 1, terms), nonstop=True).entries()
    total = sum(abs(weight) for weight in weights)
    return _Fit(
        [weight / unit for weight, unit in zip(weights, units, strict=True)],
        [abs(weight) / total for weight in weights],
    )


@dataclass(frozen=True)
class _Fits:
    """Two fits, at different indices."""

    near: _Fit
    far: _Fit

    def agree(self, i: int, digits: int) -> bool:
        first, second = self.near.constants[i], self.far.constants[i]
        return bool(abs(first - second) * 10**digits < abs(second))

    def is_absent(self, i: int, top: int) -> bool:
        """A small share alone says little: n! is long hidden behind 1000^n."""
        constants, scale = self.far.constants, 10**_DIGITS
        return bool(
            self.far.shares[i] * scale < 1 and abs(constants[i]) * scale < abs(constants[top])
        )


def _dominant(
    levels: list[list[int]], heights: list[float], fits: _Fits, order: int
) -> list[int] | None:
    """The solutions that the formula needs, the largest first, if all that are larger look absent."""
    larger: list[int] = []
    for level in levels:
        if seen := [i for i in level if fits.agree(i, _TELLING_DIGITS)]:
            seen.sort(key=heights.__getitem__, reverse=True)
            needed = [i for i in level if heights[i] > heights[seen[0]] - order + 1e-9]
            if all(fits.is_absent(i, seen[0]) for i in larger + needed if i not in seen):
                return [i for i in seen if i in needed]
            return None
        larger += level
    return None


def _lingers(solution: FormalSolution, top: FormalSolution, ratio: Ball, order: int) -> bool:
    """Whether only its stretch makes it smaller than `top`, and slowly. `ratio` is of their constants.

    This decides only whether a formula is given a term that its error term covers.
    """
    own, other = solution.part, top.part
    rates = (abs(balls.enclose(part.rate)) for part in (own, other))
    if own.factorial != other.factorial or not next(rates).overlaps(next(rates)):
        return False
    # The error term is read from the highest power.
    if balls.approximate(solution.power).real > balls.approximate(top.power).real:
        return False
    sizes = [Truncated(each, 1)(_LARGE_INDEX) for each in (solution, top)]
    return bool(abs(ratio * sizes[0] / sizes[1]) > max(_LARGE_INDEX**-order, _SLIGHT))


def _contribution(solution: FormalSolution, constant: Ball, order: int) -> Contribution:
    part = solution.part
    noise = RealBall(0, (abs(constant) / 10 ** (_DIGITS - 1)).upper())
    # A second exponent may bring a logarithm into the first terms that are left out.
    length = order + (solution.indicial.degree() > 1)
    terms = {
        (Fraction(-i, part.ramification), k): to_sympy(
            c * factorial(solution.logarithm) / factorial(k)
        )
        for i, row in enumerate(solution.series(length, solution.field))
        for k, c in enumerate(row)
        if c
    }
    return Contribution(
        decimal((constant + ComplexBall(noise, noise)) / factorial(solution.logarithm)),
        polar(part.rate) * sp.exp(-sp.Rational(part.factorial)),
        to_sympy(solution.power),
        terms,
        part.factorial,
        {e: to_sympy(c) for e, c in part.stretch.items()},
    )


def _products(solution: FormalSolution, length: int) -> int:
    """Roughly the work for its series."""
    shifts = sum(map(bool, solution.part.recurrence.coefficients))
    return shifts * (length * solution.part.ramification) ** 2


def fitted_growth(tail: Tail, order: int) -> Growth:
    solutions = formal_solutions(tail.recurrence)
    levels = _levels(solutions)
    heights = [balls.approximate(solution.power).real for solution in solutions]
    # A solution that lies some powers of n below another shows only in a longer series.
    spread = max(
        max(heights[i] for i in level) - min(heights[i] for i in level) for level in levels
    )
    series: dict[int, list[Truncated]] = {}
    heaviest: Truncated | None = None
    for distance, least_length in _ATTEMPTS:
        near, length = 2 * tail.start + distance, least_length + min(order, ceil(spread))
        far = near + distance // 2 + tail.start
        work = sum(_products(solution, length) for solution in solutions)
        if work > _MOST_PRODUCTS or not tail.reaches(far):
            continue
        with balls.precision(200 + 8 * length + 24 * len(solutions)):
            # A series in a high root of n diverges before it has given the digits.
            if heaviest and heaviest.is_coarser_than(_DIGITS, near):
                continue
            if length not in series:
                series[length] = [Truncated(solution, length) for solution in solutions]
            functions = series[length]
            fits = _Fits(_fit(functions, tail, near), _fit(functions, tail, far))
            heaviest = functions[max(range(len(functions)), key=lambda i: fits.far.shares[i].mid())]
            found, constants = _dominant(levels, heights, fits, order), fits.far.constants
            # Long numbers can hold a constant so small that its solution shows only late.
            if not found or (found[0] not in levels[0] and far < 2 * tail.height):
                continue
            top = found[0]
            found += [
                i
                for level in levels
                for i in level
                if top not in level
                and fits.agree(i, _TELLING_DIGITS)
                and _lingers(solutions[i], solutions[top], constants[i] / constants[top], order)
            ]
            if all(fits.agree(i, _DIGITS) for i in found):
                contributions = [_contribution(solutions[i], constants[i], order) for i in found]
                return Growth(contributions, order, proved=False)
    raise Unsupported(
        "the constant of the asymptotic formula cannot be extrapolated: the terms within reach "
        f"do not fix {CONSTANT_DIGITS} digits of it"
    )
