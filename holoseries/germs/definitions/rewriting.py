"""Other definitions of the same series, for where the given one cannot be evaluated."""

from collections.abc import Iterator
from contextlib import suppress

import sympy as sp

from holoseries.catalogue.elementary import EXP
from holoseries.catalogue.entry import Algorithm, U
from holoseries.catalogue.factorials import POLYGAMMA
from holoseries.errors import HoloseriesError
from holoseries.germs.definitions.trees import global_tree
from holoseries.symbolic.writing import to_sympy
from holoseries.syntax import indices, nodes, tree
from holoseries.syntax.formulas.from_sympy import tree_of
from holoseries.syntax.nodes import Node
from holoseries.syntax.reserved import VARIABLE, is_reserved
from holoseries.syntax.values.constants import constant_value

_I, _EULER = tree_of(sp.I), tree_of(sp.cos(U) + sp.I * sp.sin(U))


def _is_constant(current: Node) -> bool:
    return current.is_explicit and not any(map(is_reserved, current.symbols))


def _varying_parts(root: Node) -> Iterator[Node]:
    return (part for part in tree.postorder(root, _is_constant) if not _is_constant(part))


def arguments_with_sectors(root: Node) -> Iterator[Node]:
    """Of the functions whose series at infinity hold in some directions only."""
    for part in _varying_parts(root):
        if isinstance(part, nodes.Call):
            function = part.function
            if function.rule is Algorithm.GAMMA or function is POLYGAMMA or sp.oo in function.near:
                for argument in part.arguments:
                    if argument.is_explicit and {*filter(is_reserved, argument.symbols)} == {
                        VARIABLE
                    }:
                        yield argument


def may_branch(root: Node) -> bool:
    """Whether its series on one side of the point need not hold on another, as for √(x²)."""
    return any(
        isinstance(part, nodes.Call)
        or (isinstance(part, nodes.Power) and tree.integer_value(part.operands[1]) is None)
        for part in _varying_parts(root)
    )


def composed_formula(outer: Node, inner: Node) -> Node | None:
    """A composition with its argument written into the outer formula, if the outer series is one.

    An equation, an integral or a reversion names a function near its own point only.
    """
    if not isinstance(outer, nodes.Elsewhere):
        return None
    argument = global_tree(inner, outer.point)

    # The argument may have sums of its own, with the same indices.
    bound = {index for part in tree.postorder(outer.operand) for index in part.bound_symbols()}
    renewed = {index: indices.fresh(indices.name_of(index)) for index in bound}

    def is_leaf(current: Node) -> bool:
        return not (
            current.is_formula
            or isinstance(
                current, nodes.Derivative | nodes.Guessed | nodes.Composition | nodes.Nested
            )
        )

    def visit(current: Node, operands: list[Node | None]) -> Node | None:
        match current, operands:
            case nodes.Symbol(symbol), _ if is_reserved(symbol):
                return argument if symbol == VARIABLE else renewed.get(symbol)
            case nodes.Composition(function), [_, moved]:
                return moved and nodes.Composition(function, moved)
            case nodes.Derivative(), [moved] if moved:
                return tree.divide(nodes.Derivative(moved, None), nodes.Derivative(argument, None))
        known = [operand for operand in operands if operand]
        if is_leaf(current) or isinstance(current, nodes.Reversion) or len(known) < len(operands):
            return None
        return current.with_operands(known)

    return tree.fold(outer.operand, visit, is_leaf)


def with_circular_functions(root: Node) -> Node:
    """With cos u + i·sin u for each exp(iu)."""

    def visit(current: Node, operands: list[Node]) -> Node:
        if (
            isinstance(current, nodes.Call)
            and current.function is EXP
            and not _is_constant(current)
        ):
            (argument,) = operands
            if any(part is _I for part in argument.operands) and isinstance(
                argument, nodes.Multiply
            ):
                angle = tree.multiply(tree.negate(_I), argument)
                return tree.replace(_EULER, {tree.symbol(U): angle})
        if not _is_constant(current):
            return current.with_operands(operands)
        with suppress(HoloseriesError):
            value = to_sympy(constant_value(current))
            turns = {power: _turned(power) for power in value.atoms(sp.exp) if power.has(sp.I)}
            if any(power != image for power, image in turns.items()):
                return tree_of(value.xreplace(turns))
        return current

    return tree.fold(root, visit, _is_constant)


def _turned(power: sp.exp) -> sp.Expr:
    factors = []
    for term in sp.Add.make_args(sp.expand_mul(power.exp)):
        angle = term.coeff(sp.I)
        multiple, unit = angle.as_coeff_Mul(rational=True)
        unit /= multiple.q
        factors.append(
            (sp.cos(unit) + sp.I * sp.sin(unit)) ** multiple.p if angle else sp.exp(term)
        )
    return sp.Mul(*factors)
