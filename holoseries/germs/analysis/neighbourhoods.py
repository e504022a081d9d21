"""The solutions of an equation near a singular point, and what they say of one function there."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, comb
from typing import TypeVar

import sympy as sp

from holoseries.algebra.extensions.towers import common_field, equal, together
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element
from holoseries.algebra.fields.rationals import QQ, as_fraction, field_of
from holoseries.algebra.numerics.balls import BallMatrix, ball_of
from holoseries.algebra.polynomials import univariate
from holoseries.analytic.continuation.transitions import local_basis
from holoseries.analytic.growth.contributions import Part, Place
from holoseries.analytic.growth.transfer import is_singular
from holoseries.errors import Unsupported
from holoseries.germs.local.prefactors import Prefactor
from holoseries.germs.local.series import Value, general, germ_of
from holoseries.germs.local.solutions import solution
from holoseries.germs.logarithm import in_powers_of_logarithm
from holoseries.germs.point import Point
from holoseries.operators.differential import DifferentialOperator
from holoseries.operators.euler import EulerOperator
from holoseries.operators.frobenius import Frobenius

Key = TypeVar("Key")


def is_regular(operator: DifferentialOperator) -> bool:
    """At 0, where it may be ordinary too."""
    return operator.recurrence.coefficients[-1].degree() == operator.order


def _offset(exponent: Element, power: Element) -> Fraction | None:
    exponent, power = together([exponent, power])
    return as_fraction(exponent - power)


def _in_logarithm(value: Element) -> list[Element]:
    powers = in_powers_of_logarithm(value)
    if powers is None:
        raise Unsupported("a term near a singularity is a quotient of logarithms")
    return powers


def coefficient_at(value: Value, exponent: Element, logarithm: int) -> Element:
    """Of t^exponent·(log t)^logarithm, for a series whose prefactor is a power."""
    whole = general(value)
    offset = _offset(exponent, whole.prefactor.power)
    if offset is None:
        return QQ.zero
    if whole.powers:
        powers = [germ.expansion[offset] for germ in whole.powers]
    else:
        powers = _in_logarithm(whole.germ.expansion[offset])
    return powers[logarithm] if logarithm < len(powers) else QQ.zero


def terms_of(value: Value, end: Fraction) -> Iterator[tuple[Place, Element]]:
    """Those that are not 0, up to that exponent after the prefactor."""
    expansion = germ_of(value).expansion
    for exponent in map(expansion.exponent, range(expansion.count_below(end))):
        if general(value).powers:
            powers = [germ.expansion[exponent] for germ in general(value).powers or ()]
        else:
            powers = _in_logarithm(expansion[exponent])
        yield from (((exponent, k), c) for k, c in enumerate(powers) if not balls.is_zero(c))


@dataclass(frozen=True)
class Term:
    """A coefficient of u^exponent·(log u)^logarithm that the equation does not force to be 0."""

    exponent: Element
    logarithm: int
    coefficient: Ball


def _combined(
    left: Mapping[Key, Element], factor: Element, right: Mapping[Key, Element]
) -> dict[Key, Element]:
    """left + factor·right, without its zeros."""
    total = dict(left)
    for key, value in right.items():
        old, scale, value = together([total.get(key, QQ.zero), factor, value])
        total[key] = old + scale * value
    return {key: value for key, value in total.items() if not balls.is_zero(value)}


@dataclass
class SingularSolution:
    """A combination of members of a local basis."""

    power: Element
    first_terms: dict[Place, Element]
    """The singular ones, after u^power."""
    members: dict[Value, Element]
    shares: dict[int, Element]
    """How much of it each member of the basis holds."""

    @property
    def start(self) -> Place:
        return min(self.first_terms, key=lambda place: (place[0], -place[1]))

    def weight(self, weights: Sequence[Ball]) -> Ball:
        """In the solution that has these weights in the basis."""
        return sum((weights[i] * balls.enclose(c) for i, c in self.shares.items()), ball_of(0))

    def part(self, scale: sp.Expr, order: int) -> Part:
        terms: dict[Place, Element] = {}
        for member, factor in self.members.items():
            terms = _combined(terms, factor, dict(terms_of(member, self.start[0] + order)))
        return Part(scale, self.power, terms)


class Neighbourhood:
    """The equation in u, where the variable is place + scale·u."""

    def __init__(self, operator: DifferentialOperator, place: Element, scale: Element = 1) -> None:
        field = common_field([operator.field, field_of(place), field_of(scale)])
        moved = Point(field(place)).local_operator(operator.over(field))
        self.scale = field(scale)
        rows = enumerate(moved.coefficients)
        self.operator = DifferentialOperator(
            field, [univariate.dilate(c, self.scale) / self.scale**i for i, c in rows]
        )

    @property
    def is_regular(self) -> bool:
        return is_regular(self.operator)

    @property
    def has_analytic_solution(self) -> bool:
        """False only if there is none but 0."""
        return any(e.denominator == 1 and e >= 0 for e in self.operator.exponents)

    @cached_property
    def places(self) -> list[tuple[Element, int]]:
        """The terms whose coefficients the equation leaves free."""
        return local_basis(self.operator, QQ.zero)

    @cached_property
    def basis(self) -> list[Value]:
        return [
            solution(self.operator, Prefactor(exponent), {(Fraction(0), k): QQ.one})
            for exponent, k in self.places
        ]

    def _first_terms(self, member: Value) -> list[tuple[Place, Element]]:
        """Up to the last exponent of the equation, and to 0. If these are analytic, so are all."""
        power = general(member).prefactor.power
        offsets = (_offset(exponent, power) for exponent, _ in self.places)
        ends = [ceil(e) for e in offsets if e is not None]
        return list(terms_of(member, Fraction(max([*ends, 0]) + 1)))

    def first_singular(self, member: Value) -> Fraction | None:
        """The exponent, after the prefactor, of a solution's first term that is not analytic."""
        power = general(member).prefactor.power
        places = (place for place, _ in self._first_terms(member))
        return next((place[0] for place in places if is_singular(power, place)), None)

    def part(self, member: Value, order: int) -> Part:
        """Of a solution that is not analytic."""
        first = self.first_singular(member)
        assert first is not None
        return Part(
            sp.S.One, general(member).prefactor.power, dict(terms_of(member, first + order))
        )

    @cached_property
    def singular_basis(self) -> list[SingularSolution]:
        """A basis modulo the analytic solutions. No two begin alike, so that none cancels another."""
        found: list[SingularSolution] = []
        for i, member in enumerate(self.basis):
            power = general(member).prefactor.power
            terms = {p: c for p, c in self._first_terms(member) if is_singular(power, p)}
            rest = SingularSolution(power, terms, {member: QQ.one}, {i: QQ.one})
            while rest.first_terms:
                alike = (s for s in found if s.start == rest.start and equal(s.power, power))
                if (pivot := next(alike, None)) is None:
                    found.append(rest)
                    break
                top, bottom = together([s.first_terms[s.start] for s in (rest, pivot)])
                pivot.shares[i] = ratio = top / bottom
                rest.first_terms = _combined(rest.first_terms, -ratio, pivot.first_terms)
                rest.members = _combined(rest.members, -ratio, pivot.members)
        return found

    def weights(self, coordinates: Sequence[Ball]) -> list[Ball]:
        """Of the basis, in the solution with these coordinates in scale·u."""
        if self.scale == 1:
            return list(coordinates)
        shift = -balls.settled(self.scale).log()

        def coordinate(member: Value, exponent: Element, k: int) -> Ball:
            higher = range(k, len(self.places))
            terms = ((j, balls.enclose(coefficient_at(member, exponent, j))) for j in higher)
            total = sum((comb(j, k) * c * shift ** (j - k) for j, c in terms), ball_of(0))
            return total * (shift * balls.enclose(exponent)).exp()

        rows = [[coordinate(member, *place) for member in self.basis] for place in self.places]
        column = BallMatrix([[coordinate] for coordinate in coordinates])
        return list(BallMatrix(rows).solve(column, nonstop=True).entries())

    def terms(self, weights: Sequence[Ball]) -> list[Term]:
        """The first ones of that combination of the basis."""
        total: list[Term] = []
        for member, weight in zip(self.basis, weights, strict=True):
            power = general(member).prefactor.power
            for (offset, k), value in self._first_terms(member):
                exponent, share = power + field_of(power)(QQ(offset)), weight * balls.enclose(value)
                for i, term in enumerate(total):
                    if term.logarithm == k and equal(term.exponent, exponent):
                        total[i] = Term(exponent, k, term.coefficient + share)
                        break
                else:
                    total.append(Term(exponent, k, share))
        return total

    @cached_property
    def is_apparent(self) -> bool:
        """Whether every solution is analytic."""
        exponents = self.operator.exponents
        if sum(e.denominator == 1 and e >= 0 for e in exponents) < self.operator.order:
            return False
        # Only the first rows, since whole solutions are dear at a root of high degree.
        euler = EulerOperator.of(self.operator)
        return not any(Frobenius(euler, {(e, 0): QQ.one}).degree for e in exponents)

    def shows_singularity(self, coordinates: Sequence[Ball]) -> bool:
        """True is a proof."""
        return any(
            is_singular(term.exponent, (Fraction(0), term.logarithm))
            and not term.coefficient.contains(0)
            for term in self.terms(self.weights(coordinates))
        )
