"""Guessing from too few terms for linear algebra (Kauers and Koutschan, "Guessing with little data").

A true equation has small coefficients, so it is a short vector in the integer kernel, however many
dimensions that has. Its evidence is counted in bits. The weights here are calibrated by
`benchmarks/calibrate.py`, and docs/reconstruction.md has the rates that they give.
"""

from collections.abc import Iterator, Sequence
from math import ceil, gcd, log2
from typing import Generic, NamedTuple, TypeVar

from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.linear.hermite_pade import Problem
from holoseries.algebra.linear.lattices import ShortKernel, shortest_in_kernel
from holoseries.guessing.data import Data
from holoseries.guessing.search import Guess, Guesser
from holoseries.operators.recurrence import RecurrenceOperator

T = TypeVar("T")

ENOUGH_BITS = 12
# The search is bounded, so that a guess that fails stays cheap. Later terms only check.
_MOST_TERMS, _FEWEST_TERMS, _VIEWS = 22, 5, 2
_HIGHEST_ORDER, _HIGHEST_DEGREE = 6, 8
# Each shape with few unknowns is tried; a larger one needs long terms, and a sign from a rung.
_FEW_UNKNOWNS, _BITS_AN_UNKNOWN, _RUNGS = 16, 4, (24, 36)
# By chance, the other vectors of a reduced basis are about a bit longer than the first.
_CHANCE_GAP = 1.0
# Coefficients longer than this are unusual, and count against an equation.
_USUAL_BITS = 8
# Terms grow smoothly, so only a part of a spare condition's size could not have been foreseen.
# Constant coefficients often fit a stretch of a sequence that then leaves them.
_SPARE_SHARE, _CONSTANT_SPARE_SHARE = 0.4, 0.2
# For each first term that an equation does not explain.
_EXCUSE_BITS = 3
# So many further terms of an integer sequence must be integers, which counts up to so many bits.
_FORETOLD, _INTEGRAL_BITS = 10, 10


class Shape(NamedTuple):
    unknowns: int
    order: int
    degree: int

    def holds(self, other: "Shape") -> bool:
        return self.order >= other.order and self.degree >= other.degree


