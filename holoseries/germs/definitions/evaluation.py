"""From a definition to its germ."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import assert_never

import sympy as sp

from holoseries.algebra.fields.balls import is_zero
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import as_fraction, as_integer
from holoseries.catalogue.elementary import LOG
from holoseries.catalogue.entry import Algorithm, Function, U
from holoseries.errors import InputError, Unsupported
from holoseries.germs.calculus import composition
from holoseries.germs.calculus.arithmetic import hadamard
from holoseries.germs.definitions import equations
from holoseries.germs.definitions.ranges import plainer
from holoseries.germs.definitions.rewriting import (
    arguments_with_sectors,
    composed_formula,
    may_branch,
)
from holoseries.germs.definitions.sums import sum_away_from_zero
from holoseries.germs.definitions.trees import point_of
from holoseries.germs.functions import application
from holoseries.germs.functions.directions import check_off_the_cut
from holoseries.germs.functions.gamma import of_gamma_family
from holoseries.germs.germ import Germ
from holoseries.germs.infinite.continued import of_nested
from holoseries.germs.infinite.expansions import of_range
from holoseries.germs.infinite.scope import Surroundings
from holoseries.germs.local import arithmetic, calculus, exponentials
from holoseries.germs.local.composition import check_turnable, compose, is_composable, may_turn
from holoseries.germs.local.series import Value, germ_of, plain, simplest, unproved
from holoseries.germs.point import ORIGIN, Point
from holoseries.germs.rational import constant
from holoseries.germs.sequences.formulas import of_sequence
from holoseries.germs.solving.supplied import supplied
from holoseries.syntax import nodes, tree
from holoseries.syntax.formulas.from_sympy import tree_of
from holoseries.syntax.nodes import Node
from holoseries.syntax.reserved import VARIABLE
from holoseries.syntax.values.constants import constant_value

# These evaluate their operands themselves: with unknowns bound, at another point, or as constants.
_SELF_CONTAINED = (
    nodes.Solution,
    nodes.FixedPoint,
    nodes.Elsewhere,
    nodes.Inverse,
    nodes.DifferentialSolution,
    nodes.FormalSolution,
    nodes.RecurrenceSolution,
    nodes.SequenceFormula,
    nodes.Sum,
    nodes.Product,
    nodes.Nested,
    nodes.Conditional,
    nodes.Extraction,
)

_rule_tree = lru_cache(maxsize=256)(tree_of)
_ARGUMENTS = sp.symbols("u:4", cls=sp.Dummy)


class Evaluator:
    """Evaluates trees at one point, with germs for some symbols. Each subtree is evaluated once."""

    def __init__(
        self,
        point: Point,
        operands: Sequence[Value] = (),
        bound: Mapping[sp.Symbol, Value] | None = None,
        outer: Evaluator | None = None,
    ) -> None:
        """What holds none of the `bound` symbols is left to `outer`, which may know it already."""
        self.point, self._operands, self._outer = point, operands, outer
        self._own: dict[sp.Symbol, Value] = dict(
            bound or {VARIABLE: composition.from_local(constant(1, 1), point.centre, point.side)}
        )
        self.bound: dict[sp.Symbol, Value] = {**(outer.bound if outer else {}), **self._own}
        self._known: dict[Node, Value] = {}
        self._systems: dict[Node, list[Germ]] = {}

    def germ(self, root: Node, use: str = "an equation, or an infinite sum or product,") -> Germ:
        return plain(self.value(root), use)

    def value(self, root: Node) -> Value:
        if root not in self._known:
            for current in tree.postorder(root, self._is_leaf):
                if current not in self._known:
                    self._known[current] = self._marked(current, self._value(current))
        return self._known[root]

    def _marked(self, current: Node, value: Value) -> Value:
        """A value rests on a guess, or is only asymptotic, if an operand is, whatever shortcut has given it."""
        operands = [self._known[part] for part in current.operands if part in self._known]
        inexact = [operand for operand in operands if germ_of(operand).is_asymptotic]
        is_zeroed = isinstance(current, nodes.Multiply) and germ_of(value).constant == 0
        if inexact and not is_zeroed:
            value = arithmetic.from_asymptotic(value, inexact * isinstance(current, nodes.Add))
        return unproved(value) if value.proved and self._rests_on_guess(current) else value

    def _rests_on_guess(self, current: Node) -> bool:
        if self._is_constant(current) or self._is_outer(current):
            return False
        if not isinstance(current, _SELF_CONTAINED):
            return not all(self._known[operand].proved for operand in current.operands)
        return any(
            isinstance(part, nodes.Guessed)
            or (isinstance(part, nodes.Operand) and not self._operands[part.place].proved)
            for part in tree.postorder(current, lambda part: part.is_explicit)
        )

    def _is_constant(self, current: Node) -> bool:
        return current.is_explicit and current.symbols.isdisjoint(self.bound)

    def _is_outer(self, current: Node) -> bool:
        return self._outer is not None and current.symbols.isdisjoint(self._own)

    def _is_leaf(self, current: Node) -> bool:
        return (
            current in self._known
            or isinstance(current, _SELF_CONTAINED)
            or self._is_constant(current)
            or self._is_outer(current)
        )

    def _value(self, current: Node) -> Value:
        """Of a leaf, or of a node whose operands are known."""
        if self._outer and self._is_outer(current):
            return self._outer.value(current)
        if self._is_constant(current):
            return constant(constant_value(current))
        known = self._known
        match current:
            case nodes.Number() | nodes.Constant() | nodes.IndexedRoot():
                raise Unsupported("a numbered root of a polynomial must be a constant")
            case nodes.Symbol(symbol):
                return self.bound[symbol]
            case nodes.Operand(place):
                return self._operands[place]
            case nodes.Add(terms):
                return arithmetic.add([known[term] for term in terms])
            case nodes.Multiply(factors):
                return arithmetic.multiply([known[factor] for factor in factors])
            case nodes.Power(base, exponent):
                return self._power(known[base], simplest(known[exponent]))
            case nodes.Call(function, arguments):
                return self._call(function, [known[argument] for argument in arguments])
            case nodes.Derivative(operand):
                return self._stretched(calculus.derivative(known[operand]), 1)
            case nodes.Integral(operand):
                return calculus.integral(self._stretched(known[operand], -1))
            case nodes.Order(operand):
                return application.order_term(self.germ(operand, "O(…)"))
            case nodes.Reversion(operand):
                return self._reversion(self.germ(operand, "reversion"))
            case nodes.Hadamard(left, right):
                return hadamard(*(self.germ(side, "a Hadamard product") for side in (left, right)))
            case nodes.Composition(outer, inner):
                return self._composition(outer, inner)
            case nodes.Apply(unknown, argument) if unknown in self.bound:
                local = self._local(self.germ(argument))
                return composition.compose(plain(self.bound[unknown]), local)
            case nodes.Apply():
                raise InputError("the formula applies a function that it does not define")
            case nodes.Sum() | nodes.Product():
                other = plainer(current, self._surroundings, self.value)
                return self.value(other) if other else of_range(current, self._surroundings)
            case nodes.Nested():
                return of_nested(current, self._surroundings)
            case nodes.Conditional(test, then, otherwise):
                return self.value(then if is_zero(self._number(test)) else otherwise)
            case nodes.Extraction():
                return self._extraction(current)
            case nodes.SequenceFormula():
                return of_sequence(current, self._germ_at_zero)
            case nodes.Elsewhere(operand, point):
                return self._at(point_of(point)).value(operand)
            case nodes.Inverse(operand, point):
                return self._inverse(operand, point_of(point))
            case nodes.Guessed(operand):
                return unproved(known[operand])
            case nodes.Supplied(supplier):
                return supplied(supplier)
            case nodes.Solution():
                return equations.of_equation(current, self.point, self._with_unknowns)
            case nodes.DifferentialSolution():
                return equations.of_differential_equation(current, self.point, self.germ)
            case nodes.FormalSolution():
                return equations.of_beginning(current, self.point)
            case nodes.Mirrored():
                raise InputError("a point stands where a series is expected")
            case nodes.RecurrenceSolution():
                return equations.of_recurrence(current)
            case nodes.FixedPoint():
                return self._member(current)
        assert_never(current)

    def _with_unknowns(self, unknowns: Mapping[sp.Symbol, Germ]) -> Callable[[Node], Germ]:
        return (Evaluator(self.point, self._operands, unknowns, self) if unknowns else self).germ

    @property
    def _surroundings(self) -> Surroundings:
        return Surroundings(
            self._with_unknowns, self._germ_at_zero, self.bound.keys(), self.point.is_origin
        )

    def _germ_at_zero(self, root: Node) -> Germ:
        return Evaluator(ORIGIN, self._operands).germ(root)

    def _number(self, root: Node) -> Element:
        value = self.germ(root).constant
        if value is None:
            raise Unsupported("a condition, or the exponent in [t^n], cannot hold the variable")
        return value

    def _extraction(self, current: nodes.Extraction) -> Germ:
        if not current.operand.symbols.isdisjoint(self.bound):
            raise Unsupported("a coefficient is taken only of what is free of the outer variable")
        exponent = as_fraction(self._number(current.exponent))
        if exponent is None:
            raise InputError("the exponent in [t^n] must be a rational number")
        inner = tree.replace(current.operand, {current.variable: tree.symbol(VARIABLE)})
        germ = self._germ_at_zero(inner)
        return replace(constant(germ.expansion[exponent]), proved=germ.proved)

    def _at(self, point: Point) -> Evaluator:
        return self if point.is_same(self.point) else Evaluator(point, self._operands)

    def _local(self, germ: Germ) -> Germ:
        return composition.to_local(germ, self.point.centre, self.point.side)

    def _stretched(self, value: Value, times: int) -> Value:
        """Times that power of the derivative of the local variable."""
        sign, exponent = self.point.slope
        if (sign, exponent) == (1, 0):
            return value
        return arithmetic.multiply([value, constant(sign, exponent * times)])

    def _power(self, base: Value, exponent: Value) -> Value:
        fixed = exponent.constant if isinstance(exponent, Germ) else None
        if fixed is None or as_integer(fixed) is None:
            check_off_the_cut(LOG.cut, base)
        if fixed is not None:
            return exponentials.power(base, fixed)
        logarithm = exponentials.logarithm(base)
        return exponentials.exponential(arithmetic.multiply([exponent, logarithm]))

    def _call(self, function: Function, arguments: Sequence[Value]) -> Value:
        *parameters, argument = map(simplest, arguments)
        values = [value.constant if isinstance(value, Germ) else None for value in parameters]
        if all(value is not None for value in values):
            return application.apply(function, values, argument, self._substitute)
        if function.rule is Algorithm.GAMMA:
            return of_gamma_family(function, [*parameters, argument])
        if function.of_series is None:
            raise Unsupported(f"only the last argument of {function.name} may hold the variable")
        bound = dict(zip(_ARGUMENTS, [*parameters, argument], strict=False))
        # An integer is given as itself, since a degree decides what the formula is.
        wholes = [None if value is None else as_integer(value) for value in (*values, None)]
        written = (u if n is None else sp.Integer(n) for u, n in zip(bound, wholes, strict=True))
        return Evaluator(self.point, bound=bound).value(_rule_tree(function.of_series(*written)))

    def _substitute(self, formula: sp.Expr, argument: Value) -> Value:
        return Evaluator(self.point, bound={U: argument}).value(_rule_tree(formula))

    def _composition(self, outer: Node, inner: Node) -> Value:
        series, argument = simplest(self.value(outer)), simplest(self.value(inner))
        is_plain = isinstance(series, Germ) and isinstance(argument, Germ)
        is_variable = is_plain and germ_of(argument).quotient == constant(1, 1).quotient
        if isinstance(outer, nodes.SequenceFormula) and is_variable:
            return series  # It keeps its recurrence, and its way to far terms.
        if not is_composable(series, argument):
            if isinstance(outer, nodes.RecurrenceSolution) and is_plain:
                moved = sum_away_from_zero(outer, germ_of(series), inner, germ_of(argument))
                return self.value(moved)
            is_rational = is_plain and germ_of(series).quotient is not None
            if not is_rational and (formula := composed_formula(outer, inner)):
                return self.value(formula)
        elif may_branch(outer) and may_turn(argument):
            if formula := composed_formula(outer, inner):
                return self.value(formula)
            if isinstance(outer, nodes.Elsewhere):
                value = self._at(point_of(outer.point)).value
                check_turnable(series, map(value, arguments_with_sectors(outer)))
        return compose(series, argument)

    def _reversion(self, germ: Germ) -> Germ:
        if not self.point.is_origin:
            raise Unsupported("a formula with a reversion is expanded at 0 only, from the right")
        if not composition.tends_to_zero(germ):
            raise InputError("in a formula, only a series that tends to 0 is reverted")
        return composition.revert(germ)

    def _inverse(self, operand: Node, source: Point) -> Germ:
        """The inverse function of a series at `source`, whose value there is this evaluator's point."""
        local = self._local(self._at(source).germ(operand, "reversion"))
        return composition.from_local(composition.revert(local), source.centre, source.side)

    def _member(self, current: nodes.FixedPoint) -> Germ:
        system = nodes.FixedPoint(current.unknowns, current.images, current.starts, 0)
        if system not in self._systems:
            self._systems[system] = equations.of_system(system, self.point, self._with_unknowns)
        return self._systems[system][current.member]
