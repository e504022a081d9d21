from fractions import Fraction

import pytest
import sympy as sp
from helpers import a, b, close, nonzero, small
from hypothesis import given
from hypothesis import strategies as st
from near_points import assert_agrees

import holoseries as hs
from holoseries.algebra.extensions.towers import equal, principal_power, together
from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.symbolic.reading import element_of, power
from holoseries.symbolic.writing import to_sympy


def test_constants_and_parameters():
    assert close(hs.series("exp(x + sqrt(b))")[2], sp.exp(sp.sqrt(sp.Symbol("b"))) / 2)
    assert hs.series("log(6 + x) - log(2) - log(3)").valuation == 1
    assert hs.series("sqrt(a + x)").subs({"a": 0}).valuation == sp.S.Half
    assert hs.series("sqrt(a^2 + x)").subs({a: -2})[0] == 2
    assert hs.series("1/(x - a)", at="b").subs({"a": "b"}).valuation == -1
    with pytest.raises(hs.Unsupported):
        hs.series("1/(sin(2) - 2*sin(1)*cos(1) + x)")[0]


@pytest.mark.parametrize(
    ("formula", "equation", "start"),
    [
        ("(x - 1)/2 - LambertW(-exp((x - 1)/2)/2)", "exp(y) = 2*y - x + 1", [0]),
        ("cos(acos(x - 23/27)/3 - 2*pi/3)", "4*y^3 - 3*y = x - 23/27", ["1/3"]),
        ("sin(asin(x + 23/27)/3)", "3*y - 4*y^3 = x + 23/27", ["1/3"]),
        ("2*sinh(asinh(x + 2)/3)", "y^3 + 3*y = 2*x + 4", [1]),
        ("gamma(1/3)*gamma(5/3)*sqrt(3)/pi + x", "y = 4/3 + x", None),
    ],
)
def test_constants_that_turn_out_rational(formula, equation, start):
    assert hs.series(formula)[0:6] == hs.series(equation, start=start)[0:6]


@pytest.mark.parametrize(
    "value",
    [
        sp.sqrt(2) + sp.I,
        sp.cbrt(-2),
        sp.exp(a / 2),
        12**a,
        sp.sin(1),
        sp.GoldenRatio,
        sp.sqrt((a - b) ** 2),
        sp.pi / (a + 1),
    ],
)
def test_an_element_has_the_value_of_its_expression(value):
    assert close(to_sympy(element_of(value)), value)


@pytest.mark.parametrize(
    "zero",
    [
        sp.log(6) - sp.log(2) - sp.log(3),
        sp.sin(a) ** 2 + sp.cos(a) ** 2 - 1,
        sp.sqrt(5 + 2 * sp.sqrt(6)) - sp.sqrt(2) - sp.sqrt(3),
    ],
)
def test_cheap_relations_are_exact(zero):
    assert zero != 0 and not element_of(zero)


@given(nonzero, small, st.integers(1, 3))
def test_powers_are_principal(base, top, bottom):
    exponent = sp.Rational(top, bottom)
    assert close(to_sympy(power(QQ(base), QQ(exponent))), base**exponent)


def test_what_has_no_value():
    with pytest.raises(hs.InputError):
        power(QQ.zero, QQ(-1))
    with pytest.raises(hs.InputError):
        element_of(sp.zoo)


def test_roots_of_one_power_need_no_algebraic_numbers():
    sixth, third = sp.exp(sp.Rational(1, 6)), sp.exp(sp.Rational(1, 3))
    values = together(map(element_of, (sp.sqrt(sp.E), third, sixth, sp.E, sp.exp(sp.I / 5))))
    assert field_of(values[0]).degree == 1
    assert values[0] == values[1] * values[2] and values[3] == values[2] ** 6
    assert equal(element_of(sp.sqrt(sp.E)), principal_power(element_of(sp.E), Fraction(1, 2)))
    root = principal_power(element_of(4 * sp.E), Fraction(1, 2))
    twice, *_ = together([root, element_of(sixth), element_of(sp.Symbol("p")), element_of(sp.I)])
    assert to_sympy(twice) == 2 * sp.sqrt(sp.E)


def test_an_exact_root_of_a_very_long_number_is_taken():
    assert hs.series("sqrt(7^6000 + x)")[0] == sp.Integer(7) ** 3000
    with pytest.raises(hs.LimitExceeded, match="very long number"):
        hs.series("sqrt(7^6000 + 1 + x)")


@given(st.integers(-3, 3), st.integers(2, 4), st.sampled_from([2, -3, 1 + sp.I, 1 + sp.pi]))
def test_roots_of_multiples_of_pi(times, index, factor):
    base = factor * sp.pi**times
    root = power(element_of(base), QQ(Fraction(1, index)))
    assert abs(complex(to_sympy(root)) - complex(base) ** (1 / index)) < 1e-12
    assert equal(root**index, element_of(base))


def test_roots_of_pi_need_no_extension():
    assert field_of(element_of(sp.sqrt(sp.pi) + sp.cbrt(sp.pi))).degree == 1


@pytest.mark.parametrize(
    "formula", ["gamma(3/x + 1/2)/gamma(2/x + 1/3)", "bessely(1/3, (1 + I)/x)"]
)
def test_roots_of_pi_beside_other_roots(formula):
    assert_agrees(formula)
