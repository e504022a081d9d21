from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from holoseries.algebra.fields.balls import precision
from holoseries.algebra.numerics.balls import BallPolynomial, ComplexBall
from holoseries.analytic.zeros import Analytic, circles
from holoseries.errors import Unsupported


def with_roots(roots):
    def jet(point, length):
        product = BallPolynomial([1])
        for root in roots:
            product *= BallPolynomial([point - ComplexBall(*root) / 3, 1])
        return (product.coeffs() + [ComplexBall(0)] * length)[:length]

    return Analytic(jet, lambda _: False)


@given(st.lists(st.tuples(st.integers(-4, 4), st.integers(-4, 4)), min_size=1, max_size=4))
def test_every_zero_comes_once_by_rising_modulus(roots):
    sizes = sorted({a * a + b * b for a, b in roots})
    with precision(512):
        for size, circle in zip(sizes, circles([with_roots(roots)]), strict=False):
            wanted = {root for root in roots if root[0] ** 2 + root[1] ** 2 == size}
            assert len(circle) == len(wanted)
            for root in wanted:
                (zero,) = (z for z in circle if z.ball.overlaps(ComplexBall(*root) / 3))
                assert zero.count == roots.count(root)


def test_zeros_of_two_functions_are_merged():
    with precision(512):
        found = islice(circles([with_roots([(1, 0), (0, 9)]), with_roots([(5, 0), (9, 0)])]), 3)
        assert [sorted(zero.function for zero in circle) for circle in found] == [[0], [1], [0, 1]]


def test_a_function_that_is_not_shown_analytic_is_refused():
    with precision(512), pytest.raises(Unsupported, match="could not be isolated"):
        next(circles([Analytic(lambda *_: None, lambda _: False)]))
