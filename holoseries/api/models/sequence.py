"""A formula in n, or a recurrence of any kind, in named symbols."""

from __future__ import annotations

import warnings
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil

import sympy as sp

from holoseries.algebra.extensions.towers import equal
from holoseries.algebra.polynomials.univariate import integer_roots
from holoseries.api.models.frame import Frame
from holoseries.api.models.model import free_name
from holoseries.api.models.recurrence import NamedRecurrence, initial_values
from holoseries.api.models.series import NamedSeries
from holoseries.errors import InputError, LimitExceeded, Unsupported
from holoseries.germs.definitions import trees
from holoseries.germs.definitions.evaluation import Evaluator
from holoseries.germs.point import ORIGIN
from holoseries.germs.sequences.terms import NoValue, Terms
from holoseries.germs.solving.right_sides import right_side
from holoseries.syntax import tree
from holoseries.syntax.formulas.formula import Formula
from holoseries.syntax.nodes import (
    Apply,
    Call,
    Conditional,
    Node,
    OverRange,
    SequenceFormula,
    Values,
)
from holoseries.syntax.reserved import UNKNOWN, VARIABLE
from holoseries.syntax.values.compiled import Unknown
from holoseries.syntax.values.highest import solved
from holoseries.syntax.values.linear import NotLinear

_NEAR_SINGULARITY = 200
# A formula with no range may lack a value at so many first indices.
_MOST_SKIPPED = 100
# A recurrence without initial values is taken to lack them if so many first terms are 0.
_ZEROS = 8


def _is_elementary(root: Node) -> bool:
    """Whether it holds nothing that only the compiler of formulas in n knows."""
    return not any(
        part.bound_symbols()
        or isinstance(part, Conditional)
        or (isinstance(part, Call) and part.function.discrete)
        for part in tree.postorder(root)
    )


def _is_hypergeometric(linear: NamedRecurrence) -> bool:
    """Whether its right side is a sum of such terms, and the series is best run on their recurrence."""
    if linear.right is tree.ZERO:
        return True
    try:
        leading = right_side(linear.right).annihilator.coefficients[-1]
    except (InputError, Unsupported, LimitExceeded):
        return False
    # That route makes all terms up to the last singular index at once; a formula need not wait.
    return linear.order > 0 or max(integer_roots(leading), default=0) < _NEAR_SINGULARITY


def solution_of(
    linear: NamedRecurrence, values: Values | None, x: sp.Symbol | None = None
) -> NamedSeries:
    """The generating function of a linear recurrence, whatever its right side."""
    if _is_hypergeometric(linear):
        return linear.solution(values, x)
    terms = (
        tree.multiply(factor, Apply(UNKNOWN, tree.add(tree.symbol(VARIABLE), tree.number(shift))))
        for shift, factor in enumerate(linear.coefficient_trees)
    )
    formula = Formula(tree.add(*terms), linear.right, VARIABLE, UNKNOWN, rows_from=linear.start)
    values = linear.values if values is None else values
    sequence = NamedSequence(replace(formula, is_guess=not linear.proved), None)
    try:
        series = sequence.by_terms(values)
    except NoValue as error:
        raise InputError(f"{error}; give an initial value there") from None
    if x is None:
        return series
    taken = formula.difference.symbols.union(*(value.symbols for _, value in values))
    if x.name in {symbol.name for symbol in taken}:
        raise InputError(f"{x} is a parameter of the recurrence, and cannot be the variable")
    return replace(series, frame=Frame(x))


def _terms(sequence: SequenceFormula) -> Terms:
    return Terms(sequence, lambda root: Evaluator(ORIGIN).germ(root))


