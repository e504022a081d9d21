from fractions import Fraction
from functools import reduce
from operator import mul

import mpmath
import pytest
import sympy as sp
from germ_helpers import differential, head
from helpers import a, close, nonzero, number, small, x
from hypothesis import given
from hypothesis import strategies as st

import holoseries as hs
from holoseries.algebra.extensions.towers import common_field
from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.germs.germ import Germ
from holoseries.germs.local.prefactors import ONE, Prefactor
from holoseries.germs.local.series import general
from holoseries.germs.local.solutions import beginnings, solution
from holoseries.germs.logarithm import SYMBOL, has_logarithm
from holoseries.germs.reader import Reader
from holoseries.operators.differential import DifferentialOperator
from holoseries.symbolic.reading import element_of
from holoseries.symbolic.writing import to_sympy

ZERO = Fraction(0)


def operator_of(*coefficients):
    rows = [[element_of(c) for c in sp.Poly(p, x).all_coeffs()[::-1]] for p in coefficients]
    field = common_field(field_of(c) for row in rows for c in row)
    return DifferentialOperator(field, [field.polynomial(map(field, row)) for row in rows])


def at_infinity(*coefficients):
    operator = operator_of(*coefficients)
    return operator.inverted(operator.degree)


def basis(operator):
    return [solution(operator, p, {(ZERO, k): QQ.one}) for p, k in beginnings(operator)]


def approximation(element):
    return number(to_sympy(element), 120)


def derivatives(value, point, order, reach):
    """θ^i of the first terms, over the prefactor, by Leibniz's rule on each term."""
    value = general(value)
    rate = {
        e: approximation(c) * e.numerator / e.denominator for e, c in value.prefactor.poles.items()
    }
    rate[ZERO] = approximation(value.prefactor.power)
    end, terms, result = value.germ.valuation + reach, {}, []
    for k, germ in enumerate(value.powers):
        series = germ.expansion
        for index, c in enumerate(series.stream.values(series.count_below(end))):
            if c:
                terms[series.exponent(index), k] = approximation(c)
    for _ in range(order + 1):
        result.append(
            sum(
                c * point ** (mpmath.mpf(1) * e) * mpmath.log(point) ** k
                for (e, k), c in terms.items()
            )
        )
        following = {}
        for (e, k), c in terms.items():
            parts = [((e + f, k), c * w) for f, w in rate.items()]
            for place, part in [*parts, ((e, k), c * e), ((e, max(k - 1, 0)), c * k)]:
                following[place] = following.get(place, 0) + part
        terms = following
    return result


def assert_is_basis(operator):
    """Near 0, each member nearly solves the equation, and the Wronskian is far from rounding errors."""
    order, members, rows = operator.order, basis(operator), []
    assert len(members) == order
    with mpmath.workdps(120):
        point = mpmath.mpf(10) ** -8
        weights = [0] * (order + 1)
        for i, c in enumerate(operator.coefficients):
            value = sum(approximation(v) * point ** (j - i) for j, v in enumerate(c.coeffs()) if v)
            for j in range(i + 1):
                stirling = sp.functions.combinatorial.numbers.stirling(i, j, kind=1, signed=True)
                weights[j] += value * int(stirling)
        for member in members:
            values = derivatives(member, point, order, 9)
            parts = [w * v for w, v in zip(weights, values, strict=True)]
            assert abs(sum(parts)) <= 1e-25 * max(map(abs, parts))
            rows.append([v / values[0] for v in values[:-1]])
        assert abs(mpmath.det(mpmath.matrix(rows))) > 1e-12


@pytest.mark.parametrize(
    "operator",
    [
        operator_of(1 + x, x, 2 - x),
        operator_of(x**2 - 9, x, x**2),
        operator_of(x**2 - 3, x, x**2),
        operator_of(a * x + 1, 1 + x, x),
        operator_of(x - a, x, x**2),
        operator_of(sp.pi * x + sp.sqrt(2), 1, x),
        operator_of(x - 3, x, 3 * x**2, x**3),
        operator_of(1, 1 + x, x**2),
        operator_of(a + x, 0, x**3),
        at_infinity(-x, 1, 0, 1),
        at_infinity(x**2 + 1, x, 0, 0, 1),
        # Exponents that are irrational and repeated, or irrational and an integer apart.
        operator_of(x - 2, x, x**2) * operator_of(x - 2, x, x**2),
        operator_of(x - 2, x, x**2) * operator_of(x - 1, -x, x**2),
        # A ramified part, twice, and with exponents half an integer apart.
        operator_of(-1, 0, x**3) * operator_of(-1, 0, x**3),
        operator_of(-1, x**2, x**3) * operator_of(-1 + x, 0, x**3),
    ],
)
def test_the_solutions_are_a_basis(operator):
    assert_is_basis(operator)


@given(st.lists(st.tuples(st.integers(-1, 1), st.integers(-1, 1), small), min_size=2, max_size=3))
def test_products_of_first_order_factors(factors):
    assert_is_basis(reduce(mul, [differential(p + q * x + r * x**2, x**2) for p, q, r in factors]))


