import pytest
from curves.samples import curve_of
from helpers import x, y
from hypothesis import assume, given
from hypothesis import strategies as st

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.linear.kernels import primitive
from holoseries.algebra.linear.wronskians import wronskian_equation
from holoseries.curves.chudnovsky import AlgebraicFunctions


def both_ways(curve):
    functions = AlgebraicFunctions(curve)
    module, resultant = functions.module(), curve.resultant(curve.derivative_y())
    found = wronskian_equation(module, resultant, curve.rows[-1])
    return found and primitive(QQ, found), primitive(QQ, module.annihilator(functions.y))


# Zeros make singular points, and powers of two test the precision.
rows = st.lists(st.sampled_from([0, 0, 1, -1, 2, 3, -4, 6, 2**40, -(3**30)]), max_size=3)


@given(st.lists(rows.map(QQ.polynomial), min_size=4, max_size=6))
def test_determinants_agree_with_elimination(rows):
    assume(rows[-1])
    curve = Bivariate(QQ, rows).primitive()
    assume(curve.resultant(curve.derivative_y()))
    found, want = both_ways(curve)
    assert found == want or (found is None and len(want) <= curve.degree)


@pytest.mark.parametrize(
    ("curve", "order"),
    [
        (y**4 + (x + 2) * y**2 + (x**2 - 3) * y + x - 1, 3),  # The roots add up to 0.
        (y**4 + 2 * x * y**3 + 4 * y + 2 * x**2 + 1, 4),  # The resultant has a content.
        ((x - 1) ** 3 * y**4 + (x - 1) * y**3 + x * y + 2, 4),  # Several roots have a pole.
        (y**5 + 2 * x * y**4 - x * y**2 - 2 * x**2 * y + x**4 - x**3, 5),  # A singular point.
        ((y**2 + x * y + 3) * (x * y**2 + y - x - 2), 4),
        (y * (y**3 + x * y**2 + 1), 3),
        (y**3 + 100, None),
        (y**4 + x * y**2 + x + 1, None),
    ],
)
def test_special_curves(curve, order):
    found, want = both_ways(curve_of(curve))
    assert found == (order and want)
    assert order is None or len(want) == order + 1


def test_a_divisor_that_does_not_divide_gives_no_equation():
    curve = curve_of(y**4 + 2 * x * y**3 + 4 * y + 2 * x**2 + 1)
    module, resultant = AlgebraicFunctions(curve).module(), curve.resultant(curve.derivative_y())
    assert wronskian_equation(module, resultant, QQ.polynomial([3, 1])) is None
