"""A definition as an explicit formula: sums, products, constant powers, and calls with ball routines."""

from collections.abc import Sequence
from functools import lru_cache

import sympy as sp

from holoseries.algebra.fields import balls
from holoseries.algebra.fields.rationals import as_fraction
from holoseries.algebra.numerics.jets import avoids_cut
from holoseries.catalogue.elementary import EXP, LOG
from holoseries.catalogue.entry import Algorithm, Antiderivative, Equation, Formula, Function, U
from holoseries.catalogue.factorials import BINOMIAL, GAMMA, RISING_FACTORIAL
from holoseries.errors import Unsupported
from holoseries.germs.analysis.formulas.guards import guarded, is_constant
from holoseries.germs.calculus import sides
from holoseries.germs.calculus.composition import value_at_point
from holoseries.germs.definitions.evaluation import Evaluator
from holoseries.germs.definitions.ranges import written_out
from holoseries.germs.definitions.rewriting import composed_formula
from holoseries.germs.definitions.trees import global_tree, point_of, point_tree
from holoseries.germs.germ import Germ
from holoseries.germs.local.composition import is_composable
from holoseries.germs.local.series import Value, germ_of, simplest
from holoseries.germs.point import Point
from holoseries.symbolic.writing import to_sympy
from holoseries.syntax import nodes, tree
from holoseries.syntax.formulas.from_sympy import tree_of
from holoseries.syntax.nodes import Node
from holoseries.syntax.reserved import VARIABLE
from holoseries.syntax.values.constants import constant_value

# Balls are computed by recursion, and thousands of times over.
_DEPTH, _NODES, _TERMS = 100, 3000, 100
_X = tree.symbol(VARIABLE)

_IN_LOGARITHMS = {
    sp.asin: -sp.I * sp.log(sp.I * U + sp.sqrt(1 - U**2)),
    sp.acos: sp.pi / 2 + sp.I * sp.log(sp.I * U + sp.sqrt(1 - U**2)),
    sp.asinh: sp.log(U + sp.sqrt(1 + U**2)),
    sp.acosh: sp.log(U + sp.sqrt(U - 1) * sp.sqrt(U + 1)),
}


def explicit(definition: Node, point: Point) -> Node:
    """With principal values, it is the series for small t > 0."""
    return _checked(_Writer(point).written(_checked(definition)))


def _checked(root: Node) -> Node:
    depths: dict[Node, int] = {}
    for part in tree.postorder(root):
        depths[part] = 1 + max((depths[operand] for operand in part.operands), default=0)
        if depths[part] > _DEPTH or len(depths) > _NODES:
            raise Unsupported("the formula is too large to be followed along a path")
    return root


def _at(template: sp.Expr, argument: Node) -> Node:
    return tree.replace(tree_of(template), {tree.symbol(U): argument})


def _number(current: Node) -> Node:
    """A constant, written out if it is rational."""
    fraction = as_fraction(constant_value(current))
    return current if fraction is None else tree.number(fraction)


def _in_sympy(parameters: Sequence[Node]) -> list[sp.Expr]:
    return [to_sympy(constant_value(parameter)) for parameter in parameters]


