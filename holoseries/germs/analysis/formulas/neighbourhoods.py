"""An explicit formula beside a place where balls alone fail: a start, an end, a removable singularity.

Each node is enclosed on a punctured disc as a power of t times a ball. Where terms cancel, the
exact series says how many, and Cauchy's estimate on a larger disc bounds the rest.
"""

from dataclasses import replace
from fractions import Fraction
from functools import reduce
from math import floor
from operator import mul

import sympy as sp

from holoseries.algebra.extensions import towers
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element
from holoseries.algebra.numerics.balls import RealBall, ball_of, disc
from holoseries.algebra.numerics.jets import avoids_cut
from holoseries.catalogue.elementary import LOG
from holoseries.catalogue.factorials import GAMMA
from holoseries.errors import Unsupported
from holoseries.germs.analysis.formulas import sizes
from holoseries.germs.analysis.formulas.guards import (
    Guard,
    Obstacle,
    guard_of,
    guarded,
    is_constant,
    is_nonzero,
    is_off_poles,
    principal_value,
)
from holoseries.germs.analysis.formulas.pieces import Angles, turns_between
from holoseries.germs.analysis.formulas.sizes import UNKNOWN, Size
from holoseries.germs.analysis.subjects import constant_ball
from holoseries.germs.calculus import arithmetic, sides
from holoseries.germs.calculus.composition import value_at_point
from holoseries.germs.definitions.evaluation import Evaluator
from holoseries.germs.germ import Germ
from holoseries.germs.local.series import Value, general, germ_of, simplest
from holoseries.germs.logarithm import holds_logarithm
from holoseries.germs.point import ORIGIN
from holoseries.germs.rational import constant
from holoseries.syntax import nodes, tree
from holoseries.syntax.formulas.from_sympy import tree_of
from holoseries.syntax.nodes import Node
from holoseries.syntax.reserved import VARIABLE

LEVELS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 96, 128, 192, 256, 384)
"""The radii 2^−level that are tried."""
# So many terms may cancel, and so many after them are taken exactly.
_CANCELLED, _EXACT = 40, 4
_TINY = 64
_WITH_SQUARE_ROOTS = (sp.LambertW, sp.asin, sp.acos, sp.asinh, sp.acosh)
_FULL_TURN = tree_of(2 * sp.pi * sp.I)


