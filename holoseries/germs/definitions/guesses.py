"""The series that a guessed equation and the terms behind it define."""

from collections.abc import Iterable
from fractions import Fraction

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.polynomials import univariate
from holoseries.algebra.polynomials.quotients import Quotient
from holoseries.germs.definitions import trees
from holoseries.guessing.data import Data
from holoseries.operators.differential import DifferentialOperator
from holoseries.operators.recurrence import Eventual
from holoseries.syntax import tree
from holoseries.syntax.nodes import DifferentialSolution, Node, RecurrenceSolution, Solution

Equation = Quotient | Bivariate | DifferentialOperator | Eventual


def tidied(data: Data, eventual: Eventual) -> Eventual:
    """Without the common factors that excuse irregular terms, and from the earliest row that holds."""
    reduced = eventual.recurrence.primitive()

    def fails(n: int) -> bool:
        return n >= data.offset and bool(reduced.row(n, lambda k: data.value(k - data.offset)))

    common = eventual.recurrence.coefficients[-1] // reduced.coefficients[-1]
    excused = univariate.integer_roots(common)
    if any(n >= data.offset + len(data.values) - reduced.order for n in excused):
        return eventual
    claimed = int(eventual.start or 0)
    suspects = {*excused, *range(data.offset, claimed)}
    start = max((n + 1 for n in suspects if fails(n)), default=data.offset)
    if start > max(claimed, data.offset + len(data.values) // 2):
        return eventual
    return Eventual(reduced, Fraction(start))


def _terms_through(data: Data, indices: Iterable[Fraction | int]) -> dict[Fraction, Element]:
    """The first terms, as far as the last of these indices."""
    count = max(int(max(indices, default=0)) + 1 - data.offset, 1)
    return {Fraction(n): value for n, value in enumerate(data.values[:count], data.offset)}


def definition_of(data: Data, equation: Equation) -> Node:
    if isinstance(equation, Quotient):
        return tree.divide(*map(trees.polynomial_tree_of, equation.parts()))
    if isinstance(equation, Bivariate):
        # Branches part before the order of the discriminant.
        reach = univariate.valuation(equation.squarefree_part().discriminant())
        start = _terms_through(data, [data.offset + reach, reach])
        return Solution(trees.curve_tree(equation), tree.ZERO, trees.values_tree(start))
    if isinstance(equation, DifferentialOperator):
        zeros = {Fraction(n): QQ.zero for n in range(min(data.offset, equation.order))}
        values = trees.values_tree(zeros | _terms_through(data, equation.exponents))
        coefficients = tuple(map(trees.polynomial_tree_of, equation.coefficients))
        return DifferentialSolution(coefficients, tree.ZERO, values)
    eventual = tidied(data, equation)
    recurrence = eventual.recurrence
    rows = [eventual.start or 0, *univariate.integer_roots(recurrence.coefficients[-1])]
    values = trees.values_tree(_terms_through(data, [n + recurrence.order for n in rows]))
    coefficients = tuple(map(trees.polynomial_tree_of, recurrence.coefficients))
    return RecurrenceSolution(coefficients, tree.ZERO, values, eventual.start)
