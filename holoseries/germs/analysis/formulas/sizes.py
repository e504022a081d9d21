"""Enclosures of functions on a whole punctured disc around t = 0."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.numerics.balls import RealBall, ball_of, disc


@dataclass(frozen=True)
class Size:
    """The function is t^order·(−log t)^logarithms times a number in the ball."""

    ball: Ball
    order: Fraction = Fraction(0)
    logarithms: int = 0
    is_puiseux: bool = True
    """Then this holds on all sheets, and the series converges. Else it holds for |arg t| ≤ π at most."""

    def __mul__(self, other: Size) -> Size:
        return Size(
            self.ball * other.ball,
            self.order + other.order,
            self.logarithms + other.logarithms,
            self.is_puiseux and other.is_puiseux,
        )

    def __pow__(self, whole: int) -> Size:
        ball = (self.ball if whole >= 0 else 1 / self.ball) ** abs(whole)
        return Size(ball, self.order * whole, self.logarithms * whole, self.is_puiseux)

    @property
    def is_bounded(self) -> bool:
        return (self.order, -self.logarithms) >= (0, 0)


UNKNOWN = Size(Ball("nan", "nan"), is_puiseux=False)


def radius_power(level: int, exponent: Fraction) -> RealBall:
    """The disc of a level has the radius 2^−level."""
    return RealBall(2) ** ball_of(-level * exponent).real


def _small(order: Fraction, logarithms: int, level: int) -> Ball:
    """t^order·(−log t)^logarithms, which must be bounded."""
    if not order and not logarithms:
        return Ball(1)
    least = level * RealBall(2).log()
    if logarithms <= 0:
        return disc(radius_power(level, order) * least**logarithms)
    # With s = −log|t| the bound exp(−order·s)·(s + π)^logarithms rises to one peak, and then falls.
    rate, pi = ball_of(order).real, RealBall.pi()
    worst = least.max(logarithms / rate - pi)
    return disc((-rate * worst).exp() * (worst + pi) ** logarithms)


def total(terms: Sequence[Size], level: int) -> Size:
    first = min(terms, key=lambda term: (term.order, -term.logarithms))
    ball = Ball(0)
    for term in terms:
        ratio = _small(term.order - first.order, term.logarithms - first.logarithms, level)
        ball += term.ball * ratio
    return Size(ball, first.order, first.logarithms, all(term.is_puiseux for term in terms))


def values(size: Size, level: int) -> Ball:
    """All that the function takes on the disc."""
    if not size.is_bounded:
        return UNKNOWN.ball
    return size.ball * _small(size.order, size.logarithms, level)
