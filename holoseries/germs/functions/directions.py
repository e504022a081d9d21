"""The direction in which a series tends to 0 or to infinity."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import sympy as sp

from holoseries.algebra.extensions.towers import principal_power, together
from holoseries.algebra.fields import balls, cases
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ
from holoseries.catalogue.entry import Cut
from holoseries.errors import Unsupported
from holoseries.germs.calculus import sides
from holoseries.germs.calculus.arithmetic import multiply, subtract
from holoseries.germs.germ import Germ
from holoseries.germs.local.series import Value, general, germ_of
from holoseries.germs.logarithm import leading_part
from holoseries.germs.rational import constant
from holoseries.symbolic.reading import element_of

_WHAT = "the direction of a function's argument"


def _imaginary_sign(value: Element) -> int:
    return cases.only_answer(lambda: balls.imaginary_sign(value), cases.axis_walls(value), _WHAT)


@dataclass(frozen=True)
class Direction:
    """The limit of the principal argument of a series that is not 0, in half turns."""

    germ: Germ

    @cached_property
    def _first(self) -> Element:
        assert self.germ.first_index is not None
        return leading_part(self.germ.expansion.stream[self.germ.first_index])

    @cached_property
    def _side(self) -> int | None:
        """That from which it comes to the negative axis, if it does."""
        first = self._first
        if not cases.only_answer(lambda: balls.is_negative(first), cases.axis_walls(first), _WHAT):
            return None
        return sides.side_of_axis(self.germ, is_turned=False)

    @property
    def is_along_the_cut(self) -> bool:
        return self._side == 0

    def _exceeds(self, angle: Fraction) -> int:
        """The sign of its difference from the angle."""
        half_plane = _imaginary_sign(self._first)
        if not half_plane:
            own = 0 if self._side is None else self._side or 1
            return (own > angle) - (own < angle)
        if half_plane * angle <= 0:
            return half_plane
        if abs(angle) >= 1:
            return -half_plane
        first, turn = together([self._first, principal_power(QQ(-1), abs(angle))])
        return _imaginary_sign(first / turn if angle > 0 else first * turn)

    def is_within(self, low: Fraction, high: Fraction) -> bool:
        """Strictly; if both are 1, whether the series runs along the negative axis."""
        if low == high:
            return self.is_along_the_cut
        return self._exceeds(low) > 0 and self._exceeds(high) < 0


def check_off_the_cut(cut: Cut | None, value: Value) -> None:
    """Along a cut, the side is decided by the terms that an asymptotic series leaves out."""
    germ, prefactor = germ_of(value), general(value).prefactor
    if cut is None or not germ.is_asymptotic or not prefactor.is_positive:
        return
    turned = multiply([germ, constant(element_of(sp.I))]) if cut.is_turned else germ
    for sign, end in ((1, cut.below), (-1, cut.above)):
        if end is None:
            continue
        bound = element_of(sp.S(end)) if prefactor.is_one else QQ.zero
        distance = multiply([constant(sign), subtract(turned, constant(bound))])
        if Direction(distance).is_along_the_cut:
            raise Unsupported(
                "an asymptotic series runs along a branch cut, and the exponentially small "
                "terms that decide the side are not known"
            )
