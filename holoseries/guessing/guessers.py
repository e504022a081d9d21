"""The kinds of equation that can be guessed."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.linear.hermite_pade import Columns
from holoseries.algebra.linear.row_sums import recurrence_holds
from holoseries.algebra.polynomials import truncated
from holoseries.algebra.polynomials.quotients import Quotient
from holoseries.algebra.polynomials.univariate import inflate, integer_roots, valuation
from holoseries.guessing.data import Data
from holoseries.guessing.search import Guesser
from holoseries.operators import ansatz
from holoseries.operators.differential import DifferentialOperator
from holoseries.operators.recurrence import Eventual, RecurrenceOperator

# A recurrence is also looked for without up to this many of the first terms.
_IRREGULAR_TERMS = 5


def _spread(data: Data, recurrence: RecurrenceOperator) -> RecurrenceOperator:
    """A recurrence in the position of a value, as one in its exponent."""
    in_exponent = recurrence.at(Fraction(-data.offset, data.step), Fraction(1, data.step))
    coefficients = [data.field.polynomial([])] * (recurrence.order * data.step + 1)
    coefficients[:: data.step] = in_exponent.coefficients
    return RecurrenceOperator(data.field, coefficients)


def _rows_vanish(recurrence: RecurrenceOperator, data: Data, first: int) -> bool:
    """Every row that the values reach. A relation that is shifted, or a multiple of x, misses the last."""
    rows = range(first, len(data.values) - recurrence.order)
    return recurrence_holds(recurrence.coefficients, data.values, data.terms.integers, rows)


def _has_root(curve: Bivariate, data: Data) -> bool:
    """Hensel's test that a root begins with all the values. The square of a curve fits twice as many as it should."""
    series, length = data.terms.polynomial, len(data.values)
    derivative = curve.derivative_y().sparse()
    for _, known in truncated.doubling(1, max(length, 2)):
        if slope := truncated.evaluate(derivative, series, min(known, length)):
            return not truncated.evaluate(curve.sparse(), series, length + valuation(slope))
    return False


class RationalGuesser(Guesser[Quotient]):
    """Here `order` is the number of coefficients of the numerator, and the degree the denominator's."""

    name, lowers = "rational function", False

    def rows(self, length: int, order: int) -> range:
        return range(order, length)

    def columns(self, length: int, order: int) -> Columns:
        return ansatz.denominator()

    def views(self, data: Data) -> list[Data]:
        return data.views()[:1]

    def degree(self, length: int, order: int) -> int:
        return self.most_unknowns(length - order) - 1

    def orders(self, length: int) -> Iterator[int]:
        order = 1
        while self.degree(length, order) > 0:
            yield order
            order += 1 if length <= 100 else length // 16

    def equation(self, data: Data, weights: list[Element], order: int) -> Quotient | None:
        bottom = data.field.polynomial(weights)
        if not bottom[0]:
            return None
        top = bottom.mul_low(data.terms.polynomial, len(data.values))
        if top.degree() >= order:
            return None
        return Quotient.of(inflate(top, data.step), inflate(bottom, data.step), data.offset)

    def ruled_out(self, data: Data) -> str:
        return "no rational function" if self.degree(len(data.values), 1) > 0 else ""


class AlgebraicGuesser(Guesser[Bivariate]):
    name, least_degree = "algebraic equation of (degree in y, degree in x)", 1
    least_lattice_order = 2  # A rational function is weighed as its recurrence.

    def rows(self, length: int, order: int) -> range:
        return range(length)

    def columns(self, length: int, order: int) -> Columns:
        return ansatz.algebraic(order, length)

    def equation(self, data: Data, weights: list[Element], order: int) -> Bivariate | None:
        rows = ansatz.coefficients(data.field, weights, order + 1)
        if not _has_root(Bivariate(data.field, rows).primitive(), data):
            return None
        # The values are the series of y/x^offset in x^step.
        common = max(0, order * data.offset)
        in_x = (
            inflate(row, data.step).left_shift(common - j * data.offset)
            for j, row in enumerate(rows)
        )
        return Bivariate(data.field, in_x).primitive()


class DifferentialGuesser(Guesser[DifferentialOperator]):
    name = "differential equation of (order, degree)"

    def rows(self, length: int, order: int) -> range:
        return range(order, length)

    def columns(self, length: int, order: int) -> Columns:
        return ansatz.differential(order)

    def free_indices(self, equation: DifferentialOperator) -> list[Fraction]:
        return equation.exponents

    def recurrence(self, equation: DifferentialOperator) -> RecurrenceOperator:
        return equation.recurrence

    def equation(
        self, data: Data, weights: list[Element], order: int
    ) -> DifferentialOperator | None:
        operator = DifferentialOperator(
            data.field, ansatz.coefficients(data.field, weights, order + 1)
        )
        if not _rows_vanish(operator.recurrence, data, -operator.recurrence.order):
            return None
        return DifferentialOperator.from_recurrence(_spread(data, operator.recurrence)).primitive()


class RecurrenceGuesser(Guesser[Eventual]):
    name = "recurrence of (order, degree)"

    def rows(self, length: int, order: int) -> range:
        return range(length - order)

    def columns(self, length: int, order: int) -> Columns:
        return ansatz.recurrence(order)

    def recurrence(self, equation: Eventual) -> RecurrenceOperator:
        return equation.recurrence

    def free_indices(self, equation: Eventual) -> list[int]:
        recurrence = equation.recurrence
        return [root + recurrence.order for root in integer_roots(recurrence.coefficients[-1])]

    def skips_terms(self, equation: Eventual, data: Data) -> bool:
        return equation.start != data.offset

    def views(self, data: Data) -> list[Data]:
        views = data.views()
        if not views:
            return []
        dense = views[0]
        tails = (dense.without_first(count) for count in range(1, _IRREGULAR_TERMS + 1))
        return [dense, *(replace(tail, is_main=False) for tail in tails)]

    def equation(self, data: Data, weights: list[Element], order: int) -> Eventual | None:
        coefficients = ansatz.coefficients(data.field, weights, order + 1)
        present = [i for i, c in enumerate(coefficients) if c]
        first, last = present[0], present[-1]
        # Without its first terms the recurrence is shorter, but says nothing of the first values.
        trimmed = RecurrenceOperator(data.field, coefficients[first : last + 1]).at(-first)
        if not _rows_vanish(trimmed, data, first):
            return None
        return Eventual(_spread(data, trimmed), Fraction(data.offset + first * data.step))
