from germ_helpers import polynomial
from helpers import x

from holoseries.algebra.numerics import root_products


def test_powers_and_products_of_roots():
    given = polynomial((x - 2) * (x + 2) * (x - 3))
    assert root_products.of_powers(given, 2) == polynomial((x - 4) * (x - 9))
    assert root_products.of_products(given) == polynomial((x**2 - 16) * (x**2 - 36) * (x - 9))


def test_the_order_of_roots_of_unity():
    formulas = x**4 - x**2 + 1, x**2 - x - 1, x**2 + x / 2 + 1
    assert [root_products.cyclotomic_order(polynomial(f)) for f in formulas] == [12, 0, 0]
