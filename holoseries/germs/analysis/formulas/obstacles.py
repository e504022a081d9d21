"""What has stopped a walk: an exact place to look at, or a singularity that balls alone prove."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import Enum

import sympy as sp

from holoseries.algebra.extensions import towers
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element
from holoseries.algebra.numerics.balls import ball_of, disc
from holoseries.catalogue.elementary import EXP, LOG
from holoseries.catalogue.entry import Antiderivative
from holoseries.errors import HoloseriesError
from holoseries.germs.analysis.formulas.guards import (
    Obstacle,
    guard_of,
    is_constant,
    is_nonzero,
)
from holoseries.germs.analysis.formulas.pieces import Piece
from holoseries.germs.definitions.trees import element_tree
from holoseries.symbolic.reading import element_of
from holoseries.syntax import nodes, tree
from holoseries.syntax.formulas.from_sympy import tree_of
from holoseries.syntax.nodes import Node
from holoseries.syntax.reserved import VARIABLE
from holoseries.syntax.values.constants import constant_value
from holoseries.syntax.values.polynomial import quotient_of

# Exact roots of a higher degree take longer than an equation would.
_DEGREE = 12
_DENOMINATOR = 64
_OF_ANY_EXPONENT = (sp.besselj, sp.besseli, sp.bessely, sp.besselk)


def likely_zeros(culprit: Node, near: Ball, there: Piece) -> Iterator[Element]:
    """Exact places near the ball where the culprit may vanish. `there` has values at that ball."""
    with suppress(HoloseriesError, Obstacle):
        yield from _solutions(culprit, tree.ZERO, near, there)
    yield from (element_of(_simple(near, unit)) for unit in (sp.S.One, sp.pi))


def _simple(ball: Ball, unit: sp.Expr) -> sp.Expr:
    """A near multiple of the unit, with small denominators."""
    parts = balls.midpoint(ball / balls.enclose(element_of(unit)))
    real, imaginary = (sp.Rational(part.limit_denominator(_DENOMINATOR)) for part in parts)
    return (real + sp.I * imaginary) * unit


def _is_rational(root: Node) -> bool:
    return all(
        is_constant(part)
        or not isinstance(part, nodes.Call | nodes.Power)
        or (isinstance(part, nodes.Power) and tree.integer_value(part.exponent) is not None)
        for part in tree.postorder(root, is_constant)
    )


def _solutions(current: Node, target: Node, near: Ball, there: Piece) -> Iterator[Element]:
    """Of current = target, by undoing one operation after another."""
    if _is_rational(current):
        quotient = quotient_of(tree.subtract(current, target), VARIABLE)
        factors = (
            quotient.field.factor(quotient.top) if quotient.top.degree() <= 8 * _DEGREE else []
        )
        for factor, _ in factors:
            if factor.degree() <= _DEGREE:
                yield from towers.roots_of(factor)
        return
    moving = [part for part in current.operands if not is_constant(part)]
    fixed = [part for part in current.operands if is_constant(part)]
    images: list[Node] = []
    match current:
        case nodes.Add() if len(moving) == 1:
            images = [tree.subtract(target, tree.add(tree.ZERO, *fixed))]
        case nodes.Multiply() if len(moving) == 1 or target is tree.ZERO:
            images = [tree.divide(target, tree.multiply(tree.ONE, *fixed))]
        case nodes.Power(_, exponent):
            images = [tree.power(target, tree.power(exponent, -1))]
        case nodes.Call(function, _) if function is LOG:
            images = [tree.call(EXP, target)]
        case nodes.Call(function, (argument,)) if function is EXP:
            logarithm = tree.call(LOG, target)
            rest = there.value(argument) - there.value(logarithm)
            images = [tree.add(logarithm, tree_of(_simple(Ball(0, rest.imag), sp.pi)))]
        case nodes.Call(_, (*_, argument)):
            images = [tree_of(_simple(there.value(argument), sp.pi))]
    for image in images:
        for part in moving:
            yield from _solutions(part, element_tree(constant_value(image)), near, there)


class Kind(Enum):
    POLE = "a pole"
    BRANCH = "a branch point"
    ESSENTIAL = "an essential singularity"


class _MayCancel(Exception):
    pass


def proved_singularity(
    formula: Node, culprit: Node, piece: Piece, ends: Sequence[Piece]
) -> str | None:
    """Its kind, if the culprit is real on the piece and changes its sign, and nothing can make up for that."""
    kinds: dict[Node, Kind] = {}
    try:
        for current in tree.postorder(formula, is_constant):
            if not is_constant(current) and (kind := _kind(current, culprit, kinds, piece)):
                kinds[current] = kind
        if formula not in kinds or not piece.value(culprit).imag.is_zero():
            return None
        first, last = (end.value(culprit).real for end in ends)
    except (Obstacle, _MayCancel):
        return None
    return kinds[formula].value if first * last < 0 else None


def _kind(current: Node, culprit: Node, kinds: dict[Node, Kind], piece: Piece) -> Kind | None:
    """At a zero of the culprit that has an odd order; None for a node that is analytic on the piece."""
    singular = [kinds[part] for part in current.operands if part in kinds]
    if not singular:
        return _own_kind(current, culprit, piece)
    are_poles = set(singular) == {Kind.POLE}
    match current:
        case nodes.Add() if len(singular) == 1:
            return singular[0]
        case nodes.Multiply(factors) if len(singular) == 1 or are_poles:
            if all(part in kinds or is_nonzero(piece.value(part)) for part in factors):
                return singular[0]
        case nodes.Power(_, exponent) if are_poles and (tree.integer_value(exponent) or 0) > 0:
            return Kind.POLE
        case nodes.Call(function, _) if are_poles and function is EXP:
            return Kind.ESSENTIAL
        case nodes.Power() | nodes.Call() if singular == [Kind.BRANCH] and _is_invertible(
            current, piece
        ):
            return Kind.BRANCH
    raise _MayCancel


def _is_invertible(current: nodes.Power | nodes.Call, piece: Piece) -> bool:
    """Whether it has an analytic inverse at each value of its operand, and so hides no singularity."""
    if guard := guard_of(current):
        piece.check(current, guard)
    if isinstance(current, nodes.Power):
        return is_nonzero(piece.value(current.base)) and is_nonzero(piece.value(current.exponent))
    is_listed = current.function in (EXP, LOG) or isinstance(current.function.rule, Antiderivative)
    return is_listed and piece.value(current.arguments[-1]).is_finite()


def _own_kind(current: Node, culprit: Node, piece: Piece) -> Kind | None:
    guard = guard_of(current)
    if guard is None:
        return None
    if guard.divisor is culprit:
        return Kind.POLE
    if culprit in guard.cuts and isinstance(current, nodes.Call):
        # These have a square root or a logarithm there; other exponents might become whole.
        if current.function.lists or current.function.symbolic in _OF_ANY_EXPONENT:
            raise _MayCancel
        return Kind.BRANCH
    if guard.base is not culprit:
        piece.check(current, guard)
        return None
    match current:
        case nodes.Call():
            return Kind.BRANCH
        case nodes.Power(_, nodes.Number(exponent)) if exponent.denominator % 2 == 0:
            if exponent > 0:
                piece.assume(
                    current, disc(abs(piece.value(culprit)).upper() ** ball_of(exponent).real)
                )
            return Kind.BRANCH
    raise _MayCancel
