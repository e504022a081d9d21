"""An integral is singular just where its derivative is."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import perm

from holoseries.algebra.extensions.towers import together
from holoseries.algebra.fields.balls import is_zero
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ
from holoseries.analytic.growth.contributions import Part, Place, Singularity
from holoseries.germs.analysis.meromorphic.shapes import is_constant
from holoseries.syntax import nodes, tree
from holoseries.syntax.nodes import Node


def has_integral(root: Node) -> bool:
    return any(isinstance(part, nodes.Integral) for part in tree.postorder(root))


def without_integral(root: Node) -> Node | None:
    """The derivative, if the integrals are terms with constant factors."""

    def visit(part: Node, slopes: list[Node | None]) -> Node | None:
        if isinstance(part, nodes.Integral):
            return part.operand
        if not has_integral(part):
            return tree.ZERO if is_constant(part) else nodes.Derivative(part, None)
        known = [slope for slope in slopes if slope and slope is not tree.ZERO]
        constants = list(filter(is_constant, part.operands))
        if None in slopes or not known:
            return None
        if isinstance(part, nodes.Multiply) and len(constants) == len(slopes) - 1:
            return tree.multiply(*constants, *known)
        return tree.add(*known) if isinstance(part, nodes.Add) else None

    return tree.fold(root, visit, lambda part: not isinstance(part, nodes.Add | nodes.Multiply))


def _of_term(power: Element, place: Place, value: Element) -> Iterator[tuple[Place, Element]]:
    exponent, k = place[0] + 1, place[1]
    power, shift, value = together([power, QQ(exponent), value])
    if is_zero(power + shift):
        yield (exponent, k + 1), value / (k + 1)
        return
    for j in range(k + 1):
        yield (exponent, k - j), value * (-1) ** j * perm(k, j) / (power + shift) ** (j + 1)


def _of_part(part: Part) -> dict[Place, Element]:
    total: dict[Place, Element] = {}
    for place, value in part.terms.items():
        for target, term in _of_term(part.power, place, value):
            total[target] = sum(together([total.get(target, QQ.zero), term]))
    return {place: value for place, value in total.items() if not is_zero(value)}


def integrated(singularity: Singularity, side: int) -> Singularity:
    """With respect to x, where dx = side·dt = −side·du/rate."""

    def parts(order: int) -> Sequence[Part]:
        return [
            Part(-side * part.scale / singularity.rate, part.power, _of_part(part))
            for part in singularity.parts(order)
        ]

    return replace(singularity, parts=parts)
