"""Formulas on balls, with principal values."""

from collections.abc import Sequence
from functools import lru_cache, reduce
from operator import add, mul

import sympy as sp

from holoseries.algebra.fields.balls import settled
from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.numerics import jets
from holoseries.algebra.numerics.balls import BallSeries, ComplexBall
from holoseries.algebra.polynomials.truncated import series_length
from holoseries.catalogue.entry import Antiderivative, U
from holoseries.errors import Unsupported
from holoseries.germs.analysis.meromorphic.shapes import X, has_cut, is_constant, rational
from holoseries.germs.analysis.subjects import constant_ball
from holoseries.symbolic.reading import element_of
from holoseries.syntax import nodes, tree
from holoseries.syntax.formulas.from_sympy import tree_of
from holoseries.syntax.nodes import Node
from holoseries.syntax.reserved import VARIABLE

_BESSEL_SIGNS = {sp.besselj: -1, sp.besseli: 1}


class _NotAnalytic(Exception):
    pass


def ball_of_number(value: sp.Expr) -> Ball:
    return settled(element_of(value))


def check_function(call: nodes.Call) -> None:
    """It must be entire, an inverse function, or Γ."""
    function = call.function
    if function.symbolic in _BESSEL_SIGNS:
        order = rational(call.arguments[0])
        is_known = order is not None and order.denominator == 1
    elif function.lists:
        is_known = function.lists[0] <= function.lists[1]
    else:
        is_known = function.name in jets.ROUTINES or has_cut(call)
    if not is_known:
        raise Unsupported(f"the singularities of a formula with {function.name} are not sought")


def _check_off_cut(call: nodes.Call, point: Ball) -> None:
    cut = call.function.cut
    assert cut
    point = point * ComplexBall(0, 1) if cut.is_turned else point
    for sign, end in ((1, cut.below), (-1, cut.above)):
        if end is not None and not jets.avoids_cut(sign * (point - ball_of_number(sp.S(end)))):
            raise _NotAnalytic


@lru_cache(maxsize=16)
def _slope(rule: Antiderivative) -> Node:
    return tree_of(rule.derivative.xreplace({U: VARIABLE}))


def _called(call: nodes.Call, argument: BallSeries) -> BallSeries:
    function, point, length = call.function, argument[0], argument.prec
    if not point.is_finite():
        raise _NotAnalytic
    if has_cut(call):
        _check_off_cut(call, point)
    if function.name in jets.ROUTINES:
        return jets.ROUTINES[function.name](argument)
    parameters, routine = list(map(constant_ball, call.arguments[:-1])), function.ball
    assert routine
    if isinstance(function.rule, Antiderivative):
        slope = jets.coefficients(_series(_slope(function.rule), point))
        outer = [routine(point), *(c / k for k, c in enumerate(slope, 1))]
    elif function.lists:
        split = function.lists[0]
        outer = jets.of_hypergeometric(parameters[:split], parameters[split:], point, length)
    else:
        sign = _BESSEL_SIGNS[function.symbolic]
        outer = jets.of_bessel(lambda shift: routine(parameters[0] + shift, point), sign, length)
    return jets.composed(outer, argument)


def _power(base: BallSeries, exponent: Node) -> BallSeries:
    times = tree.integer_value(exponent)
    if times is None:
        if not jets.avoids_cut(base[0]):
            raise _NotAnalytic
        return (base.log() * constant_ball(exponent)).exp()
    if times < 0:
        if base[0].contains(0) or not base[0].is_finite():
            raise _NotAnalytic
        base = base.inv()
    total = BallSeries([1])
    for digit in f"{abs(times):b}":  # FLINT's own power goes through the logarithm.
        total = total * total * base if digit == "1" else total * total
    return total


@lru_cache(maxsize=256)
def _steps(root: Node) -> list[tuple[Node, bool]]:
    return [(part, is_constant(part)) for part in tree.postorder(root, is_constant)]


def _series(root: Node, point: Ball) -> BallSeries:
    known: dict[Node, BallSeries] = {}
    for part, is_fixed in _steps(root):
        if is_fixed or part is X:
            known[part] = BallSeries([constant_ball(part)] if is_fixed else [point, 1])
        elif isinstance(part, nodes.Power):
            known[part] = _power(known[part.base], part.exponent)
        elif isinstance(part, nodes.Call):
            known[part] = _called(part, known[part.arguments[-1]])
        else:
            operation = add if isinstance(part, nodes.Add) else mul
            known[part] = reduce(operation, map(known.__getitem__, part.operands))
    return known[root]


def jet(root: Node, point: Ball, length: int) -> Sequence[Ball] | None:
    """None unless every part is shown analytic on the ball."""
    try:
        with series_length(length):
            found = jets.coefficients(_series(root, point))[:length]
    except _NotAnalytic:
        return None
    return found if all(c.is_finite() for c in found) else None
