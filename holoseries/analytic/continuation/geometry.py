"""The singular points of an operator, as seen from a path."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise
from math import floor, inf

from holoseries.algebra.extensions.towers import together
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element, Polynomial
from holoseries.algebra.numerics.balls import ComplexBall, RealBall
from holoseries.analytic.continuation.tails import magnitude

# Rounding errors stay so many bits below every distance that matters.
_MARGIN = 32


def _difference(left: Element, right: Element) -> Element:
    first, second = together([left, right])
    return first - second


def dyadic_near(point: Ball, spacing: RealBall) -> Ball:
    """The nearest point of a binary grid that is no wider than the spacing."""
    unit = RealBall(2) ** floor(magnitude(spacing))
    parts = ((part.mid() / unit + 0.5).mid().floor() * unit for part in (point.real, point.imag))
    return ComplexBall(*parts).mid()


def logarithm_along(origin: Element, other: Element) -> Callable[[Ball], Ball]:
    """The logarithm near the ray through other − origin that is principal on that ray."""

    @cache
    def half_turns() -> int:
        def attempt() -> int | None:
            direction = balls.settled(other) - balls.settled(origin)
            if direction.rel_accuracy_bits() < _MARGIN:
                return None
            if 2 * direction.real > -abs(direction.imag):
                return 0
            if direction.imag.contains(0) and not direction.imag.is_zero():
                return balls.imaginary_sign(_difference(other, origin)) or 1
            return -1 if direction.imag < 0 else 1

        return balls.refine(attempt, "the direction of the path")

    def logarithm(step: Ball) -> Ball:
        if turns := half_turns():
            return (-step).log() + ComplexBall(0, turns) * balls.pi()
        return step.log()

    return logarithm


def _distance(point: Ball, start: Ball, end: Ball) -> RealBall:
    """From a segment."""
    place = (point - start) / (end - start)
    beyond = (-place.real).max(place.real - 1).max(RealBall(0))
    return abs(ComplexBall(beyond, place.imag)) * abs(end - start)


class Geometry:
    """Vertices and singular points as balls, at `bits` of precision that keep them well apart."""

    def __init__(
        self, leading: Polynomial, vertices: Sequence[Element], singular_ends: tuple[bool, bool]
    ) -> None:
        roots = balls.Roots(leading // leading.gcd(leading.derivative()))

        def attempt() -> int | None:
            self.roots = roots.balls() if leading.degree() > 0 else []
            self.vertices = [balls.settled(vertex) for vertex in vertices]
            return balls.current_precision() if self._is_clear(singular_ends) else None

        self.bits = balls.refine(attempt, "whether a singular point lies on the path", 128)

    def others(self, vertex: Ball) -> list[Ball]:
        """The singular points but the one at this vertex."""
        return [root for root in self.roots if not root.overlaps(vertex)]

    def _is_clear(self, singular_ends: tuple[bool, bool]) -> bool:
        points, last = self.vertices, len(self.vertices) - 1
        ends = [i for i, is_singular in zip((0, last), singular_ends, strict=True) if is_singular]
        if any(len(self.others(points[i])) != len(self.roots) - 1 for i in ends):
            return False
        for i, (start, end) in enumerate(pairwise(points)):
            own = [points[k] for k in ends if k in (i, i + 1)]
            roots = [root for root in self.roots if not any(map(root.overlaps, own))]
            blur = (abs(start) + abs(end)) * RealBall(2) ** (_MARGIN - balls.current_precision())
            blur += (start.rad() + end.rad()) * 2**_MARGIN
            distances = [abs(end - start), *(_distance(root, start, end) for root in roots)]
            if not all(d > blur and d.rel_accuracy_bits() > _MARGIN for d in distances):
                return False
        return True

    def clearance(self, point: Ball, *, is_singular: bool = False) -> RealBall:
        """A lower bound on the distance to the (other) singular points."""
        roots = self.others(point) if is_singular else self.roots
        return min(((root - point).abs_lower() for root in roots), default=RealBall(inf))
