from fractions import Fraction

import pytest
import sympy as sp
from germ_helpers import polynomial
from helpers import x
from hypothesis import assume, given
from hypothesis import strategies as st

from holoseries.algebra.fields import balls
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.numerics.balls import ComplexBall, ball_of
from holoseries.analytic.growth.birkhoff import formal_solutions
from holoseries.operators.recurrence import RecurrenceOperator
from holoseries.symbolic.writing import to_sympy


def recurrence(*coefficients):
    return RecurrenceOperator(QQ, [polynomial(c) for c in coefficients])


def value(solution, rows, index):
    part, n = solution.part, ComplexBall(index)
    total = sum(
        balls.enclose(c)
        * n ** ball_of(Fraction(-i, part.ramification))
        * n.log() ** k
        / int(sp.factorial(k))
        for i, row in enumerate(rows)
        for k, c in enumerate(row)
    )
    exponent = ball_of(part.factorial) * n * (n.log() - 1) + n * balls.enclose(part.rate).log()
    exponent += sum(balls.enclose(c) * n ** ball_of(e) for e, c in part.stretch.items())
    return total * exponent.exp() * n ** balls.enclose(solution.power)


def assert_is_basis(operator, order=4, index=10**30):
    """What a solution leaves of a far row is as small as its first missing term makes it."""
    solutions = formal_solutions(operator)
    assert len(solutions) == operator.order
    with balls.precision(2000):
        for solution in solutions:
            rows = solution.series(order, solution.field)
            parts = [
                ComplexBall(c(index)) * value(solution, rows, index + j)
                for j, c in enumerate(operator.coefficients)
            ]
            bound = ComplexBall(index) ** ball_of(Fraction(1, 5) - order - solution.drop)
            assert abs(sum(parts)) < bound.real * sum(map(abs, parts))


def test_involutions_have_the_series_of_moser_and_wyman():
    solutions = formal_solutions(recurrence(-x - 1, -1, 1))
    (solution,) = (s for s in solutions if s.part.rate == 1)
    assert solution.part.factorial == Fraction(1, 2) and solution.power == 0
    assert solution.part.stretch == {Fraction(1, 2): 1}
    assert [to_sympy(c) for (c,) in solution.series(2, QQ)][:3] == [
        1,
        sp.S(7) / 24,
        sp.S(-119) / 1152,
    ]


def test_harmonic_numbers_have_a_logarithm():
    constant, harmonic = formal_solutions(recurrence(x + 1, -2 * x - 3, x + 2))
    assert constant.series(3, QQ) == [[1], [0], [0]]
    assert harmonic.series(3, QQ) == [[0, 1], [QQ(1) / 2, 0], [QQ(-1) / 12, 0]]


@pytest.mark.parametrize(
    "coefficients",
    [
        [x**2 + 2 * x + 1, -2 * x - 4, 1],
        [-x - 1, 3 * x, -3 * x, x],
        [x**2 + 1, -2 * x**2, x**2],
        [x**2 - 2, -2 * x**2, x**2],
        [x**2 - 1, -4 * x**2, 6 * x**2, -4 * x**2, x**2],
        [x**2 + 2 * x + 2, -4 * x**2 - 4 * x - 1, 6 * x**2 + 2 * x, -4 * x**2, x**2],
        [x**3 + 1, 0, 2 * x**2, 0, x + 5],
    ],
    ids=str,
)
def test_repeated_rates(coefficients):
    assert_is_basis(recurrence(*coefficients))


@given(
    st.lists(st.lists(st.integers(-3, 3), min_size=2, max_size=2), min_size=3, max_size=4),
    st.booleans(),
)
def test_random_recurrences(rows, is_repeated):
    order = len(rows) - 1
    tops = [is_repeated * (-1) ** j * int(sp.binomial(order, j)) for j in range(order + 1)]
    coefficients = [QQ.polynomial([*row, top]) for row, top in zip(rows, tops, strict=True)]
    assume(coefficients[0] and coefficients[-1])
    assert_is_basis(RecurrenceOperator(QQ, coefficients), 2)
