import pytest
import sympy as sp
from helpers import x

import holoseries as hs


@pytest.mark.parametrize(("shift", "order"), [(-2, 0), (-1, 2), (3, 1)])
def test_shifts_agree_with_sympy(shift, order):
    argument = x + shift
    assert hs.series(sp.gamma(argument), at="oo").equals(sp.expand_func(sp.gamma(argument)))
    shifted = sp.polygamma(order, x + shift + 5)
    assert hs.series(shifted).equals(sp.expand_func(shifted))


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        ("gamma(x + 1)", "x*gamma(x)", True),
        ("x!/(x - 2)!", "x^2 - x", True),
        ("digamma(x - 1)", "digamma(x) - 1/(x - 1)", True),
        ("gamma(x + 1)", "x*gamma(x) + x^7", False),
        ("gamma(2)*gamma(x + 1)", "x*gamma(x + x^7)", False),
    ],
)
def test_equality(left, right, expected):
    assert hs.series(left).equals(right) is expected


def test_a_constant_in_disguise_is_not_shifted_onto_a_pole():
    assert not hs.series("x^6*gamma(sin(x)^2 + cos(x)^2 - x^0 + 1)").equals(0)


def test_zeros_end_in_an_order_term_at_the_limit(monkeypatch):
    monkeypatch.setattr(hs.limits, "gamma_terms", 100)
    assert str(hs.series("gamma(x + 1) - x*gamma(x)")).startswith("O(x^")
