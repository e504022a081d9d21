"""Whether a difference of series is zero: by its terms, its definition, or its equations."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import product
from math import prod

import sympy as sp

from holoseries.algebra.extensions.towers import equal
from holoseries.algebra.fields.balls import is_zero
from holoseries.algebra.fields.rationals import QQ
from holoseries.errors import HoloseriesError, LimitExceeded, Unsupported
from holoseries.germs.definitions.evaluation import Evaluator
from holoseries.germs.definitions.series import DefinedSeries
from holoseries.germs.local.series import Value, general, germ_of
from holoseries.germs.point import Point
from holoseries.germs.questions.gamma_shifts import with_parameters_for_gammas
from holoseries.germs.questions.numerators import numerator
from holoseries.germs.solving.conditions import trimmed
from holoseries.runtime.lazy import Lazy
from holoseries.syntax import nodes, tree
from holoseries.syntax.nodes import Node

# Most series that differ do so within this many terms.
_GLANCE = 4
# Products of sums are multiplied out up to this many terms.
_MOST_TERMS = 64
# Terms whose orders lie further apart than this are added up apart.
_GAP = 50

Monomial = frozenset[tuple[Node, int]]
"""Factors with their multiplicities."""
Combination = dict[Monomial, Fraction]


def is_zero_series(series: DefinedSeries) -> bool:
    if series.germ.quotient is None:
        if series.ask(lambda reader: any(not is_zero(reader[k]) for k in range(_GLANCE))):
            return False
        definition = series.definition()
        # O(x) − O(x) is not 0.
        if not any(isinstance(part, nodes.Order) for part in tree.postorder(definition)):
            terms = _combination(_with_standard_unknowns(definition))
            if terms and _vanishes_by_shifts(series):
                return True
            if terms and (verdict := _by_numerator(series)) is not None:
                return verdict
            if (verdict := not terms or _by_parts(terms, series)) is not None:
                return verdict
    return _valuation(series) is None


def begin_differently(left: Value, right: Value) -> bool:
    """For two nonzero series with unlike prefactors, whose powers could hide a rational difference."""
    ratio = general(left).prefactor * general(right).prefactor ** QQ(-1)
    gap = (germ_of(left).valuation or 0) - (germ_of(right).valuation or 0)
    return bool(ratio.poles) or not equal(ratio.power, QQ(-gap))


def _valuation(series: DefinedSeries) -> Fraction | None:
    return series.ask(lambda reader: reader.germ.valuation)


def _vanishes_by_shifts(series: DefinedSeries) -> bool:
    """Whether it is 0 for any function with the functional equation of Γ."""

    def split(argument: Node) -> tuple[Node, Fraction]:
        terms = _combination(argument)
        number = terms.pop(frozenset(), Fraction(0))
        return _tree(terms), number

    formula, values = with_parameters_for_gammas(series.definition(), split)
    try:
        for value in values:  # A constant in disguise may have been shifted onto a pole.
            Evaluator(series.point).value(value)
        return bool(values) and is_zero_series(DefinedSeries(Lazy(lambda: formula), series.point))
    except HoloseriesError:
        return False


def _by_numerator(series: DefinedSeries) -> bool | None:
    """A quotient such as tan x has no equation, but its numerator may have one."""
    if series.germ.algebraic or (top := numerator(series.definition())) is None:
        return None
    try:
        terms = _combination(top)
        above = DefinedSeries(Lazy(lambda: _tree(terms)), series.point)
        if not above.germ.holonomic:
            return None
        verdict = not terms or _by_parts(terms, above)
        return _valuation(above) is None if verdict is None else verdict
    except (Unsupported, LimitExceeded):
        return None


def _by_parts(terms: Combination, series: DefinedSeries) -> bool | None:
    """Terms of a high order swell the equation of a sum; those of each range of orders have a small one."""

    def defined(part: Combination) -> DefinedSeries:
        return DefinedSeries(Lazy(lambda: _tree(part)), series.point)

    try:
        orders = series.ask(lambda _: _orders(terms, series.point))
    except Unsupported:  # The terms hold logarithms that cancel in their sum.
        return None
    previous = min(orders.values())
    if series.germ.holonomic and max(orders.values()) <= _GAP + min(previous, Fraction(0)):
        return None
    low: Combination = {}
    try:
        for term in sorted(terms, key=orders.__getitem__):
            if orders[term] > previous + _GAP:
                valuation = _valuation(defined(low))
                if valuation is None:
                    low = {}
                elif valuation < orders[term]:
                    return False
            low[term], previous = terms[term], orders[term]
        return _valuation(defined(low)) is None
    except LimitExceeded:
        if series.germ.holonomic:  # The equation of the whole may be the smaller one.
            return None
        raise


def _orders(terms: Combination, point: Point) -> dict[Monomial, Fraction]:
    """Lower bounds."""
    germ_of = Evaluator(point).germ
    return {term: trimmed(germ_of(_tree({term: c})).expansion)[1] for term, c in terms.items()}


def _with_standard_unknowns(root: Node) -> Node:
    """The unknowns of each system are named by their places, and by how deep systems nest in it."""

    def visit(current: Node, operands: list[tuple[Node, int]]) -> tuple[Node, int]:
        depth = max((below for _, below in operands), default=0)
        current = current.with_operands([operand for operand, _ in operands])
        if not isinstance(current, nodes.FixedPoint):
            return current, depth
        names = tuple(sp.Symbol(f"#y{depth}_{i}") for i in range(len(current.unknowns)))
        changes = dict(
            zip(map(tree.symbol, current.unknowns), map(tree.symbol, names), strict=True)
        )
        images = tuple(tree.replace(image, changes) for image in current.images)
        return nodes.FixedPoint(names, images, current.starts, current.member), depth + 1

    return tree.fold(root, visit)[0]


def _combination(root: Node) -> Combination:
    """The tree as a polynomial in its other nodes. Equal trees are one object, so these can cancel."""

    def visit(current: Node, operands: list[Combination]) -> Combination:
        match current:
            case nodes.Number(value):
                return {frozenset(): value} if value else {}
            case nodes.Guessed():
                return operands[0]
            case nodes.Add():
                return _collected(term for operand in operands for term in operand.items())
            case nodes.Multiply():
                return _product(operands)
            case nodes.Power(_, exponent) if 0 < (times := tree.integer_value(exponent) or 0) < 7:
                return _product([operands[0]] * times)
            case nodes.Power(nodes.Number(value), nodes.Number(exponent)) if exponent == -1:
                return {frozenset(): 1 / value}
            case nodes.Solution() | nodes.RecurrenceSolution() | nodes.FixedPoint():
                return _single(_sorted(current))
        return _single(current.with_operands([_tree(operand) for operand in operands]))

    def is_leaf(current: Node) -> bool:
        """How an equation is written can decide which of its solutions is meant."""
        return isinstance(current, nodes.Solution | nodes.RecurrenceSolution | nodes.FixedPoint)

    return tree.fold(root, visit, is_leaf)


def _single(factor: Node) -> Combination:
    return {frozenset([(factor, 1)]): Fraction(1)}


def _collected(terms: Iterable[tuple[Monomial, Fraction]]) -> Combination:
    total: Combination = {}
    for monomial, coefficient in terms:
        total[monomial] = total.get(monomial, 0) + coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def _product(factors: list[Combination]) -> Combination:
    if sum(len(factor) > 1 for factor in factors) > 1 and prod(map(len, factors)) > _MOST_TERMS:
        factors = [_single(_tree(factor)) if len(factor) > 1 else factor for factor in factors]

    def term(choice: tuple[tuple[Monomial, Fraction], ...]) -> tuple[Monomial, Fraction]:
        powers: Counter[Node] = Counter()
        for monomial, _ in choice:
            powers.update(dict(monomial))
        return frozenset(powers.items()), prod((c for _, c in choice), start=Fraction(1))

    return _collected(map(term, product(*(factor.items() for factor in factors))))


def _tree(terms: Combination) -> Node:
    def term(monomial: Monomial, coefficient: Fraction) -> Node:
        factors = [base if times == 1 else tree.power(base, times) for base, times in monomial]
        number = [tree.number(coefficient)] if coefficient != 1 or not factors else []
        return tree.multiply(*number, *sorted(factors, key=id))

    return tree.add(*sorted((term(*item) for item in terms.items()), key=id) or [tree.ZERO])


def _sorted(root: Node) -> Node:
    """The same tree, with its sums and products flat and in one order."""

    def visit(current: Node, operands: list[Node]) -> Node:
        if not isinstance(current, nodes.Add | nodes.Multiply):
            return current.with_operands(operands)
        kind = type(current)
        flat = (part for o in operands for part in (o.operands if isinstance(o, kind) else [o]))
        return kind(tuple(sorted(flat, key=id)))

    return tree.fold(root, visit)
