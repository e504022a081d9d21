"""The growth of a sum of hypergeometric terms, by Stirling's series."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial
from math import ceil

import sympy as sp

from holoseries.algebra.extensions import towers
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Element, Polynomial
from holoseries.algebra.fields.rationals import QQ, as_integer, field_of
from holoseries.algebra.polynomials import truncated, univariate
from holoseries.analytic.growth.birkhoff import formal_solutions
from holoseries.analytic.growth.contributions import Contribution, Growth
from holoseries.analytic.growth.gamma_products import gamma_product, whole_power
from holoseries.analytic.moduli import polar
from holoseries.closed_forms.terms import Summand, Term
from holoseries.errors import HoloseriesError
from holoseries.operators.recurrence import RecurrenceOperator
from holoseries.symbolic.reading import element_of
from holoseries.symbolic.writing import to_sympy

# Terms that cancel in so many powers of n are likely to be one term, written in two ways.
_DEEPEST_CANCELLATION = 40
_BITS = 1024

Combination = dict[sp.Expr, Element]
"""A sum of constants such as Γ(1/3)/√π, with nonzero weights."""


class _Undecided(Exception):
    """Two numbers look equal, and are not shown to be."""


@dataclass(frozen=True)
class _Piece:
    """term(k) at the indices n = first + step·k, and 0 at the others.

    That is about constant·(n/e)^(factorial·n)·base^k·n^power·series(1/n).
    """

    term: Term
    first: int
    step: int

    @cached_property
    def _gammas(self) -> int:
        return sum(p.degree() * e for p, e in self.term.rising)

    @property
    def factorial(self) -> Fraction:
        return Fraction(self._gammas, self.step)

    @property
    def base(self) -> Element:
        return self.term.constant / QQ(self.step) ** self._gammas

    @cached_property
    def _centred(self) -> Term:
        """As a function of n/step."""
        return self.term.translated(Fraction(-self.first, self.step))

    @cached_property
    def power(self) -> Element:
        term = self._centred
        shifts = sum((p[p.degree() - 1] * e for p, e in term.rising), term.field.zero)
        return shifts - QQ(self._gammas) / 2 + term.numerator.degree() - term.denominator.degree()

    @cached_property
    def _weight(self) -> Element:
        """What the constant takes from the numerator, where it may cancel against values of Γ."""
        term = self.term
        return term.numerator.leading_coefficient() if term.field.generators else term.field.one

    @cached_property
    def constant(self) -> sp.Expr:
        arguments = [(-root, -e) for p, e in self.term.rising for root in towers.roots_of(p)]
        scaling = whole_power(self.step, -to_sympy(self.power + QQ(self.factorial * self.first)))
        gammas = gamma_product(to_sympy(self._weight), arguments)
        return sp.sqrt(2 * sp.pi) ** self._gammas * scaling * gammas

    def series(self, length: int) -> Polynomial:
        term, field = self._centred, self.term.field
        above, below = (
            univariate.product(field, (p ** (sign * e) for p, e in term.rising if sign * e > 0))
            for sign in (1, -1)
        )
        # Stirling's series for the whole product is the formal solution of its recurrence.
        (solution,) = formal_solutions(RecurrenceOperator(field, [-above, below]))
        gammas = field.polynomial(c for (c,) in solution.series(length, field))
        top, bottom = (
            univariate.reverse(p, p.degree()) for p in (term.numerator, term.denominator)
        )
        series = gammas.mul_low(top, length)
        return univariate.dilate(
            truncated.quotient(series, bottom * self._weight, length), field(self.step)
        )


def _pieces(summands: Sequence[Summand]) -> Iterator[_Piece]:
    for summand in summands:
        for field in towers.conjugate_fields(summand.term.field, summand.ground):
            term = summand.term.mapped(field, partial(towers.transport, conjugate=field))
            yield _Piece(term, int(summand.first), summand.step)


def _is_on_unit_circle(value: Element) -> bool:
    """For one that looks so. An algebraic number is there if its inverse is its conjugate."""
    field = field_of(value)
    minimal = list(
        map(field.base.rational, univariate.monic(field.minimal_polynomial(value)).coeffs())
    )
    if None in minimal or minimal[::-1] not in (minimal, [-c for c in minimal if c is not None]):
        return False
    roots = balls.Roots(QQ.polynomial(minimal)).balls
    mirrored = balls.only_match(lambda: balls.enclose(value).conjugate(), roots)
    return mirrored == balls.only_match(lambda: 1 / balls.enclose(value), roots)


def _compare(left: _Piece, right: _Piece) -> int:
    """The sign of the difference of their sizes, where powers of n do not count."""
    if left.factorial != right.factorial:
        return 1 if left.factorial > right.factorial else -1
    first, second = left.base**right.step, right.base**left.step
    with balls.precision(_BITS):
        gap = abs(balls.enclose(first)) - abs(balls.enclose(second))
    if not gap.contains(0):
        return 1 if gap > 0 else -1
    first, second = towers.together([first, second])
    if not _is_on_unit_circle(first / second):
        raise _Undecided
    return 0


def _largest(pieces: list[_Piece]) -> list[_Piece]:
    largest = pieces[:1]
    for piece in pieces[1:]:
        if (sign := _compare(piece, largest[0])) >= 0:
            largest = [piece] if sign else [*largest, piece]
    return largest


@dataclass(frozen=True)
class _Wave:
    """The shares of one rate in some pieces. Each lies a whole power of n below `power`."""

    rate: Element
    power: Element
    pieces: list[tuple[_Piece, int]]

    def joined(self, rate: Element, piece: _Piece) -> _Wave | None:
        if not towers.equal(rate, self.rate):
            return None
        own, other = towers.together([self.power, piece.power])
        if (lag := as_integer(own - other)) is None:
            return None
        if lag >= 0:
            return replace(self, pieces=[*self.pieces, (piece, lag)])
        return _Wave(rate, piece.power, [(piece, 0), *((p, k - lag) for p, k in self.pieces)])

    def coefficients(self, length: int) -> list[Combination]:
        field = towers.common_field([field_of(self.rate), *(p.term.field for p, _ in self.pieces)])
        sums: dict[sp.Expr, Polynomial] = {}
        for piece, lag in self.pieces:
            if lag < length:
                rational, constant = piece.constant.as_coeff_Mul()
                weight = field(self.rate) ** -piece.first * QQ(rational) / piece.step
                series = field.lift(piece.series(length - lag)).left_shift(lag) * weight
                sums[constant] = series + sums.get(constant, 0)
        return [
            {constant: s[i] for constant, s in sums.items() if not balls.is_zero(s[i])}
            for i in range(length)
        ]


def _waves(pieces: list[_Piece]) -> list[_Wave]:
    """A class modulo m is the mean of the powers of the m-th roots of unity."""
    waves: list[_Wave] = []
    for piece in pieces:
        binomial = piece.term.field.polynomial([-piece.base, *[0] * (piece.step - 1), 1])
        for rate in towers.all_roots(binomial):
            for i, wave in enumerate(waves):
                if joined := wave.joined(rate, piece):
                    waves[i] = joined
                    break
            else:
                waves.append(_Wave(rate, piece.power, [(piece, 0)]))
    return waves


def _written(combination: Combination) -> sp.Expr:
    return sp.Add(*(constant * to_sympy(weight) for constant, weight in combination.items()))


def _quotient(top: Combination, bottom: Combination) -> sp.Expr:
    if top.keys() == bottom.keys():
        first, *others = (top[constant] / bottom[constant] for constant in top)
        if all(ratio == first for ratio in others):
            return to_sympy(first)
    return _written(top) / _written(bottom)


def _vanishes(combination: Combination) -> bool:
    if len(combination) < 2:
        return not combination
    try:
        pairs = [(element_of(constant), weight) for constant, weight in combination.items()]
    except HoloseriesError:
        raise _Undecided from None
    with balls.precision(_BITS):
        first, *others = (balls.enclose(c) * balls.enclose(weight) for c, weight in pairs)
        if not sum(others, first).contains(0):
            return False
    if sp.expand(sp.gammasimp(_written(combination))) != 0:
        raise _Undecided
    return True


def _contribution(wave: _Wave, length: int, order: int) -> Contribution | None:
    """None if its first `length` coefficients vanish."""
    coefficients = wave.coefficients(length)
    lag = next((i for i, c in enumerate(coefficients) if not _vanishes(c)), None)
    if lag is None:
        return None
    coefficients = coefficients[lag : lag + order]
    values = [_quotient(c, coefficients[0]) for c in coefficients]
    factorial = wave.pieces[0][0].factorial
    return Contribution(
        _written(coefficients[0]),
        polar(wave.rate) * sp.exp(-sp.Rational(factorial)),
        to_sympy(wave.power - lag),
        {(Fraction(-i), 0): value for i, value in enumerate(values) if value != 0},
        factorial,
    )


def _growth(waves: list[_Wave], order: int) -> Growth | None:
    # Floats only choose lengths here, with a term to spare.
    heights = [balls.approximate(wave.power).real for wave in waves]
    for slack in (0, 4, _DEEPEST_CANCELLATION):
        floor = max(heights) - slack
        pairs = [(wave, ceil(h - floor) + 1) for wave, h in zip(waves, heights, strict=True)]
        if any(not _vanishes(c) for w, k in pairs if k > 0 for c in w.coefficients(k)):
            found = (_contribution(w, k + order + 2, order) for w, k in pairs if k + order + 2 > 0)
            return Growth(list(filter(None, found)), order)
    return None


def growth_of_sum(summands: Sequence[Summand], order: int) -> Growth | None:
    """None if it cannot be decided which parts are the largest, or if exponents are fractions."""
    if any(summand.first.denominator > 1 for summand in summands):
        return None
    if not summands:
        return Growth([], order)
    try:
        return _growth(_waves(_largest(list(_pieces(summands)))), order)
    except _Undecided:
        return None


def sum_diverges(summands: Sequence[Summand]) -> bool | None:
    """None where terms of factorial growth may cancel."""
    if all(piece.factorial <= 0 for piece in _pieces(summands)):
        return False
    return True if growth_of_sum(summands, 1) else None
