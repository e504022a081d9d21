from fractions import Fraction
from random import Random

import pytest
import sympy as sp
from curves.samples import annihilates, curve_of, operator_of
from helpers import nonzero, polynomials, x, y
from hypothesis import given

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields.rationals import QQ
from holoseries.curves.chudnovsky import AlgebraicFunctions, minimal_ode
from holoseries.curves.newton import SimpleRoot


@pytest.mark.parametrize(
    ("curve", "equation"),
    [(y**2 + x**2 - 9, [x, 9 - x**2]), ((y - 3) ** 2 + x**2 - 9, [0, -9, 9 * x - x**3])],
)
def test_koepfs_circles(curve, equation):
    want = operator_of(*equation).primitive()
    assert minimal_ode(curve_of(curve)).primitive().coefficients == want.coefficients


def test_the_size_of_the_equation_of_koepfs_quintic():
    ode = minimal_ode(curve_of(y**5 + 2 * x * y**4 - x * y**2 - 2 * x**2 * y + x**4 - x**3))
    assert ode.order == 5
    assert sum(1 for polynomial in ode.coefficients for c in polynomial.coeffs() if c) == 190


@given(polynomials(2), polynomials(2, nonzero))
def test_both_roots_of_a_quadratic_satisfy_its_equation(centre, square):
    ode = minimal_ode(curve_of((y - centre) ** 2 - square))
    assert ode.order <= 2
    assert annihilates(ode, centre + sp.sqrt(square)) and annihilates(ode, centre - sp.sqrt(square))


def test_division_undoes_multiplication():
    functions = AlgebraicFunctions(curve_of(x * y**3 + y - x - 2))
    product = functions.multiply(functions.y, functions.slope)
    *numerators, denominator = functions.divide(product, functions.slope)
    assert numerators == [0, denominator, 0]


def test_the_equation_of_a_dense_curve_kills_a_branch():
    random = Random(1)
    rows = [[Fraction(random.randint(-(10**6), 10**6), 3) for _ in range(5)] for _ in range(6)]
    rows[0][0] = 0
    curve = Bivariate(QQ, map(QQ.polynomial, rows))
    ode, length = minimal_ode(curve), 40
    assert ode.order == 5 and ode.primitive().degree == ode.degree
    derivative, total = SimpleRoot(curve, QQ.zero).head(length + ode.order), 0
    for coefficient in ode.coefficients:
        derivative, total = derivative.derivative(), total + coefficient * derivative
    assert total and not total.truncate(length)
