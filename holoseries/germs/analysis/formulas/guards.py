"""What must be watched for one node of an explicit formula to be analytic."""

from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.fields.rationals import as_integer
from holoseries.algebra.numerics.jets import avoids_cut
from holoseries.catalogue.elementary import LOG
from holoseries.catalogue.entry import Algorithm
from holoseries.germs.analysis.subjects import constant_ball
from holoseries.syntax import nodes, tree
from holoseries.syntax.formulas.from_sympy import tree_of
from holoseries.syntax.nodes import Node
from holoseries.syntax.values.constants import constant_value

_NEAR_ONE = 63 / 64


@dataclass(frozen=True)
class Guard:
    divisor: Node | None = None
    """It must not vanish."""
    base: Node | None = None
    """That of a logarithm or a root. It must not vanish, and its angle is followed."""
    cuts: tuple[Node, ...] = ()
    """Each is 0 at a branch point, and negative on the cut from there."""
    has_poles: bool = False
    """Whether the argument must not be 0, −1, −2, …"""


class Obstacle(Exception):
    """Balls of this size do not show a node to be analytic."""

    def __init__(self, culprit: Node) -> None:
        """The culprit is what may be 0 or on a cut."""
        self.culprit = culprit


def is_constant(current: Node) -> bool:
    return not current.symbols


def _is_entire(call: nodes.Call) -> bool:
    wholes = [tree.integer_value(parameter) for parameter in call.arguments[:-1]]
    if call.function.lists:
        return any(n is not None and n <= 0 for n in wholes[: call.function.lists[0]])
    return call.function.symbolic in (sp.besselj, sp.besseli) and wholes[0] is not None


def _cuts(call: nodes.Call) -> tuple[Node, ...]:
    cut, argument = call.function.cut, call.arguments[-1]
    if cut is None or _is_entire(call):
        return ()
    if cut.is_turned:
        argument = tree.multiply(tree_of(sp.I), argument)
    found = []
    if cut.below is not None:
        found.append(tree.subtract(argument, tree_of(sp.S(cut.below))) if cut.below else argument)
    if cut.above is not None:
        found.append(tree.subtract(tree_of(sp.S(cut.above)), argument))
    if call.function.symbolic is sp.acosh:
        found.append(tree.add(argument, tree.ONE))  # A second branch point lies on the cut.
    return tuple(found)


@lru_cache(maxsize=4096)
def guard_of(current: Node) -> Guard | None:
    """None for a node that is analytic wherever its operands are."""
    match current:
        case _ if is_constant(current):
            return None
        case nodes.Power(base, exponent):
            whole = tree.integer_value(exponent)
            if whole is None:
                return Guard(base=base)
            return Guard(divisor=base) if whole < 0 else None
        case nodes.Call(function, (base,)) if function is LOG:
            return Guard(base=base)
        case nodes.Call(function):
            has_poles = function.rule is Algorithm.GAMMA or function.symbolic is sp.polygamma
            cuts = _cuts(current)
            return Guard(cuts=cuts, has_poles=has_poles) if cuts or has_poles else None
    return None


def guarded(formula: Node) -> list[tuple[Node, Guard]]:
    """Inner nodes come first."""
    parts = tree.postorder(formula, is_constant)
    return [(part, guard) for part in parts if (guard := guard_of(part))]


def is_nonzero(ball: Ball) -> bool:
    return ball.is_finite() and not ball.contains(0)


def is_off_poles(ball: Ball) -> bool:
    return avoids_cut(ball) or (ball.is_finite() and not ball.real.contains_integer())


@lru_cache(maxsize=256)
def _whole_differences(a: Node, b: Node, c: Node) -> dict[str, bool]:
    """Balls cannot show these, and without them 2F1 has no value where its expansions hold logarithms."""
    pairs = {"ab": (a, b), "ac": (a, c), "bc": (b, c), "abc": (tree.add(a, b), c)}
    return {
        name: as_integer(constant_value(tree.subtract(*pair))) is not None
        for name, pair in pairs.items()
    }


def principal_value(call: nodes.Call, argument: Ball) -> Ball:
    routine, parameters = call.function.ball, call.arguments[:-1]
    assert routine
    upper, lower = call.function.lists or (0, 0)
    if upper > max(lower, 2) and not _is_entire(call) and not abs(argument) < _NEAR_ONE:
        return Ball("nan", "nan")  # Only its series is known, which would take too long.
    if (upper, lower) == (2, 1) and not _is_entire(call):
        a, b, c = map(constant_ball, parameters)
        return argument.hypgeom_2f1(a, b, c, **_whole_differences(*parameters))
    return routine(*map(constant_ball, parameters), argument)
