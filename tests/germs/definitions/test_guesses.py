from fractions import Fraction

import pytest
from germ_helpers import (
    bivariate,
    differential,
    head,
    polynomial,
)
from helpers import x, y

from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.polynomials.quotients import Quotient
from holoseries.germs.definitions.evaluation import Evaluator
from holoseries.germs.definitions.guesses import definition_of, tidied
from holoseries.germs.point import ORIGIN
from holoseries.guessing.data import Data
from holoseries.operators.recurrence import Eventual, RecurrenceOperator

DOUBLING = RecurrenceOperator(QQ, [polynomial(-2), polynomial(1)])


@pytest.mark.parametrize(
    "equation",
    [
        Quotient.of(polynomial(3), polynomial(1 - 2 * x)),
        bivariate(((1 - 2 * x) * y - 3) * (y - 3 - 6 * x)),
        differential(-2, 1 - 2 * x),
        Eventual(DOUBLING, Fraction(0)),
    ],
    ids=lambda equation: type(equation).__name__,
)
def test_each_kind_of_equation_continues_the_terms(equation):
    data = Data(QQ, [QQ(3 * 2**k) for k in range(8)], 0)
    assert head(Evaluator(ORIGIN).germ(definition_of(data, equation)), 15) == sum(
        3 * 2**k * x**k for k in range(15)
    )


def test_a_factor_that_excuses_a_term_becomes_a_later_start():
    data = Data(QQ, [QQ(value) for value in (7, 1, 2, 4, 8, 16, 32, 64)], 0)
    result = tidied(data, Eventual(DOUBLING.silenced([0]), Fraction(0)))
    assert (result.recurrence.degree, result.start) == (0, 1)