def _row_bits(row: Sequence[int], vector: Sequence[int]) -> float:
    """The size of the terms that cancel in a row."""
    used = [(entry, weight) for entry, weight in zip(row, vector, strict=True) if weight and entry]
    if not used:
        return 0.0
    largest = max(abs(entry * weight) for entry, weight in used)
    return log2(largest // gcd(*(entry for entry, _ in used)))


def _integral_bits(recurrence: RecurrenceOperator, data: Data) -> float | None:
    """The size of the divisors that the next terms bear; None if one of those is no integer."""
    terms = {data.offset + data.step * k: value for k, value in enumerate(data.values)}
    bits, lowest, leading = 0.0, recurrence.coefficients[0], recurrence.coefficients[-1]
    # The values of a polynomial are integers by themselves.
    may_be_polynomial = (lowest + leading).degree() < leading.degree()
    is_hypergeometric = recurrence.order == data.step and not may_be_polynomial
    for index in range(data.end, data.end + _FORETOLD * data.step, data.step):
        n = index - recurrence.order
        if not leading(n):
            return None
        ratios = [c(n) / leading(n) for c in recurrence.coefficients[:-1]]
        parts = [ratio * terms.get(n + j, 0) for j, ratio in enumerate(ratios)]
        terms[index] = -sum(parts, QQ.zero)
        if terms[index].denominator != 1:
            return None
        # A lone part is the term itself, so its divisor shows in the ratio.
        divided = ratios if is_hypergeometric else parts
        bits += log2(max((int(part.denominator) for part in divided), default=1))
    # Terms that grow like a polynomial are integers for the same reason as the given ones.
    is_exponential = abs(terms[index]) > 2**_FORETOLD * abs(data.values[-1]) / 8
    return bits if is_exponential else 0.0


def _weighed(
    guesser: Guesser[T], data: Data, order: int, rows: list[list[int]], kernel: ShortKernel
) -> tuple[Guess[T], int] | None:
    weights, parts = [QQ(weight) for weight in kernel.vector], order + 1
    if not any(weights[order::parts]):  # It is met again at its own order.
        return None
    equation = guesser.equation(data, weights, order)
    if equation is None or guesser.skips_terms(equation, data):
        return None
    # An equation can excuse any term that it leaves free, so only the very first may be.
    free = [i for i in guesser.free_indices(equation) if i >= data.offset + order * data.step]
    excuses = len(free) + (not data.is_main)
    if excuses > 1 or any(index > data.offset + (order + 1) * data.step for index in free):
        return None
    shortest, *others = kernel.bits
    # A few long vectors show only that the terms differ in size, so a typical length caps them.
    usual = shortest + kernel.lead + 1
    bits = sum(min(other, usual) - shortest - _CHANCE_GAP for other in others)
    bits -= max(shortest - _USUAL_BITS, 0) / 2
    bits -= _EXCUSE_BITS * excuses
    share = _SPARE_SHARE
    if not any(weights[parts:]):
        share, bits = _CONSTANT_SPARE_SHARE, bits - order
    sizes = [share * _row_bits(row, kernel.vector) for row in rows]
    unseen = max(len(data.values) - _MOST_TERMS, 0)
    bits += sum(sizes[kernel.rank :]) + unseen * sizes[-1]
    recurrence = guesser.recurrence(equation)
    if recurrence and all(value.denominator == 1 for value in data.values):
        if (integral := _integral_bits(recurrence, data)) is None:
            return None
        bits += 0 if free else min(integral / 2, _INTEGRAL_BITS)
    guess = Guess(equation, len(weights), len(rows) - kernel.rank + unseen, int(bits))
    return guess, ceil((ENOUGH_BITS - bits) / max(sizes[-1], 1))


class _Lattices(Generic[T]):
    """Those of one kind of equation and one view of the terms."""

    def __init__(self, guesser: Guesser[T], data: Data) -> None:
        self.guesser, self.data, self._head = guesser, data, data.head(_MOST_TERMS)
        self._matrices: dict[int, list[list[int]]] = {}
        self._kernels: dict[Shape, tuple[list[list[int]], ShortKernel | None]] = {}
        bits = sum((v.numerator * v.denominator).bit_length() for v in self._head.values)
        most = min(bits // _BITS_AN_UNKNOWN, _RUNGS[-1]) if data.is_main else 0
        self.shapes = sorted(self._open_shapes(max(most, _FEW_UNKNOWNS)))

    def _open_shapes(self, most: int) -> Iterator[Shape]:
        """Those that linear algebra on all the terms has not ruled out."""
        guesser = self.guesser
        for order in range(guesser.least_lattice_order, _HIGHEST_ORDER + 1):
            conditions = len(guesser.rows(len(self._head.values), order))
            lowest = max(guesser.degree(len(self.data.values), order) + 1, guesser.least_degree)
            for degree in range(lowest, _HIGHEST_DEGREE + 1):
                unknowns = (order + 1) * (degree + 1)
                if conditions > 2 and unknowns <= min(3 * conditions, most):
                    yield Shape(unknowns, order, degree)

    def _kernel(self, shape: Shape) -> tuple[list[list[int]], ShortKernel | None]:
        order, length = shape.order, len(self._head.values)
        if order not in self._matrices:
            width = max(other.unknowns for other in self.shapes if other.order == order)
            columns, rows = self.guesser.columns(length, order), self.guesser.rows(length, order)
            self._matrices[order] = Problem(self._head.terms, columns, rows, width).integer_rows()
        if shape not in self._kernels:
            parts = (row[: shape.unknowns] for row in self._matrices[order])
            matrix = [[entry // common for entry in row] for row in parts if (common := gcd(*row))]
            self._kernels[shape] = matrix, shortest_in_kernel(matrix) if matrix else None
        return self._kernels[shape]

    def _is_promising(self, shape: Shape) -> bool:
        """A large shape is tried if a rung above it, which holds all its equations, has a short vector."""
        for rung in _RUNGS:
            within = [
                other for other in self.shapes if other.unknowns <= rung and other.holds(shape)
            ]
            # Every other order will do for the top rung.
            within = [other for other in within if rung < _RUNGS[-1] or other.order % 2] or within
            if within:
                _, kernel = self._kernel(
                    min(within, key=lambda other: (other.order, -other.degree))
                )
                return kernel is not None and (
                    len(kernel.bits) < 4 or kernel.lead > 2 * _CHANCE_GAP
                )
        return False

    def candidate(self, shape: Shape) -> tuple[Guess[T], int] | None:
        if shape.unknowns > _FEW_UNKNOWNS and not self._is_promising(shape):
            return None
        rows, kernel = self._kernel(shape)
        return kernel and _weighed(self.guesser, self.data, shape.order, rows, kernel)


def candidates(data: Data, guessers: Sequence[Guesser[T]]) -> Iterator[tuple[Guess[T], int]]:
    """Equations that fit, by rising size, each with about how many terms it lacks to be accepted."""
    if data.field is not QQ:
        return
    views = [(guesser, view) for guesser in guessers for view in guesser.views(data)[:_VIEWS]]
    families = [_Lattices(*pair) for pair in views if len(pair[1].values) >= _FEWEST_TERMS]
    tasks = [(shape, family) for family in families for shape in family.shapes]
    for shape, family in sorted(tasks, key=lambda task: task[0].unknowns):
        if found := family.candidate(shape):
            yield found
