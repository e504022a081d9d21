"""Steps and binary splitting on numerators, beside the recurrence read in its own field."""

from fractions import Fraction
from functools import cache
from itertools import islice

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import holoseries as hs
from holoseries.algebra.extensions.numerators import Numerators
from holoseries.algebra.extensions.towers import together
from holoseries.algebra.far_terms.steps import rational_steps
from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.symbolic.reading import element_of
from holoseries.symbolic.writing import to_sympy

a, b, z = sp.symbols("a b z")
# The first stands in the recurrence, and both in its initial values.
PAIRS = [
    (sp.S.One, sp.cbrt(2)),
    (sp.sqrt(2), sp.I),
    (sp.CRootOf(3 * z**3 + z + 1, 0), sp.S.One),
    (a, b),
    (1 / (1 - a), sp.sqrt(3)),
    (sp.sqrt(2), sp.pi),
    (sp.sqrt(a), b),
    (a + b, sp.S.One),
]


@cache
def in_one_field(pair):
    return together(map(element_of, pair))


def by_rows(field, coefficients, window, start, count):
    *lower, leading = coefficients
    terms = list(window)
    for k in range(start, start + count):
        total = sum(
            (c(k) * t for c, t in zip(lower, terms[-len(lower) :], strict=True)), field.zero
        )
        terms.append(-total / leading(k))
    return terms


small = st.integers(-3, 3)
pairs = st.tuples(small, small)


@st.composite
def problems(draw):
    own, other = in_one_field(draw(st.sampled_from(PAIRS)))
    field, order = field_of(own), draw(st.integers(1, 3))
    rows = draw(st.lists(st.lists(pairs, max_size=2), min_size=order, max_size=order))
    lower = [field.polynomial(own * i + j for i, j in row) for row in rows]
    lower[0] = lower[0] or field.polynomial([1])
    # A root of the leading coefficient may be irrational where there is no generator.
    shift = 0 if field.generators else own * draw(st.integers(0, 1))
    leading = field.polynomial([shift + 1, 2]) * (
        own * draw(small) + draw(st.sampled_from([7, -5]))
    )
    values = draw(st.lists(st.tuples(small, small, small), min_size=order, max_size=order))
    return field, [*lower, leading], [(other * i + j) / (own * k + 4) for i, j, k in values]


@given(problems(), st.integers(0, 5))
def test_steps_give_the_terms_in_lowest_terms(problem, start):
    field, coefficients, window = problem
    want = by_rows(field, coefficients, window, start, 6)[len(window) :]
    got = list(islice(Numerators.of(field, coefficients).steps(window, start), 6))
    assert list(map(field, got)) == want
    assert list(map(bool, got)) == list(map(bool, want))
    if not field.generators:
        assert list(map(to_sympy, got)) == list(map(to_sympy, want))


@given(problems(), st.integers(0, 5))
def test_stages_give_the_windows(problem, start):
    field, coefficients, window = problem
    numerators, want = Numerators.of(field, coefficients), by_rows(*problem, start, 8)
    stages = list(numerators.stages(window, start, [start + 3, start + 8]))
    splits = len(numerators.recurrence.variables) <= 1
    assert stages == ([want[3 : 3 + len(window)], want[8:]] if splits else [])


@pytest.mark.parametrize("factor", [sp.sqrt(2), a])
def test_a_denominator_drops_what_only_earlier_terms_needed(factor):
    value = element_of(factor)
    field = field_of(value)
    harmonic = Numerators.of(field, [field.polynomial([0, -1]), field.polynomial([1, 1])])
    terms = list(islice(harmonic.steps([value], 1), 1000))
    assert list(map(field, terms)) == [value / k for k in range(2, 1002)]
    if not field.generators:
        assert max(term.denominator.bit_length() for term in terms) < 400


def test_rational_steps_go_on_after_cancelling():
    terms = islice(rational_steps([[0, -1], [1, 1]], [QQ(1)], 1), 1000)
    assert list(map(tuple, terms)) == [(1, k) for k in range(2, 1002)]


def test_a_far_narayana_polynomial():
    n = 1400
    value = hs.series("y = 1 + x*y*(y - 1 + a)")[n]
    terms = value.as_coefficients_dict()
    assert len(terms) == n
    for k in (1, 2, 77, 550, n):
        assert terms[a**k] == sp.binomial(n, k) * sp.binomial(n, k - 1) / n


@pytest.mark.parametrize(
    ("source", "term"),
    [
        ("1/sqrt(1 - 4*(1 + I)*x)", lambda n: sp.binomial(2 * n, n) * (2 * sp.I) ** (n // 2)),
        ("exp(sqrt(2)*x^2)", lambda n: 2 ** (n // 4) / sp.factorial(n // 2)),
        ("exp(a*x)", lambda n: a**n / sp.factorial(n)),
        ("exp(a^1000*x)", lambda n: a ** (1000 * n) / sp.factorial(n)),
        ("pi*log(1 + x) + sqrt(3)/(1 - x)", lambda n: sp.sqrt(3) - sp.pi / n),
    ],
)
def test_far_terms_with_a_formula(source, term):
    assert hs.series(source)[2400] == term(2400)


def test_a_far_term_of_a_ramified_branch():
    def branch():
        return hs.Curve("y^6 - x^2*y^2 - x^3 - x^4").branches()[2]

    exponent = Fraction(7301, 2)
    assert branch()[exponent] == branch()[Fraction(1, 2) : exponent + 1][-1] != 0


def test_a_term_too_large_is_refused_on_the_way():
    with pytest.raises(hs.LimitExceeded, match="term_bits"):
        hs.series("y = 1 + x*y*(y - 1 + a)")[10**6]


def test_one_far_coefficient_by_the_shortest_recurrence():
    value = hs.series("(1 - sqrt(1 - 4*a*x))/(2*a*x) + 1/(1 - x) + a*x^5").coefficient(2000)
    assert value == sp.catalan(2000) * a**2000 + 1


def test_reading_goes_on_after_a_leap_over_several_strands():
    series = hs.series("sqrt(2)/sqrt(1 - 4*x^2) + I*x/(1 - x^2)^2 + x^1200")
    assert series[1500:1504] == [
        *(sp.sqrt(2) * sp.binomial(1500, 750), 751 * sp.I),
        *(sp.sqrt(2) * sp.binomial(1502, 751), 752 * sp.I),
    ]
    assert series[1200] == sp.sqrt(2) * sp.binomial(1200, 600) + 1
