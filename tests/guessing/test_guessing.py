from fractions import Fraction
from math import comb, factorial

import pytest
import sympy as sp
from helpers import a, curves, small, x, y
from hypothesis import assume, given
from hypothesis import strategies as st

import holoseries as hs
from holoseries.algebra.fields import modular
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.linear.hermite_pade import Problem, Terms
from holoseries.operators import ansatz

CATALAN = [comb(2 * n, n) // (n + 1) for n in range(60)]


def proportional(left, right):
    return sp.cancel(left / right).is_Rational


@given(curves(2, 3))
def test_curve_to_terms_to_the_same_curve(polynomial):
    curve = y - x * polynomial
    assume(len(sp.factor_list(curve)[1]) == 1 and sp.degree(curve, y) > 1)
    guessed = hs.guess_algebraic(hs.series(curve, start=[0])[0:150])
    assert proportional(guessed.polynomial, curve) and not guessed.proved


@given(st.lists(small, min_size=4, max_size=4), st.integers(0, 3), st.integers(1, 3))
def test_guess_continues_a_random_recurrence(c, offset, step):
    values = [Fraction(1), Fraction(2)]
    for n in range(48):
        values.append(((c[0] * n + c[1]) * values[-1] + (c[2] * n + c[3]) * values[-2]) / (n + 2))
    assume(values[-1] or values[-2])
    spread = [v if i == 0 else 0 for v in values for i in range(step)]
    assert hs.guess(spread[: 30 * step], offset=offset)[offset : offset + len(spread)] == spread


def test_the_acceptance_rule_at_its_edge():
    assert hs.guess_algebraic(CATALAN[:12]).confirmed == 7
    with pytest.raises(hs.NotFound):
        hs.guess_algebraic(CATALAN[:11])


@pytest.mark.parametrize(
    ("terms", "reason"),
    [
        ([0, 1], "too few terms"),
        ([0] * 30, "too few terms"),
        ([3, 1, 4, 1, 5] + [0] * 40, "nothing is confirmed"),
        (list(sp.primerange(400)), r"no recurrence of \(order, degree\) within"),
        ([sp.partition(n) for n in range(120)], "no algebraic equation"),
        ([*CATALAN[:59], CATALAN[59] + 1], "nothing is confirmed"),
        ([int(n & (n - 1) == 0) for n in range(1, 200)], "nothing is confirmed"),
    ],
)
def test_noise(terms, reason):
    with pytest.raises(hs.NotFound, match=reason):
        hs.guess(terms)


def test_irregular_first_terms():
    terms = [7, 7, 7] + [factorial(n) for n in range(3, 17)]
    recurrence = hs.guess_recurrence(terms)
    assert (recurrence.order, recurrence.start) == (1, 3)
    assert hs.guess(terms)[0:21] == terms + [factorial(n) for n in range(17, 21)]
    assert hs.guess([5, 9, 2, 6] + [2**n for n in range(10)])[20] == 2**16


def test_options():
    derangements = [sp.subfactorial(n) for n in range(16)]
    assert hs.guess_ode(derangements, egf=True).coefficients == [x, x - 1]
    assert hs.guess(derangements, egf=True)[20] * factorial(20) == sp.subfactorial(20)
    assert proportional(hs.guess_algebraic(CATALAN[:14], offset=1).polynomial, y**2 - y + x)
    assert proportional(
        hs.guess_algebraic(CATALAN[:14], offset=-1).polynomial, x**3 * y**2 - x * y + 1
    )
    assert proportional(
        hs.guess_algebraic([c * a**n for n, c in enumerate(CATALAN[:14])]).polynomial,
        a * x * y**2 - y + 1,
    )
    assert hs.guess([sp.sqrt(2) ** n / factorial(n) for n in range(14)])[20] == sp.Rational(
        1024, factorial(20)
    )


def test_a_guess_stays_marked():
    series = hs.guess(CATALAN[:20])
    for kind, guesser in (
        (hs.Curve, hs.guess_algebraic),
        (hs.ODE, hs.guess_ode),
        (hs.Recurrence, hs.guess_recurrence),
    ):
        assert not kind(guesser(CATALAN[:20])).proved
    assert "a guess, confirmed by" in str(series)
    derived = [
        series,
        series * 2,
        hs.exp(series - 1),
        series.subs({}),
        series.closed_form(),
        series.ode(),
        series.minimal_polynomial(),
    ]
    assert not any(
        result.proved for result in [*derived, hs.guess_algebraic(CATALAN).branches()[0]]
    )


def test_least_order_from_many_terms():
    assert (
        hs.guess_recurrence([sum(comb(n, k) ** 6 for k in range(n + 1)) for n in range(150)]).order
        == 3
    )


def test_an_unlucky_prime_is_survived():
    prime = next(modular.primes())
    values = [QQ(1 + prime * n) for n in range(20)]
    assert Problem(Terms(QQ, lambda: values), ansatz.denominator(), range(2, 20), 6).solve() == [
        1,
        -2,
        1,
    ]


@pytest.mark.parametrize(
    ("source", "at", "polynomial"),
    [
        ("sqrt(1 + x) + sqrt(1 - x)", 0, y**4 - 4 * y**2 + 4 * x**2),
        ("sqrt(1 + x)*sqrt(1 - x)", 0, y**2 + x**2 - 1),
        ("sqrt(x)", 2, y**2 - x),
        ("x^(1/3) + 1", "oo", (y - 1) ** 3 - x),
        ("diff(sqrt(1 - 2*x), x)", 0, (1 - 2 * x) * y**2 - 1),
        ("revert(x - x^3)", 0, y - y**3 - x),
        ("sqrt(a + x)^2", 0, y - a - x),
    ],
)
def test_proved_minimal_polynomials(source, at, polynomial):
    curve = hs.series(source, at=at).minimal_polynomial()
    assert curve.proved and proportional(curve.polynomial, polynomial)


def test_other_minimal_polynomials():
    composed = hs.series("y = 1 + x*y^2").compose("x/(1 - x)").minimal_polynomial()
    assert composed.proved and proportional(composed.polynomial, x * y**2 - (1 - x) * (y - 1))
    assert hs.fixed_point(lambda y: 1 + x * y**2).minimal_polynomial().proved
    guessed = hs.series("sin(asin(sqrt(x))/3)").minimal_polynomial()
    assert guessed.proved and proportional(guessed.polynomial, (3 * y - 4 * y**3) ** 2 - x)
    with pytest.raises(hs.NotFound):
        hs.series("exp(x)").minimal_polynomial()


@pytest.mark.parametrize("guesser", [hs.guess_algebraic, hs.guess_ode, hs.guess_recurrence])
@pytest.mark.parametrize(
    "terms",
    [[*CATALAN[:30], 7], [*CATALAN[:30], 7, 8, 9], [1] * 25 + [2] * 5, [1] * 25 + [2, 1, 1, 1]],
)
def test_the_last_terms_count_too(guesser, terms):
    with pytest.raises(hs.NotFound):
        guesser(terms)


def test_the_square_of_a_curve_is_no_fit():
    with pytest.raises(hs.NotFound):
        hs.guess_algebraic([c + (n == 20) for n, c in enumerate(CATALAN[:30])])
