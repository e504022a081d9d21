"""Partial sums of the local solutions of one family, term by term.

The state is the residual: what the operator makes of the terms so far. Its first coefficient gives
the next term, and its norm bounds the tail. Logarithms are listed as in `operators/frobenius.py`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import islice
from math import comb, factorial

from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.numerics.balls import BallPolynomial, ComplexBall, RealBall
from holoseries.algebra.numerics.exact_polynomials import mantissa_bits
from holoseries.algebra.polynomials.univariate import extrapolated
from holoseries.analytic.continuation.costs import Shape
from holoseries.analytic.continuation.equations import LocalEquation, Ratio
from holoseries.analytic.continuation.exponents import Family
from holoseries.analytic.continuation.tails import BOUND_BITS


@dataclass
class Column:
    """One solution of the basis. Each list has an entry for each power of the logarithm."""

    position: int
    start: int
    residuals: list[BallPolynomial]
    """Divided by t to the power of the next index."""
    waiting: list[list[Ball]]
    sums: list[list[Ball]]
    """The Taylor coefficients, at the end of the step, of the terms that no longer wait."""


def _weights(equation: LocalEquation, family: Family) -> list[list[BallPolynomial]]:
    """The sum of result[d][m](t)·n^m·∂^d is `scale` times the operator at θ = λ + n + ∂."""
    (top, bottom), order = Ratio.of(family.first), equation.order
    shifted = equation.parts
    if family.first:
        shifted = [
            sum(
                (
                    equation.parts[i] * (top ** (i - m) * (comb(i, m) * bottom ** (order - i + m)))
                    for i in range(m, order + 1)
                ),
                BallPolynomial([]),
            )
            for m in range(order + 1)
        ]
    return [
        [shifted[m] * comb(m, d) for m in range(d, order + 1)]
        for d in range(min(family.logarithms, order) + 1)
    ]


class PartialSums:
    """They keep the precision at which they are made; terms may be added at a lower one."""

    WAITING = 128
    """Terms wait in a list, up to so many, because FLINT sums a whole polynomial far faster."""

    def __init__(self, equation: LocalEquation, family: Family, step: Ratio) -> None:
        self.equation, self.family, self.step = equation, family, step
        self.weights = _weights(equation, family)
        self.scale = Ratio.of(family.first).denominator ** equation.order
        self.index = self._summed = 0
        self._bits, self._is_scaled = balls.current_precision(), False
        self._data = [step.numerator, *(c for part in self.weights[0] for c in part.coeffs())]
        self.is_real = all(value.imag.is_zero() for value in self._data)
        self._is_exact = all(value.is_exact() for value in self._data[1:])
        self.columns = [
            Column(position, start, [], [], [])
            for start, positions in family.columns.items()
            for position in positions
        ]

    def shape(self) -> Shape:
        bits = mantissa_bits(self._data)
        if bits is not None:
            bits += self.step.numerator.bits() + self.step.denominator.bit_length()
        order, depth = self.equation.order, self.equation.depth
        return Shape(order, depth, self.family.logarithms, len(self.columns), bits)

    def _weights_here(self, count: int) -> list[BallPolynomial]:
        index, values = ComplexBall(self.index), []
        for coefficients in self.weights[:count]:
            value = coefficients[-1]
            for coefficient in coefficients[-2::-1]:
                value = value * index + coefficient
            values.append(value)
        return values

    def _widen(self, column: Column, length: int) -> None:
        while len(column.residuals) < length:
            column.residuals.append(BallPolynomial([]))
            column.waiting.append([ComplexBall(0)] * (self.index - self._summed))
            column.sums.append([ComplexBall(0)] * self.equation.order)

    def _free_terms(self, column: Column, free: range) -> list[Ball]:
        if column.position not in free:
            return [ComplexBall(0)] * len(free) if column.residuals else []
        power = free.index(column.position)
        return [ComplexBall(0)] * power + [ComplexBall(factorial(power))]

    def _add_term(self) -> None:
        logarithms = self.family.logarithms
        free = self.family.columns.get(self.index, range(0))
        weights = self._weights_here(logarithms + len(free))
        # At an exponent, the indicial polynomial is a multiple of ∂ to its multiplicity.
        divisor, *higher = (-weight[0] for weight in weights[len(free) :])
        for column in self.columns:
            term: list[Ball] = []
            for residual in reversed(column.residuals[: logarithms - len(free)]):
                total = residual[0]
                for known, weight in zip(term, higher, strict=False):
                    total -= known * weight
                term.insert(0, total / divisor)
            if free:
                term = self._free_terms(column, free) + term
                self._widen(column, len(term))
            for k, residual in enumerate(column.residuals):
                for known, factor in zip(term[k:], weights, strict=False):
                    residual += factor * known
                column.residuals[k] = residual.right_shift(1)
                column.waiting[k].append(term[k])
        self.index += 1

    def _plain_weights(self, stop: int) -> Iterator[BallPolynomial]:
        """The first weight at each index up to the stop: by finite differences, if those are exact."""
        last, *others = reversed(self.weights[0])
        indices = range(self.index, stop)
        values = (reduce(lambda w, c: w * n + c, others, last) for n in map(ComplexBall, indices))
        if self._is_exact:
            return islice(extrapolated(list(islice(values, len(others) + 1))), len(indices))
        return values

    def _add_plain_terms(self, stop: int) -> None:
        """`_add_term` without logarithms and free terms, where nearly all the time goes."""
        weights = list(self._plain_weights(stop))
        divisors = [-weight[0] for weight in weights]
        for column in self.columns:
            residual, keep = column.residuals[0], column.waiting[0].append
            for weight, divisor in zip(weights, divisors, strict=True):
                term = residual[0] / divisor
                residual = (residual + weight * term).right_shift(1)
                keep(term)
            column.residuals[0] = residual
        self.index = stop

    def advance(self, count: int) -> None:
        stop, last_free = self.index + count, max(self.family.columns)
        while self.index < stop:
            if self.family.logarithms == 1 and self.index > last_free:
                self._add_plain_terms(min(stop, self._summed + self.WAITING))
            else:
                self._add_term()
            if self.index >= self._summed + self.WAITING:
                self.flush()

    def flush(self) -> None:
        """Add the waiting terms to the sums."""
        if not self._is_scaled:
            with balls.precision(self._bits):
                self._add_waiting()

    def _add_waiting(self) -> None:
        step, order, start = self.step.ball(), self.equation.order, self._summed
        power = [comb(start, i) * step ** (start - i) for i in range(min(order, start + 1))]
        for column in self.columns:
            for waiting, sums in zip(column.waiting, column.sums, strict=True):
                polynomial = BallPolynomial(waiting)
                waiting.clear()
                for i in range(order):
                    value = polynomial(step) / factorial(i)
                    polynomial = polynomial.derivative()
                    for j, factor in enumerate(power[: order - i]):
                        sums[i + j] += value * factor
        self._summed = self.index

    def begin_scaling(self) -> None:
        """From now on no terms wait, and the residuals are times the step to the power of the index."""
        self.flush()
        power = self.step.ball() ** self.index
        for column in self.columns:
            column.residuals = [residual * power for residual in column.residuals]
        self._is_scaled = True

    def add_scaled(self, sums: list[Ball], values: list[Ball]) -> None:
        """Add Taylor coefficients that are times the step to the power of their position."""
        top, bottom = self.step
        parts = [value * bottom**i / top**i for i, value in enumerate(values)]
        with balls.precision(self._bits):
            sums[:] = [total + part for total, part in zip(sums, parts, strict=True)]

    def recentre(self, column: Column, radius: RealBall) -> tuple[RealBall, RealBall]:
        """Replace the residuals by their midpoints: the norms of those, and of what is dropped.

        Radii would grow faster than errors do. What is dropped is the residual of an error that
        begins at this index, so the bound for tails holds for that too.
        """
        kept, dropped = RealBall(0), RealBall(0)
        with balls.precision(BOUND_BITS):
            for k, residual in enumerate(column.residuals):
                coefficients = residual.coeffs()
                centres = [c.mid() for c in coefficients]
                column.residuals[k] = BallPolynomial(centres)
                kept += BallPolynomial([abs(c) for c in centres])(radius).real
                dropped += BallPolynomial([c.rad() for c in coefficients])(radius).real
            ratio = radius / abs(self.step.ball()) if self._is_scaled else radius
            power = ratio**self.index / self.scale
            return kept * power, dropped * power