class Neighbourhood:
    """x is centre + slope·t, or slope/t. A formula has principal values for small t > 0.

    From there it is continued through the sector up to arg t = `direction`, which is at most π in size.
    """

    def __init__(self, centre: Element | None, slope: Element, direction: RealBall) -> None:
        self._centre, self._slope, self._direction = centre, slope, direction
        variable = constant(slope, -1 if centre is None else 1)
        if centre:
            variable = arithmetic.add([constant(centre), variable])
        self._evaluator = Evaluator(ORIGIN, bound={VARIABLE: variable})
        self._rough: dict[tuple[Node, int], Size] = {}
        self._fine: dict[tuple[Node, int], Size] = {}

    def expansion(self, formula: Node) -> Value:
        return simplest(self._evaluator.value(formula))

    def converges(self, formula: Node) -> bool:
        """Whether its expansion is sure to: no function is taken at infinity, where series may diverge."""
        arguments = (
            self.expansion(part.arguments[-1])
            for part in tree.postorder(formula, is_constant)
            if isinstance(part, nodes.Call) and part.function is not LOG
        )
        return all(isinstance(u, Germ) and value_at_point(u) is not None for u in arguments)

    def angles(self, formula: Node, level: int) -> Angles:
        """On the far edge of the sector. Raises Obstacle unless each node is analytic in the sector."""
        found = {}
        for current, guard in guarded(formula):
            self._check(current, guard, level)
            if guard.base:
                found[guard.base] = self._angle(guard.base, level)
        return found

    def on_sheet(self, formula: Node, angles: Angles, level: int) -> Node:
        """The formula whose principal values are the branch with these angles, somewhere on that edge."""

        def visit(current: Node, operands: list[Node]) -> Node:
            if is_constant(current):
                return current
            image, before = current.with_operands(operands), guard_of(current)
            if guard := guard_of(image):
                self._check(image, guard, level)
            if not (before and before.base):
                return image
            turns = turns_between(self._angle(operands[0], level), angles[before.base])
            if turns is None:
                raise Obstacle(before.base)
            if not turns:
                return image
            if isinstance(image, nodes.Call):
                return tree.add(image, tree.multiply(tree.number(turns), _FULL_TURN))
            halves = tree.multiply(tree.number(2 * turns), operands[1])
            return tree.multiply(image, tree.power(tree.number(-1), halves))

        return tree.fold(formula, visit, is_constant)

    def _check(self, current: Node, guard: Guard, level: int) -> None:
        if guard.divisor:
            self._nonzero(guard.divisor, level)
        if guard.base:
            self._logarithm(guard.base, level)
        for distance in guard.cuts:
            self._check_cut(distance, level, may_run_along=True)
        if guard.has_poles:
            argument = current.operands[-1]
            if not self._size(argument, level).is_bounded:
                self._check_cut(argument, level, may_run_along=False)
            elif not is_off_poles(self._values(argument, level)):
                self._pole(argument, level)

    def _nonzero(self, current: Node, level: int) -> Size:
        size = self._size(current, level)
        if not is_nonzero(size.ball):
            raise Obstacle(current)
        return size

    def _pole(self, argument: Node, level: int) -> int:
        """The n such that the argument is near −n and no other integer, and never −n itself."""
        whole = self._values(argument, level).real.unique_fmpz()
        if whole is None:
            raise Obstacle(argument)
        self._nonzero(tree.add(argument, tree.number(-int(whole))), level)
        return -int(whole)

    def _check_cut(self, distance: Node, level: int, may_run_along: bool) -> None:
        if avoids_cut(self._values(distance, level)):
            return
        size = self._nonzero(distance, level)
        sector = self._direction.union(RealBall(0))
        angle = size.ball.arg() + ball_of(size.order).real * sector
        if not size.logarithms and abs(angle) < RealBall.pi():
            return
        if not (
            may_run_along
            and self._direction.is_zero()
            and sides.is_real(self._plain_germ(distance))
        ):
            raise Obstacle(distance)

    def _plain_germ(self, current: Node) -> Germ:
        """For a node at a cut, whose side its series must tell."""
        value = self.expansion(current)
        germ = germ_of(value)
        if not general(value).prefactor.is_one or germ.is_asymptotic:
            raise Obstacle(current)
        if germ.field.generators and not (germ.quotient or towers.is_real(germ.field)):
            # To show such a series real would take very long, and seldom succeeds.
            terms = (germ.expansion.stream[k] for k in range(_EXACT))
            if all(balls.enclose(term).imag.contains(0) for term in terms):
                raise Unsupported("a part of the formula runs along a cut, or very near it")
        return germ

    def _logarithm(self, base: Node, level: int) -> Size:
        """The size of the base, with the logarithm of its ball in place of the ball."""
        size = self._nonzero(base, level)
        if size.logarithms:
            raise Obstacle(base)
        if avoids_cut(size.ball):
            return replace(size, ball=size.ball.log())
        germ = self._plain_germ(base)
        assert germ.first_index is not None
        first = germ.expansion.stream[germ.first_index]
        if holds_logarithm(first) or not balls.is_negative(first):
            raise Obstacle(base)
        side = -1 if sides.is_below_the_cut(germ, first) else 1
        return replace(size, ball=(-size.ball).log() + Ball(0, side * RealBall.pi()))

    def _angle(self, base: Node, level: int) -> RealBall:
        size = self._logarithm(base, level)
        angle = size.ball.imag + ball_of(size.order).real * self._direction
        if not angle.rad() < 1:
            raise Obstacle(base)
        return angle

    def _values(self, current: Node, level: int) -> Ball:
        return sizes.values(self._size(current, level), level)

    def _size(self, current: Node, level: int) -> Size:
        if (current, level) not in self._fine:
            size = self._rough_size(current, level)
            if size.is_puiseux and not is_nonzero(size.ball) and self._may_cancel(current, level):
                size = self._by_series(current, level) or size
            self._fine[current, level] = size
        return self._fine[current, level]

    def _may_cancel(self, current: Node, level: int) -> bool:
        """Exact terms can be dear, and are not needed where a smaller disc will do."""
        if is_constant(current) or not isinstance(current, nodes.Add | nodes.Call):
            return False
        return level >= _TINY or not is_nonzero(self._rough_size(current, _TINY).ball)

    def _by_series(self, current: Node, level: int) -> Size | None:
        larger = [(j, self._rough_size(current, j)) for j in LEVELS if j < level]
        larger = [(j, size) for j, size in larger if size.is_puiseux and size.ball.is_finite()]
        germ = self.expansion(current) if larger else None
        if not isinstance(germ, Germ):
            return None
        series = germ.expansion
        first = next((k for k in range(_CANCELLED) if not balls.is_zero(series.stream[k])), None)
        if first is None:
            return None
        order, end = series.exponent(first), first + _EXACT
        terms = [
            Size(balls.enclose(series.stream[k]), series.exponent(k)) for k in range(first, end)
        ]
        # By Cauchy, the coefficient of t^e is at most |ball|·radius^(size.order − e).
        step, rest = Fraction(1, series.ramification), series.exponent(end)
        bounds = (
            abs(size.ball).upper()
            * sizes.radius_power(j, size.order - rest)
            / (1 - sizes.radius_power(level - j, step))
            for j, size in larger
        )
        tail = Size(disc(min(bound.upper() for bound in bounds)), rest)
        return Size(sizes.total([*terms, tail], level).ball, order)

    def _rough_size(self, current: Node, level: int) -> Size:
        """From those of the operands."""
        if (current, level) not in self._rough:
            try:
                size = self._combined(current, level)
            except Obstacle:
                size = UNKNOWN
            self._rough[current, level] = size if size.ball.is_finite() else UNKNOWN
        return self._rough[current, level]

    def _combined(self, current: Node, level: int) -> Size:
        match current:
            case _ if is_constant(current):
                return Size(constant_ball(current))
            case nodes.Add(terms):
                return sizes.total([self._size(term, level) for term in terms], level)
            case nodes.Multiply(factors):
                return reduce(mul, (self._size(factor, level) for factor in factors))
            case nodes.Power(base, exponent):
                return self._power(base, exponent, level)
            case nodes.Call(function, (base,)) if function is LOG:
                size = self._logarithm(base, level)
                unit = replace(size, order=Fraction(0))
                leading = Size(ball_of(-size.order), logarithms=1, is_puiseux=False)
                return sizes.total([leading, unit], level) if size.order else unit
            case nodes.Call():
                return self._call(current, level)
        moving = Size(balls.enclose(self._slope), Fraction(-1 if self._centre is None else 1))
        if not self._centre:
            return moving
        return sizes.total([Size(balls.enclose(self._centre)), moving], level)

    def _power(self, base: Node, exponent: Node, level: int) -> Size:
        if (whole := tree.integer_value(exponent)) is not None:
            return (self._size(base, level) if whole >= 0 else self._nonzero(base, level)) ** whole
        size, power = self._logarithm(base, level), constant_ball(exponent)
        ball = (size.ball * power).exp()
        if isinstance(exponent, nodes.Number):
            return Size(ball, size.order * exponent.value, 0, size.is_puiseux)
        if not size.order:
            return replace(size, ball=ball)
        # An irrational power of t is at most a multiple of a lower rational one.
        power *= ball_of(size.order)
        lower = Fraction(floor(16 * balls.real_bounds(power)[0]), 16)
        spiral = disc((abs(power.imag) * RealBall.pi()).exp())
        return Size(ball * spiral, lower, 0, False)

    def _call(self, call: nodes.Call, level: int) -> Size:
        argument, guard = call.arguments[-1], guard_of(call) or Guard()
        ball, is_puiseux = self._values(argument, level), self._size(argument, level).is_puiseux
        if not ball.is_finite():
            return UNKNOWN
        self._check(call, guard, level)
        if guard.has_poles and not is_off_poles(ball):
            return self._gamma(argument, level) if call.function is GAMMA else UNKNOWN
        if call.function.symbolic in _WITH_SQUARE_ROOTS:
            for distance in guard.cuts:
                if size := self._at_square_root(call, distance, level):
                    return size
        is_regular = all(avoids_cut(self._values(distance, level)) for distance in guard.cuts)
        return Size(principal_value(call, ball), is_puiseux=is_puiseux and is_regular)

    def _at_square_root(self, call: nodes.Call, distance: Node, level: int) -> Size | None:
        """At a distance d < 1/64 from the branch point, each branch has moved by less than 5·√d."""
        size = self._size(distance, level)
        is_near = size.order > 0 and 64 * abs(sizes.values(size, level)) < 1
        if not (is_near and size.is_puiseux and is_nonzero(size.ball)):
            return None
        first = balls.enclose(germ_of(self.expansion(call)).expansion[0])
        rest = Size(disc(5 * abs(size.ball).upper().sqrt()), size.order / 2)
        return sizes.total([Size(first), rest], level)

    def _gamma(self, argument: Node, level: int) -> Size:
        """Near the pole −n, by the reflection formula: Γ(u) = ±Γ(1 + u + n)·Γ(1 − u − n)/(Γ(1 − u)·(u + n))."""
        n, ball = self._pole(argument, level), self._values(argument, level)
        distance = self._nonzero(tree.add(argument, tree.number(n)), level)
        rest = (1 + ball + n).gamma() * (1 - ball - n).gamma() * (1 - ball).rgamma()
        return Size((-1) ** n * rest) * distance**-1