@dataclass(frozen=True)
class NamedSequence:
    formula: Formula
    linear: NamedRecurrence | None
    """The same, if it is linear with a right side of hypergeometric terms."""

    @staticmethod
    def of_formula(formula: Formula) -> NamedSequence:
        linear = None
        if _is_elementary(formula.difference):
            with suppress(NotLinear, Unsupported):
                linear = NamedRecurrence.of_formula(formula)
        return NamedSequence(formula, linear if linear and _is_hypergeometric(linear) else None)

    @property
    def is_general(self) -> bool:
        """Whether it is a linear equation as a whole: the text picks no solution, nor a later start."""
        if self.linear is None or self.linear.values or self._starts_late(None):
            return False
        try:
            return bool(self.linear.order or self.linear.solution(None))
        except InputError:
            return False

    def _starts_late(self, start: Values | None) -> bool:
        """As a(n + 1) = 2^n does, which says nothing of a(0)."""
        formula = self.formula
        if not self.linear or self.linear.order or start or formula.start:
            return False
        sides = formula.left, formula.right or tree.ZERO
        return (
            formula.rows_from is None and solved(*sides, formula.variable, formula.unknown)[1] > 0
        )

    def solution(self, start: Values | None) -> NamedSeries:
        """Its generating function. `start` takes the place of the text's initial values."""
        try:
            if self.linear and not self._starts_late(start):
                return self.linear.solution(start)
        except InputError:
            # An explicit formula may start late, or have first values that it does not give.
            if self.linear and self.linear.order:
                raise
        try:
            return self.by_terms(start)
        except NoValue as error:
            if self.formula.rows_from is not None:
                raise
            raise InputError(
                f'{error}. State a range, as in "for {self.formula.variable} > {error.index}", '
                "or give an initial value there"
            ) from None

    def by_terms(self, start: Values | None) -> NamedSeries:
        formula = self.formula
        n, a = formula.variable, formula.unknown
        term, shift = solved(formula.left, formula.right or tree.ZERO, n, a)
        term = trees.renamed(term, {n: VARIABLE, a: UNKNOWN})
        values = initial_values(formula) if start is None else start
        stated = None if formula.rows_from is None else Fraction(ceil(formula.rows_from + shift))
        bounds = [*(index for index, _ in values[:1]), *([] if stated is None else [stated])]
        sequence = SequenceFormula(term, values, max(bounds, default=Fraction(0)))
        is_explicit = UNKNOWN not in term.symbols
        if is_explicit and not bounds:
            sequence = _from_first_value(sequence, max(shift, 0))
        _check_gaps(sequence)
        frame = Frame(free_name("xztw", sequence.symbols))
        series = NamedSeries.of(trees.marked(sequence, not formula.is_guess), frame)
        if values and (stated is not None or (is_explicit and start)):
            _check_values(sequence)
        if not values and not is_explicit:
            _check_starts_by_itself(sequence)
        return replace(series, confirmed=formula.confirmed)


def _from_first_value(sequence: SequenceFormula, lowest: int) -> SequenceFormula:
    terms = _terms(sequence)
    for first in range(lowest, lowest + _MOST_SKIPPED):
        try:
            with suppress(LimitExceeded):
                terms.formula(first)
        except InputError:
            continue
        if first:
            warnings.warn(
                f"the formula has no value before index {first}, so the sequence starts there",
                stacklevel=2,
            )
        return SequenceFormula(sequence.term, (), Fraction(first))
    return SequenceFormula(sequence.term, (), Fraction(lowest))


def _check_gaps(sequence: SequenceFormula) -> None:
    """Between the first initial value and the range."""
    given = {index for index, _ in sequence.values}
    gaps = (index + 1 for index in sorted(given) if index + 1 not in given)
    if (gap := next(gaps, sequence.first_row)) < sequence.first_row:
        raise InputError(f"initial values are missing at index {gap}")


def _check_values(sequence: SequenceFormula) -> None:
    """Those inside the range must agree with the formula, where that gives any."""
    terms = _terms(sequence)
    for index, value in terms.given.items():
        if index >= terms.first_row:
            if terms.is_recursive:
                terms.require(index - terms.first)
            try:
                computed = terms.formula(index)
            except (InputError, Unknown):
                continue
            if not equal(computed, value):
                raise InputError(f"the values at index {index} contradict the formula")


def _check_starts_by_itself(sequence: SequenceFormula) -> None:
    """Only an empty sum or a condition can stand for an initial value; a factor n, at 0, does not."""
    terms = _terms(sequence)
    missing = f"initial values are missing at index {terms.first}"
    parts = tree.postorder(sequence.term, lambda part: isinstance(part, OverRange | Conditional))
    if any(isinstance(part, Apply) for part in parts):
        raise InputError(missing)
    # An empty sum would start a convolution with 0, which nobody means.
    if not any(terms.at(place) for place in range(_ZEROS)):
        raise InputError(f"{missing}: without one, the first terms are all 0")
