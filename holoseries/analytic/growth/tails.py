"""Far terms of a solution of a recurrence, as balls."""

from collections.abc import Sequence
from functools import cached_property

from holoseries.algebra.extensions.sizes import bits_of
from holoseries.algebra.far_terms import product_trees
from holoseries.algebra.fields import balls, integers
from holoseries.algebra.fields.interface import Ball, Element
from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.algebra.numerics.balls import BallMatrix, BallPolynomial, ComplexBall
from holoseries.operators.recurrence import RecurrenceOperator

# Measured: some seconds are so many steps in balls, times the square of the order.
_MOST_STEPS = 4_000_000
# Measured: integers are quicker up to so many steps, times the degree and the order.
_EXACT_STEPS = 200_000


class Tail:
    """A nonzero sequence from the index `start` on, where no end of its recurrence has a root left."""

    def __init__(
        self, recurrence: RecurrenceOperator, start: int, initial: Sequence[Element]
    ) -> None:
        self.recurrence, self.start, self._initial = recurrence, start, initial
        self._is_rational = recurrence.field is QQ and field_of(initial[0]) is QQ
        self._reached: dict[int, tuple[int, BallMatrix]] = {}
        """By precision, the last index and its terms."""

    @cached_property
    def height(self) -> int:
        """The bits of the longest number that defines it."""
        numbers = (c for p in self.recurrence.coefficients for c in p.coeffs())
        return max(map(bits_of, (*self._initial, *numbers)))

    def reaches(self, index: int) -> bool:
        """Whether the way to this index is short enough."""
        return (index - self.start) * max(self.recurrence.order, 4) ** 2 <= _MOST_STEPS

    def window(self, index: int) -> list[Ball]:
        """As many terms as the order, from this index on, right to the current precision as a whole."""
        size = index * self.recurrence.degree * self.recurrence.order
        if self._is_rational and size <= _EXACT_STEPS:
            return self._from_integers(index)
        bits = balls.current_precision()

        def attempt() -> list[Ball] | None:
            terms = self._from_balls(index)
            error = sum(term.rad() for term in terms) * 2**bits
            return terms if any(abs(term) > error for term in terms) else None

        # The smaller solutions come from large numbers that cancel.
        return balls.refine(attempt, "the size of far terms", bits + 128)

    def _from_integers(self, index: int) -> list[Ball]:
        order = self.recurrence.order
        coefficients = integers.integer_coefficients(self.recurrence.at(-order).coefficients)
        numerators, scale = integers.over_common_denominator(self._initial)
        moved, denominator = product_trees.advance(
            coefficients, list(map(int, numerators)), self.start + order, index + order
        )
        return [ComplexBall(int(value)) / int(denominator * scale) for value in moved]

    def _from_balls(self, index: int) -> list[Ball]:
        """In a tree of products the radii grow far less than step by step."""
        order = self.recurrence.order
        *lower, leading = (
            BallPolynomial(list(map(balls.enclose, p.coeffs())))
            for p in self.recurrence.coefficients
        )
        shift = BallMatrix([[int(j == i + 1) for j in range(order)] for i in range(order)])

        def product(first: int, stop: int) -> BallMatrix:
            if stop - first > 1:
                middle = (first + stop) // 2
                return product(middle, stop) * product(first, middle)
            step, divisor = BallMatrix(shift), -leading(first)
            for j, polynomial in enumerate(lower):
                step[order - 1, j] = polynomial(first) / divisor
            return step

        bits = balls.current_precision()
        if bits not in self._reached or self._reached[bits][0] > index:
            initial = BallMatrix(order, 1, list(map(balls.enclose, self._initial)))
            self._reached[bits] = self.start, initial
        first, terms = self._reached[bits]
        if index > first:
            terms = product(first, index) * terms
            self._reached[bits] = index, terms
        return list(terms.entries())
