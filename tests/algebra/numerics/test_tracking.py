from itertools import pairwise

import pytest
from germ_helpers import bivariate
from helpers import x, y

from holoseries.algebra.fields import balls
from holoseries.algebra.numerics import tracking
from holoseries.algebra.numerics.balls import BallPolynomial, ComplexBall


def tracked(formula, root, *points):
    with balls.precision(128):
        rows, root = tracking.rows_of(bivariate(formula).rows), ComplexBall(root)
        for start, end in pairwise(points):
            root = tracking.track(rows, ComplexBall(start), root, ComplexBall(end), 40, int)
        return root


def test_a_turn_around_a_branch_point_changes_the_sign():
    root = tracked(y**2 - x, 1, 1, 1j, -1, -1j, 1)
    assert root.contains(-1) and root.rel_accuracy_bits() > 90


def test_it_stalls_at_a_branch_point():
    with pytest.raises(tracking.Stalled):
        tracked(y**2 - x, 1, 1, -2)


def test_a_root_keeps_apart_from_one_that_runs_alongside():
    near = (y**2 - x) * (2**40 * y**2 - 2**40 * x - 1)
    assert tracked(near, 1, 1, 9).contains(3)


def test_polishing_narrows_only_a_ball_with_one_root():
    def square():
        return BallPolynomial([-2, 0, 1])

    rough, wide = ComplexBall("1.414 +/- 0.01"), ComplexBall("1 +/- 3")
    with balls.precision(64):
        root = tracking.polished(square, rough, 2000)
        assert tracking.polished(square, wide, 2000) is wide
    with balls.precision(3000):
        assert root.contains(ComplexBall(2).sqrt()) and root.rel_accuracy_bits() > 1900
    assert root.imag.is_zero()
