"""Bounds on a formula around a singularity, which hold for each branch that meets there."""

from dataclasses import dataclass
from functools import reduce
from operator import mul

from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.numerics.balls import ComplexBall, RealBall
from holoseries.algebra.numerics.jets import square
from holoseries.catalogue.elementary import LOG
from holoseries.catalogue.entry import Algorithm
from holoseries.germs.analysis.meromorphic.jets import jet
from holoseries.germs.analysis.meromorphic.shapes import X, is_constant, rational
from holoseries.germs.analysis.subjects import constant_ball
from holoseries.syntax import nodes, tree
from holoseries.syntax.nodes import Node


@dataclass(frozen=True)
class _Large:
    """A value that may be infinite. With the bound 0, nothing is known of it."""

    least: RealBall
    """No point of this ball exceeds its modulus."""


_Bound = ComplexBall | _Large
_UNKNOWN = _Large(RealBall(0))


def _least(value: _Bound) -> RealBall:
    least = value.least if isinstance(value, _Large) else abs(value)
    return least.lower() if least > 0 else RealBall(0)


def _sum(terms: list[_Bound]) -> _Bound:
    large = [term for term in terms if isinstance(term, _Large)]
    rest = sum((term for term in terms if not isinstance(term, _Large)), ComplexBall(0))
    if large:
        return _UNKNOWN if large[1:] else _Large((_least(large[0]) - abs(rest)).lower())
    return rest


def _product(factors: list[_Bound]) -> _Bound:
    finite = [factor for factor in factors if not isinstance(factor, _Large)]
    if len(finite) == len(factors):
        return reduce(mul, finite)
    return _Large(reduce(mul, map(_least, factors)).lower())


def _power(base: _Bound, exponent: Node) -> _Bound:
    if not (power := rational(exponent)):
        return _UNKNOWN
    size = abs(constant_ball(exponent))
    if isinstance(base, _Large):
        least = _least(base) ** size
        if not least > 0:
            return _UNKNOWN
        return _Large(least.lower()) if power > 0 else square(ComplexBall(0), 1 / least)
    most = abs(base).upper() ** size
    return square(ComplexBall(0), most) if power > 0 else _Large((1 / most).lower())


def _called(call: nodes.Call, argument: _Bound) -> _Bound:
    if call.function is LOG:
        if isinstance(argument, _Large):
            return _Large(_least(argument).log().lower())
        return _Large((-abs(argument).upper().log()).lower())
    if call.function.rule is Algorithm.LAMBERT and not isinstance(argument, _Large):
        # W is −1 + p − p²/3 + …, where p² = 2(ez + 1), and no coefficient exceeds 1.
        size = (2 * abs(argument * RealBall(1).exp() + 1)).upper().sqrt()
        if 2 * size < 1:
            return square(ComplexBall(-1), size / (1 - size))
    return _UNKNOWN


def has_no_zero(root: Node, ball: Ball) -> bool:
    def visit(part: Node, operands: list[_Bound]) -> _Bound:
        if not operands:
            return ball if part is X else constant_ball(part)
        if isinstance(part, nodes.Add):
            return _sum(operands)
        if isinstance(part, nodes.Multiply):
            return _product(operands)
        place = len(operands) - 1 if isinstance(part, nodes.Call) else 0
        inner, outer = operands[place], part.with_operands(_with_variable(part, place))
        if not isinstance(inner, _Large) and (found := jet(outer, inner, 1)):
            return found[0]
        if isinstance(part, nodes.Call):
            return _called(part, inner)
        return _power(inner, part.operands[1])

    return bool(_least(tree.fold(root, visit, is_constant)) > 0)


def _with_variable(part: Node, place: int) -> list[Node]:
    return [X if i == place else operand for i, operand in enumerate(part.operands)]
