"""An explicit formula on a ball, on the branch that has been followed up to it."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import islice
from math import prod
from typing import TypeAlias

from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.numerics.balls import RealBall
from holoseries.algebra.numerics.jets import avoids_cut
from holoseries.catalogue.elementary import LOG
from holoseries.errors import Unsupported
from holoseries.germs.analysis.formulas.explicit import derivative
from holoseries.germs.analysis.formulas.guards import (
    Guard,
    Obstacle,
    guarded,
    is_constant,
    is_nonzero,
    is_off_poles,
    principal_value,
)
from holoseries.germs.analysis.subjects import constant_ball
from holoseries.syntax import nodes, tree
from holoseries.syntax.nodes import Node

_SHORT = 60

Angles: TypeAlias = Mapping[Node, RealBall]
"""For the base of each logarithm and root, its angle at one place, not reduced modulo 2π."""


def turns_between(first: RealBall, second: RealBall) -> int | None:
    """Of two angles that differ by whole turns; None if the balls are too wide to tell."""
    turns = ((second - first) / (2 * RealBall.pi())).unique_fmpz()
    return None if turns is None else int(turns)


class Piece:
    """The ball holds a piece of the path, and `before` the angles at some place on that piece."""

    def __init__(self, ball: Ball, before: Angles) -> None:
        self.angles: dict[Node, RealBall] = {}
        self._ball, self._before = ball, before
        self._values: dict[Node, Ball] = {}
        self._sheets: dict[Node, tuple[Ball, int]] = {}

    def check(self, current: Node, guard: Guard) -> None:
        """Raises Obstacle unless the node is analytic on the piece, given that those inside it are."""
        if guard.divisor and not is_nonzero(self.value(guard.divisor)):
            raise Obstacle(guard.divisor)
        if guard.base:
            self._sheet(guard.base)
        for distance in guard.cuts:
            ball = self.value(distance)
            # Along a cut the principal value is analytic too, and no piece that passes leaves it.
            if not (avoids_cut(ball) or (ball.imag.is_zero() and ball.real < 0)):
                raise Obstacle(distance)
        if guard.has_poles and not is_off_poles(self.value(argument := current.operands[-1])):
            nearest = self.value(argument).real.mid()
            whole = (nearest + 0.5).floor().unique_fmpz() if nearest.is_finite() else None
            raise Obstacle(tree.add(argument, tree.number(max(0, -int(whole or 0)))))

    def _sheet(self, base: Node) -> tuple[Ball, int]:
        """A z off the cut and a k, such that the logarithm of the base is log z + kπi."""
        if base not in self._sheets:
            ball = self.value(base)
            if not is_nonzero(ball):
                raise Obstacle(base)
            half = int(ball.real < 0)
            ball = -ball if half else ball
            angle = ball.arg() + half * RealBall.pi()
            turns = self._turns(angle, self._before[base])
            if turns is None:
                raise Obstacle(base)
            self.angles[base] = angle + 2 * turns * RealBall.pi()
            self._sheets[base] = ball, half + 2 * turns
        return self._sheets[base]

    def _turns(self, angle: RealBall, before: RealBall) -> int | None:
        return turns_between(angle, before)

    def assume(self, current: Node, ball: Ball) -> None:
        """An enclosure for a node that is not analytic on the piece."""
        self._values[current] = ball

    def value(self, current: Node) -> Ball:
        if current not in self._values:
            self._values[current] = self._value(current)
        return self._values[current]

    def _value(self, current: Node) -> Ball:
        match current:
            case _ if is_constant(current):
                return constant_ball(current)
            case nodes.Add(terms):
                return sum(map(self.value, terms[1:]), self.value(terms[0]))
            case nodes.Multiply(factors):
                return prod(map(self.value, factors[1:]), start=self.value(factors[0]))
            case nodes.Power(base, exponent):
                whole = tree.integer_value(exponent)
                if whole is not None:
                    return (self.value(base) if whole >= 0 else 1 / self.value(base)) ** abs(whole)
                (ball, halves), power = self._sheet(base), constant_ball(exponent)
                return ball**power * (power * halves).exp_pi_i()
            case nodes.Call(function, (base,)) if function is LOG:
                ball, halves = self._sheet(base)
                return ball.log() + Ball(0, halves * RealBall.pi())
            case nodes.Call(_, arguments):
                return principal_value(current, self.value(arguments[-1]))
        return self._ball


class CentredPiece(Piece):
    """Encloses some sums by the mean value theorem too, which loses far less where their terms cancel."""

    def __init__(
        self, ball: Ball, middle: Ball, before: Angles, slopes: Mapping[Node, Node]
    ) -> None:
        super().__init__(ball, before)
        self._slopes, self._offset = slopes, ball - middle
        self._middle = Piece(middle, self.angles)

    def _value(self, current: Node) -> Ball:
        plain = super()._value(current)
        if current not in self._slopes:
            return plain
        self._values[current] = plain  # Its derivative may hold it.
        centred = self._middle.value(current) + self.value(self._slopes[current]) * self._offset
        pairs = (centred.real, plain.real), (centred.imag, plain.imag)
        return Ball(
            *(new if new.is_finite() and new.rad() < old.rad() else old for new, old in pairs)
        )


def slopes_of_sums(formula: Node) -> dict[Node, Node]:
    """The derivatives of its short sums, and of the sums in those."""
    slopes: dict[Node, Node] = {}
    roots = [formula]
    for _ in range(2):
        for part in [part for root in roots for part in tree.postorder(root, is_constant)]:
            if isinstance(part, nodes.Add) and not is_constant(part) and _is_plain(part):
                with suppress(Unsupported):
                    slopes[part] = derivative(part)
        roots = list(slopes.values())
    return slopes


def _is_plain(root: Node) -> bool:
    """The derivative of a function with a cut may have roots whose angles nobody follows."""
    is_short = next(islice(tree.postorder(root, is_constant), _SHORT, None), None) is None
    return is_short and not any(guard.cuts for _, guard in guarded(root))


class Probe(Piece):
    """A look ahead on the nearest sheet. It suggests what to try, and proves nothing."""

    def _turns(self, angle: RealBall, before: RealBall) -> int | None:
        turns = ((before - angle) / (2 * RealBall.pi()) + 0.5).mid().floor().unique_fmpz()
        return int(turns or 0)
