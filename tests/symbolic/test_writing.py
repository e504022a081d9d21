import sympy as sp
from germ_helpers import (
    polynomial,
)
from helpers import close, nonzero, polynomials, x
from hypothesis import given

from holoseries.algebra.polynomials.quotients import Quotient
from holoseries.symbolic.reading import element_of
from holoseries.symbolic.writing import (
    factored_to_sympy,
    polynomial_to_sympy,
    quotient_to_sympy,
    to_sympy,
)


@given(polynomials(2), polynomials(2, nonzero))
def test_every_form_has_the_same_value(top, bottom):
    product = polynomial(top) * polynomial(bottom)
    assert sp.expand(polynomial_to_sympy(product, x) - top * bottom) == 0
    assert sp.expand(factored_to_sympy(product, x) - top * bottom) == 0
    quotient = Quotient.of(polynomial(top), polynomial(bottom))
    assert sp.cancel(quotient_to_sympy(quotient, x) - sp.S(top) / bottom) == 0


def test_a_root_without_radicals_keeps_its_place():
    root = sp.CRootOf(x**5 - x - 1, 0)
    assert close(to_sympy(element_of(root) ** 5), root + 1)


def test_only_a_monomial_is_taken_out_of_a_coefficient_of_high_degree():
    a = sp.Symbol("a")
    assert to_sympy(element_of((6 * a - 4 * a**901) / (a + 1))) == -2 * a / (a + 1) * (
        2 * a**900 - 3
    )
    assert to_sympy(element_of((a**902 - a**900) / (a + 2))) == a**900 * (a - 1) * (a + 1) / (a + 2)