class _Writer:
    def __init__(self, point: Point) -> None:
        self._point = point
        self._known: dict[Node, Node] = {}

    def written(self, current: Node) -> Node:
        if current not in self._known:
            self._known[current] = self._written(current)
        return self._known[current]

    def _written(self, current: Node) -> Node:
        match current:
            case _ if current is _X or (current.is_explicit and is_constant(current)):
                return current
            case nodes.Add() | nodes.Multiply():
                return current.with_operands([self.written(part) for part in current.operands])
            case nodes.Power(base, exponent):
                base, exponent = self.written(base), self.written(exponent)
                if is_constant(exponent):
                    return tree.power(base, _number(exponent))
                return tree.call(EXP, tree.multiply(exponent, tree.call(LOG, base)))
            case nodes.Call(function, arguments):
                return self._call(function, [self.written(part) for part in arguments])
            case nodes.Sum() | nodes.Product():
                first, last = (tree.integer_value(end) for end in (current.first, current.last))
                if first is not None and last is not None and 0 <= last - first < _TERMS:
                    return _checked(self.written(written_out(current, range(first, last + 1))))
            case nodes.Guessed(operand):
                return self.written(operand)
            case nodes.Elsewhere(operand, point) if point_of(point).is_same(self._point):
                return self.written(operand)
            case nodes.Derivative(operand):
                return _checked(derivative(self.written(operand)))
            case nodes.Composition(outer, inner):
                return _checked(self._composition(outer, inner))
        raise Unsupported("the series is not given by an explicit formula")

    def _call(self, function: Function, arguments: Sequence[Node]) -> Node:
        *parameters, argument = arguments
        if all(map(is_constant, arguments)):
            return tree.call(function, *arguments)
        if function in (BINOMIAL, RISING_FACTORIAL):
            return _in_gamma(function, *arguments)
        if not all(map(is_constant, parameters)):
            raise Unsupported(
                f"{function.name} has no values here with the variable in a parameter"
            )
        parameters = [_number(parameter) for parameter in parameters]
        rule = function.rule_for(_in_sympy(parameters))
        if isinstance(rule, Formula):
            return self.written(_at(rule.expression, argument))
        if isinstance(rule, Equation) and rule.diverges and rule.degree is None:
            raise Unsupported("the formula holds a divergent series")
        lower = map(tree.integer_value, parameters[function.lists[0] :] if function.lists else ())
        is_ambiguous = any(n is not None and n <= 0 for n in lower)
        if function.ball is None or rule in (None, Algorithm.ABSOLUTE_VALUE) or is_ambiguous:
            raise Unsupported(f"{function.name} is not continued by its formula")
        return tree.call(function, *parameters, argument)

    def _composition(self, outer: Node, inner: Node) -> Node:
        point = point_of(outer.point) if isinstance(outer, nodes.Elsewhere) else self._point
        formula, argument = _Writer(point).written(outer), self.written(inner)
        branching = [
            part
            for _, guard in guarded(formula)
            for part in ((guard.base,) if guard.base else guard.cuts)
        ]
        if branching:
            there = Evaluator(point)
            series = simplest(there.value(outer))
            local = simplest(Evaluator(self._point).value(inner))
            if not is_composable(series, local):
                moved = None if germ_of(series).quotient else composed_formula(outer, inner)
                if moved is None:
                    raise Unsupported("the branch of a composition is not that of its formula")
                return self.written(moved)
            # The outer formula is its series to the right of the point, but maybe not all around it.
            if not (_is_positive(local) or all(_is_off_cut(there.value(b)) for b in branching)):
                raise Unsupported("the branch of a composition may not be that of its formula")
        return tree.replace(formula, {_X: global_tree(argument, point_tree(point))})


def _in_gamma(function: Function, first: Node, second: Node) -> Node:
    if function is RISING_FACTORIAL:
        return tree.divide(tree.call(GAMMA, tree.add(first, second)), tree.call(GAMMA, first))
    top, *bottom = (
        tree.call(GAMMA, tree.add(part, tree.ONE))
        for part in (first, second, tree.subtract(first, second))
    )
    return tree.multiply(top, *(tree.power(part, -1) for part in bottom))


def _is_positive(value: Value) -> bool:
    if not isinstance(value, Germ) or value.first_index is None or not sides.is_real(value):
        return False
    return balls.real_sign(value.expansion.stream[value.first_index]) > 0


def _is_off_cut(value: Value) -> bool:
    first = value_at_point(value) if isinstance(value, Germ) else None
    return first is not None and avoids_cut(balls.enclose(first))


@lru_cache(maxsize=4096)
def derivative(formula: Node) -> Node:
    """Of an explicit formula, as another."""
    match formula:
        case _ if is_constant(formula):
            return tree.ZERO
        case nodes.Add(terms):
            return tree.add(*(derivative(term) for term in terms if not is_constant(term)))
        case nodes.Multiply(factors):
            moving = (k for k, factor in enumerate(factors) if not is_constant(factor))
            return tree.add(
                *(
                    tree.multiply(*factors[:k], derivative(factors[k]), *factors[k + 1 :])
                    for k in moving
                )
            )
        case nodes.Power(base, exponent):
            if exponent is tree.ZERO:
                return tree.ZERO
            lower = tree.power(base, _number(tree.subtract(exponent, tree.ONE)))
            return tree.multiply(exponent, lower, derivative(base))
        case nodes.Call(function, (*parameters, argument)):
            slope = tree.replace(_slope(function, tuple(parameters)), {_X: argument})
            return tree.multiply(slope, derivative(argument))
    return tree.ONE


@lru_cache(maxsize=256)
def _slope(function: Function, parameters: tuple[Node, ...]) -> Node:
    if isinstance(function.rule, Antiderivative):
        template = function.rule.derivative
    else:
        template = sp.diff(function(*_in_sympy(parameters), U), U)
    return _Writer(Point(None)).written(_at(template, _X))


def in_logarithms(formula: Node) -> Node:
    """With logarithms for the inverse functions, so that they can be followed across their cuts."""

    def visit(current: Node, operands: list[Node]) -> Node:
        if is_constant(current):
            return current
        if isinstance(current, nodes.Call) and isinstance(current.function.rule, Antiderivative):
            template = current.function.rule.continuation.logarithms
            template = template or _IN_LOGARITHMS[current.function.symbolic]
            written = _Writer(Point(None)).written(_at(template, _X))
            return tree.replace(written, {_X: operands[0]})
        return current.with_operands(operands)

    return tree.fold(formula, visit, is_constant)
