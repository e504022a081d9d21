"""The formal solutions of a recurrence (Birkhoff and Trjitzinsky, 1933; Wimp and Zeilberger, 1985).

The Newton polygon of the degrees gives (n/e)^(s·n)·c^n. With that taken out, the shift is exp(d/dn),
and the recurrence is a differential equation of which few derivatives matter. Its Newton polygon
gives the factors exp(w·n^e), and Frobenius's method the series.

Series are lists of the coefficients of n^(−i/ramification). They hold elements or balls.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import factorial, lcm
from operator import mul
from typing import Any, TypeAlias

from holoseries.algebra.fields.balls import is_zero
from holoseries.algebra.fields.interface import Element, Field, Polynomial
from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.algebra.polynomials import univariate
from holoseries.closed_forms.singularities import growth_rates
from holoseries.operators.newton_polygon import ordered_roots
from holoseries.operators.recurrence import RecurrenceOperator

Scalar: TypeAlias = Any
Conversion: TypeAlias = Callable[[Element], Scalar]
"""Into a field, or into balls."""


def _dot(left: Sequence[Scalar], right: Sequence[Scalar]) -> Scalar:
    return sum(map(mul, left, right))


def exponential(exponent: Sequence[Scalar], one: Scalar) -> list[Scalar]:
    """Of a series whose constant term is ignored."""
    slope = [c * i for i, c in enumerate(exponent)][1:]
    result = [one]
    for i in range(1, len(exponent)):
        result.append(_dot(slope, result[::-1]) / i)
    return result


@dataclass(frozen=True)
class ExponentialPart:
    """(n/e)^(factorial·n)·rate^n·exp(Σ stretch[e]·n^e), of some solutions of the recurrence."""

    recurrence: RecurrenceOperator
    factorial: Fraction
    rate: Element
    stretch: Mapping[Fraction, Element] = field(default_factory=dict)

    @property
    def ramification(self) -> int:
        return lcm(self.factorial.denominator, *(e.denominator for e in self.stretch))

    def _ratio(self, shift: int, length: int, convert: Conversion) -> list[Scalar]:
        """Its value at n + shift over that at n, without (rate·n^factorial)^shift."""
        step = self.ramification
        exponent = [convert(QQ.zero)] * length
        for k, place in enumerate(range(step, length, step), 1):
            exponent[place] = convert(QQ(self.factorial * (-shift) ** (k + 1) / (k * (k + 1))))
        for e, coefficient in self.stretch.items():
            value = convert(coefficient)
            for k, place in enumerate(range(int((1 - e) * step), length, step)):
                value = value * convert(QQ((e - k) * shift / (k + 1)))
                exponent[place] = exponent[place] + value
        return exponential(exponent, convert(QQ.one))

    def twisted(self, length: int, convert: Conversion) -> dict[int, list[Scalar]]:
        """By shifts, the coefficients of the recurrence for the cofactor. The largest are of size 1."""
        coefficients = {j: c for j, c in enumerate(self.recurrence.coefficients) if c}
        heights = {j: c.degree() + self.factorial * j for j, c in coefficients.items()}
        step, top, result = self.ramification, max(heights.values()), {}
        for j, polynomial in coefficients.items():
            ratio, scale = self._ratio(j, length, convert), convert(self.rate**j)
            total = [convert(QQ.zero)] * length
            places = range(int((top - heights[j]) * step), length, step)
            for place, c in zip(places, reversed(polynomial.coeffs()), strict=False):
                if c:
                    weight = convert(c) * scale
                    pairs = zip(total[place:], ratio, strict=False)
                    total[place:] = [a + weight * b for a, b in pairs]
            result[j] = total
        return result


@dataclass(frozen=True)
class FormalSolution:
    """The part times n^power·((log n)^logarithm/logarithm! + …).

    It lacks the first term of each other solution with the same part.
    """

    part: ExponentialPart
    power: Element
    logarithm: int
    indicial: Polynomial
    """The twisted recurrence takes n^z to indicial(z)·n^(z − drop) + …."""
    drop: Fraction

    @property
    def field(self) -> Field:
        return field_of(self.power)

    def series(
        self, order: int, convert: Conversion, rounded: Callable[[Scalar], Scalar] | None = None
    ) -> list[list[Scalar]]:
        """Row i has the coefficients of n^(−i/ramification)·(log n)^k/k!, down to n^−order without it."""
        step, zero = self.part.ramification, convert(QQ.zero)
        lag = int(self.drop * step)
        length = order * step + lag
        twisted = self.part.twisted(length, convert)
        # By shifts and powers of the logarithm: the rows so far, taken at n + shift.
        shifted: dict[int, list[list[Scalar]]] = {j: [] for j in twisted}
        rows, width = [], 0
        indicial = self.field.lift(self.indicial)
        for i in range(order * step):
            exponent = self.power - QQ(Fraction(i, step))
            if i:
                left = [
                    sum(_dot(twisted[j][i + lag :: -1], shifted[j][k]) for j in twisted)
                    for k in range(width)
                ]
                row = _cancelling(left, univariate.affine(indicial, exponent), convert)
            else:
                row = [*[zero] * self.logarithm, convert(QQ.one)]
            row = list(map(rounded, row)) if rounded else row
            rows.append(row)
            for columns in shifted.values():
                columns += [[zero] * length for _ in range(width, len(row))]
            width = len(row)
            for k, derivative in enumerate(
                _taylor(row, convert(exponent), (length - 1 - i) // step)
            ):
                for j, columns in shifted.items():
                    for column, value in zip(columns, derivative, strict=True):
                        column[i + k * step] += value * j**k
        return rows


def _taylor(row: list[Scalar], exponent: Scalar, last: int) -> Iterator[list[Scalar]]:
    """n^(k − exponent)/k! times the k-th derivative of n^exponent·row, up to k = last."""
    for k in range(last + 1):
        yield row
        pairs = zip(row, [*row[1:], 0], strict=True)
        row = [(value * (exponent - k) + following) / (k + 1) for value, following in pairs]


def _cancelling(left: list[Scalar], operator: Polynomial, convert: Conversion) -> list[Scalar]:
    """The row that a polynomial in the derivative by log n takes to −left."""
    free = univariate.valuation(operator)
    lowest, *higher = map(convert, operator.coeffs()[free:])
    row: list[Scalar] = []
    for value in reversed(left):
        row.insert(0, -(value + _dot(higher, row)) / lowest)
    return [convert(QQ.zero)] * free + row


def _leading_terms(
    part: ExponentialPart, ground: Field, count: int, depth: int
) -> dict[int, tuple[Fraction, Element]]:
    """For k ≤ count, the v ≤ depth and c such that the k-th derivative has the coefficient c·n^−v + …."""
    step = part.ramification
    twisted, found = part.twisted(depth * step + 1, ground), {}
    for k in range(count + 1):
        for i in range(depth * step + 1):
            value = sum(series[i] * j**k for j, series in twisted.items())
            if not is_zero(value):
                found[k] = Fraction(i, step), value / factorial(k)
                break
    return found


def _solutions(
    part: ExponentialPart, ground: Field, count: int, depth: int
) -> Iterator[FormalSolution]:
    """The `count` solutions whose exponential parts begin with this one.

    `depth` is the multiplicity of the rate. No term below n^−depth bears on them.
    """
    leading = _leading_terms(part, ground, count, depth)
    drop = min(v + k for k, (v, _) in leading.items())
    indicial = ground.polynomial([])
    for k, (v, c) in leading.items():
        if v + k == drop:
            falling = univariate.product(ground, (ground.polynomial([-i, 1]) for i in range(k)))
            indicial += falling * c
    for power, multiplicity in ordered_roots(indicial):
        for logarithm in range(multiplicity):
            yield FormalSolution(part, power, logarithm, indicial, drop)
    corner = indicial.degree()
    while corner < count:
        height = leading[corner][0]
        slopes = {k: (height - v) / (k - corner) for k, (v, _) in leading.items() if k > corner}
        slope = max(slopes.values())
        edge = [corner, *(k for k in slopes if slopes[k] == slope)]
        values = (leading[k][1] if k in edge else 0 for k in range(corner, edge[-1] + 1))
        for root, multiplicity in ordered_roots(ground.polynomial(values)):
            longer = replace(part, stretch={**part.stretch, 1 - slope: root / QQ(1 - slope)})
            yield from _solutions(longer, field_of(root), multiplicity, depth)
        corner = edge[-1]


def formal_solutions(recurrence: RecurrenceOperator) -> list[FormalSolution]:
    """A basis."""
    solutions: list[FormalSolution] = []
    for slope, edge in growth_rates(recurrence):
        for rate, count in ordered_roots(edge):
            part = ExponentialPart(recurrence, slope, rate)
            solutions += _solutions(part, field_of(rate), count, count)
    return solutions
