"""Analytic continuation of the solutions of a differential equation (van der Hoeven, 1999).

The coordinates of a solution at a point v are its coefficients of (x − v)^e·log(x − v)^k for the
pairs of `local_basis`. At an ordinary point they are its first Taylor coefficients.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

from holoseries.algebra.extensions.towers import equal
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element
from holoseries.algebra.fields.rationals import as_fraction
from holoseries.algebra.numerics.balls import BallMatrix
from holoseries.analytic.continuation.discs import Disc, Place
from holoseries.analytic.continuation.equations import BallOperator
from holoseries.analytic.continuation.exponents import Exponents, exponents_at
from holoseries.analytic.continuation.geometry import Geometry, logarithm_along
from holoseries.analytic.continuation.splitting import product
from holoseries.analytic.continuation.steps import Step
from holoseries.analytic.continuation.walks import Walk
from holoseries.operators.differential import DifferentialOperator

_GUARD_BITS = 20


def local_basis(operator: DifferentialOperator, point: Element) -> list[tuple[Element, int]]:
    """Exponents, rising, with powers of the logarithm. `Unsupported` at an irregular point."""
    return exponents_at(operator, point).basis


def _matrices(discs: Sequence[Disc], last: Place, bits: int) -> list[BallMatrix]:
    """Through the centres of the discs to a last point."""
    targets = [*(disc.centre for disc in discs[1:]), last]
    return [
        Step(disc, target, bits).matrix()
        for disc, target in zip(discs, targets, strict=True)
        if not disc.step_to(target).numerator.is_zero()
    ]


class _End:
    """The first or the last vertex, and the way between it and the stop nearest to it."""

    def __init__(self, walk: Walk, path: Sequence[Element], exponents: Exponents) -> None:
        """For the first vertex of this path."""
        self.walk, self.vertex, self.neighbour = walk, path[0], path[1]
        self.disc = walk.disc_at_end(self.vertex, exponents)
        self.is_singular = exponents.valuation > 0
        self.point = balls.settled(self.vertex)
        """The point of the path that the stop stands for."""
        direction = balls.settled(self.neighbour) - self.point
        length = abs(direction)
        self.reach = walk.reach(self.disc, length)
        if self.is_singular and as_fraction(self.vertex) is None:
            # Terms at such a centre need long products, so a short step and a few more are faster.
            self.reach = (self.reach / 2 ** min(walk.bits // 1000, 8)).mid()
        self.covers_segment = self.is_singular and not self.reach < length
        if self.covers_segment:
            self.point += direction
        elif self.is_singular:
            self.point += direction * self.reach / length

    def matrices(self, stop: Disc, *, is_leaving: bool) -> list[BallMatrix]:
        """Those that take coordinates from the vertex to the stop, or back."""
        walk = self.walk
        if self.is_singular:
            logarithm = logarithm_along(self.vertex, self.neighbour)
            matrices = [Step(self.disc, stop.centre, walk.bits).matrix(logarithm)]
        else:
            discs = [stop, *walk.burst(stop, self.vertex)]
            matrices = _matrices(discs, self.disc.centre, walk.bits)
        if self.is_singular == is_leaving or not matrices:
            return matrices
        whole = product(matrices)
        return [whole.solve(whole**0, nonstop=True)]


def continued(
    operator: DifferentialOperator,
    vertices: Sequence[Element],
    coordinates: Callable[[], list[Ball]],
    bits: int,
) -> list[Ball]:
    """The coordinates at the last vertex, from those at the first at the current precision.

    Only these two may be singular points. Powers and logarithms have their principal values on the
    first and the last segment. The balls are proved; cancellation may leave them wide.
    """
    path = [vertices[0], *(b for a, b in pairwise(vertices) if not equal(a, b))]
    bits += _GUARD_BITS
    if len(path) == 1 or not operator.order:
        with balls.precision(bits):
            return coordinates()
    first, last = exponents_at(operator, path[0]), exponents_at(operator, path[-1])
    geometry = Geometry(operator.coefficients[-1], path, (first.valuation > 0, last.valuation > 0))
    walk = Walk(BallOperator(operator), geometry, bits)
    with balls.precision(geometry.bits):
        start, end = _End(walk, path, first), _End(walk, path[::-1], last)
        points = [start.point, *geometry.vertices[1:-1], end.point]
        points = points[start.covers_segment : len(points) - end.covers_segment] or [start.point]
        stops = [walk.stop_near(start.point, start.reach)]
        for one, other in pairwise(points):
            stops += walk.stops(stops[-1], one, other)
    with balls.precision(bits + geometry.bits):
        matrices = [
            BallMatrix([[value] for value in coordinates()]),
            *start.matrices(stops[0], is_leaving=True),
            *_matrices(stops, stops[-1].centre, bits),
            *end.matrices(stops[-1], is_leaving=False),
        ]
        return list(product(matrices).entries())
