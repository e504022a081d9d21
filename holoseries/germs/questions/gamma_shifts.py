"""Γ(u + 1) = u·Γ(u), which proves identities that no differential equation can."""

from collections.abc import Callable
from fractions import Fraction
from math import factorial, floor

import sympy as sp

from holoseries.catalogue.factorials import GAMMA, POLYGAMMA, RISING_FACTORIAL
from holoseries.syntax import nodes, tree
from holoseries.syntax.nodes import Node
from holoseries.syntax.reserved import is_reserved

_LONGEST_SHIFT = 100

Split = Callable[[Node], tuple[Node, Fraction]]
"""A sum as its other terms, in a standard form, and its rational term."""


def _is_leaf(current: Node) -> bool:
    if isinstance(current, nodes.Power):
        return tree.integer_value(current.operands[1]) is None
    return not isinstance(current, nodes.Add | nodes.Multiply)


def _step_of_polygamma(order: int, start: Node, shift: int) -> list[Node]:
    scale = tree.number((-1) ** order * factorial(order) * (1 if shift > 0 else -1))
    places = (tree.add(start, tree.number(k)) for k in range(min(shift, 0), max(shift, 0)))
    return [tree.divide(scale, tree.power(place, order + 1)) for place in places]


def with_parameters_for_gammas(root: Node, split: Split) -> tuple[Node, list[Node]]:
    """A formula that the given one is a special case of, and the values that its new parameters stand for."""
    parameters: dict[Node, Node] = {}

    def parameter(value: Node) -> Node:
        return parameters.setdefault(value, tree.symbol(sp.Symbol(f"Γ:{len(parameters)}")))

    def visit(current: Node, operands: list[Node]) -> Node:
        if not _is_leaf(current):
            return current.with_operands(operands)
        if not isinstance(current, nodes.Call) or current.function not in (GAMMA, POLYGAMMA):
            return current
        *orders, argument = current.arguments
        rest, number = split(argument)
        if abs(shift := floor(number)) > _LONGEST_SHIFT or not any(map(is_reserved, rest.symbols)):
            return current
        start = tree.add(rest, tree.number(number - shift))
        if current.function is GAMMA:
            rising = tree.call(RISING_FACTORIAL, start, tree.number(shift))
            return tree.multiply(parameter(tree.call(GAMMA, start)), rising)
        if (order := tree.integer_value(orders[0])) is None:
            return current
        first = parameter(tree.call(POLYGAMMA, *orders, start))
        return tree.add(first, *_step_of_polygamma(order, start, shift))

    return tree.fold(root, visit, _is_leaf), list(parameters)