@given(nonzero, small, small, st.integers(0, 2), st.integers(2, 5))
def test_random_irregular_points(p, q, r, middle, leading):
    assert_is_basis(differential(p + q * x, r * x**middle, x**leading * (1 + x)))


def test_beginnings_come_in_a_natural_order():
    operator = differential(1, x**2) * differential(0, 1, x) * differential(1, x)
    found = [(to_sympy(p.power), list(p.poles), k) for p, k in beginnings(operator)]
    assert found[:3] == [(-1, [], 0), (0, [], 0), (0, [], 1)] and found[3][1] == [-1]


def test_the_degree_in_the_logarithm_is_the_true_one():
    assert [len(general(y).powers) for y in basis(differential(x**2 - 4, x, x**2))] == [2, 1]
    # The exponents differ by 1 here too.
    assert all(isinstance(y, Germ) for y in basis(differential(4 * x**2 - 1, 4 * x, 4 * x**2)))
    assert all(isinstance(y, Germ) for y in basis(differential(6, -2 * x, 1 - x**2)))


def test_values_at_other_places_are_ignored():
    operator = differential(1, 0, 1)
    values = {(ZERO, 0): QQ(2), (Fraction(2), 0): QQ(7), (ZERO, 1): QQ(5), (Fraction(-3), 0): QQ(1)}
    assert head(solution(operator, ONE, values), 4) == 2 - x**2
    assert (
        solution(
            operator, Prefactor(QQ.zero, {Fraction(-1): QQ.one}), {(Fraction(9), 0): QQ.one}
        ).constant
        == 0
    )


def test_bessels_k_against_mpmath():
    constant = element_of(sp.log(2) - sp.EulerGamma)
    value = solution(differential(-x, 1, x), ONE, {(ZERO, 0): constant, (ZERO, 1): QQ(-1)})
    assert not any(has_logarithm(germ.field) for germ in value.powers)
    point = sp.Rational(1, 10)
    got = head(value.germ, 24).xreplace({SYMBOL: sp.log(point), x: point})
    with mpmath.workdps(50):
        assert close(got, sp.Float(mpmath.besselk(0, mpmath.mpf(1) / 10), 50))


def test_airys_function_against_mpmath():
    prefactor = Prefactor(QQ(1) / 4, {Fraction(-3, 2): QQ(-2) / 3})
    value = solution(at_infinity(-x, 0, 1), prefactor, {(ZERO, 0): QQ.one})
    got = head(value.germ, 40).xreplace({x: sp.Rational(1, 100)})
    with mpmath.workdps(50):
        want = mpmath.airyai(100) * 2 * mpmath.sqrt(mpmath.pi) * mpmath.exp(mpmath.mpf(2000) / 3)
        assert close(got, sp.Float(want, 50))


@pytest.mark.parametrize(
    "operator",
    [
        differential(x**2 - 1, x, x**2),
        differential(1, 1, 3 * x, x**2),
        differential(x - 2, x, x**2),
        at_infinity(-x, 0, 1),
        differential(-1, 0, x**3) * differential(-1, 0, x**3),
    ],
)
def test_the_equations_that_the_coefficients_know_are_valid(operator):
    for germ in general(basis(operator)[1 - (operator.order == 2)]).powers:
        recurrence = germ.recurrence.over(common_field([germ.recurrence.field, germ.field]))
        rows = (germ.expansion.exponent(k) - recurrence.order for k in range(12))
        assert not any(recurrence.row(n, germ.expansion.__getitem__) for n in rows)


def test_far_terms_of_a_high_power_of_the_logarithm():
    # θ³y = x·y has the solutions ∂^k/∂ε^k of the sum of x^(n + ε)/((1 + ε)…(n + ε))³.
    value, n = basis(differential(-1, 1, 3 * x, x**2))[2], 400
    first, second = sp.harmonic(n), sp.harmonic(n, 2)
    want = (SYMBOL**2 - 6 * first * SYMBOL + 9 * first**2 + 3 * second) / sp.factorial(n) ** 3
    reader = Reader(value.germ)
    assert sp.expand(to_sympy(reader[n]) - want) == 0
    assert list(reader.values(n, n + 1)) == [reader[n]]


def test_a_very_fine_grid_is_refused():
    with pytest.raises(hs.LimitExceeded, match="denominator"):
        basis(differential(x - sp.Rational(1, 10**9), x))


def test_too_many_exponential_parts_are_refused():
    with pytest.raises(hs.LimitExceeded, match="exponential parts"):
        hs.ODE("Derivative(y(x), x, 50) = x*y(x)").solutions("oo")


def test_far_exponents_with_parameters_are_refused(monkeypatch):
    monkeypatch.setattr(hs.limits, "size", 20_000)
    with pytest.raises(hs.LimitExceeded, match="with parameters, two exponents"):
        hs.ODE("x*y'' + 900*y' = (a + b*x)*y").solutions()
