"""Guessed equations and series, in named symbols."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

import sympy as sp

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.polynomials.quotients import Quotient
from holoseries.api.models.curve import NamedCurve
from holoseries.api.models.frame import Frame
from holoseries.api.models.model import unknown_beside
from holoseries.api.models.ode import NamedODE
from holoseries.api.models.recurrence import NamedRecurrence, Support
from holoseries.api.models.series import NamedSeries
from holoseries.errors import InputError, LimitExceeded, NotFound, Unsupported
from holoseries.germs.definitions.guesses import Equation, definition_of, tidied
from holoseries.germs.questions.coefficients import progression
from holoseries.guessing import little_data
from holoseries.guessing.data import Data
from holoseries.guessing.guessers import (
    AlgebraicGuesser,
    DifferentialGuesser,
    RationalGuesser,
    RecurrenceGuesser,
)
from holoseries.guessing.search import MARGIN, SHORT_DATA, Guess, Guesser, search
from holoseries.limits import limits
from holoseries.operators.differential import DifferentialOperator
from holoseries.syntax.nodes import (
    DifferentialSolution,
    Guessed,
    Node,
    RecurrenceSolution,
    Solution,
)
from holoseries.syntax.tree import postorder

Guessable = NamedCurve | NamedODE | NamedRecurrence
GuesserKind = type[Guesser[Any]]

# A candidate with less evidence is not worth showing.
_SHOWN_BITS = 4


class Continuation(NamedTuple):
    series: NamedSeries
    equation: Guessable


class Unconfirmed(NotFound):
    """Carries the best candidate up to the layer that can print it."""

    def __init__(self, message: str, candidate: Guessable, missing_terms: int) -> None:
        super().__init__(message)
        self.candidate, self.missing_terms = candidate, missing_terms


def _last_initial_index(node: Node) -> int:
    match node:
        case (
            Solution(start=values)
            | DifferentialSolution(values=values)
            | RecurrenceSolution(values=values)
        ):
            return int(max((index for index, _ in values), default=0))
    return 0


@dataclass
class Guessing:
    """Without a margin, lattice reduction follows linear algebra, and evidence is weighed in bits."""

    data: Data
    x: sp.Symbol
    margin: int | None = None
    _best: tuple[Guess[Equation], int] | None = None

    def _by_linear_algebra(self, kinds: Sequence[GuesserKind]) -> Iterator[Guess[Equation]]:
        return search(self.data, [kind(self.margin) for kind in kinds])

    def _by_lattices(self, kinds: Sequence[GuesserKind]) -> Iterator[Guess[Equation]]:
        if self.margin is not None:
            return
        for found, missing in little_data.candidates(self.data, [kind() for kind in kinds]):
            bits = found.evidence or 0
            if bits >= little_data.ENOUGH_BITS:
                yield found
            elif bits >= _SHOWN_BITS and (
                self._best is None or bits > (self._best[0].evidence or 0)
            ):
                self._best = found, missing

    def equation(self, kind: GuesserKind) -> Guessable:
        for method in (self._by_linear_algebra, self._by_lattices):
            for found in method([kind]):
                return self._named(found)
        if kind is DifferentialGuesser:
            # The recurrence of a sparse series has far fewer unknowns than its equation.
            for found in self._by_lattices([RecurrenceGuesser]):
                with suppress(NotFound, LimitExceeded, InputError, Unsupported):
                    return self._marked(NamedODE.of_series(self._series(found)), found)
        raise self._not_found([kind])

    def continuation(self) -> Continuation:
        """By the simplest equation that the terms confirm."""
        kinds: list[GuesserKind] = [RationalGuesser, AlgebraicGuesser, RecurrenceGuesser]
        kinds.append(DifferentialGuesser)
        undetermined = False
        for method, tried in (self._by_linear_algebra, kinds), (self._by_lattices, kinds[1:3]):
            for found in method(tried):
                try:
                    series = self._series(found)
                except (InputError, Unsupported):
                    undetermined = True
                    continue
                if self._has_terms(series):
                    return Continuation(series, self._named(found))
        if undetermined:
            raise NotFound(
                "an equation fits the terms, but it leaves a later term free; guess_recurrence or guess_ode shows it"
            )
        raise self._not_found(kinds)

    def _series(self, found: Guess[Equation]) -> NamedSeries:
        series = NamedSeries.of(Guessed(definition_of(self.data, found.equation)), Frame(self.x))
        return replace(series, confirmed=found.confirmed, evidence=found.evidence)

    def _has_terms(self, series: NamedSeries) -> bool:
        """The terms satisfy the equation, so after its initial values they cannot leave the series."""
        fixed = max(map(_last_initial_index, postorder(series.defined.definition())))
        field, given = (
            series.germ.field,
            self.data.values[: max(fixed - self.data.offset, 0) + SHORT_DATA],
        )
        values = progression(series.defined, Fraction(self.data.offset), Fraction(1), len(given))
        return all(field(got) == field(want) for got, want in zip(values, given, strict=True))

    @staticmethod
    def _marked(model: Guessable, found: Guess[Equation]) -> Guessable:
        return replace(model, is_guess=True, confirmed=found.confirmed, evidence=found.evidence)

    def _named(self, found: Guess[Equation]) -> Guessable:
        equation, data, x = found.equation, self.data, self.x
        if isinstance(equation, Quotient):
            top, bottom = equation.parts()
            equation = Bivariate(data.field, [-top, bottom]).primitive()
        if isinstance(equation, Bivariate):
            return self._marked(NamedCurve(equation, x, unknown_beside(x, data.field)), found)
        if isinstance(equation, DifferentialOperator):
            return self._marked(NamedODE.of_operator(equation, x, proved=False), found)
        support = Support(Fraction(data.offset))
        return self._marked(
            NamedRecurrence.of_eventual(tidied(data, equation), False, support), found
        )

    def _nearest_miss(self, kinds: Sequence[GuesserKind]) -> tuple[Guess[Equation], int] | None:
        """By the lattices, or else an equation with at least one condition to spare."""
        was_weighed = self.margin is None and self.data.field is QQ
        if was_weighed or len(self.data.values) > SHORT_DATA:
            return self._best
        wanted = MARGIN if self.margin is None else self.margin
        with suppress(LimitExceeded):
            for found in search(self.data, [kind(0) for kind in kinds]):
                return found, max(wanted + 1 - found.confirmed, 1)
        return None

    def _not_found(self, kinds: Sequence[GuesserKind]) -> NotFound:
        message = self._ruled_out(kinds)
        if miss := self._nearest_miss(kinds):
            return Unconfirmed(message, self._named(miss[0]), miss[1])
        return NotFound(message)

    def _ruled_out(self, kinds: Sequence[GuesserKind]) -> str:
        data = self.data
        if not data.views():
            return "too few terms: all are zero, and zeros confirm nothing"
        reasons = [reason for kind in kinds if (reason := kind(self.margin).ruled_out(data))]
        if not reasons:
            return f"too few terms: {len(data.values)} confirm no equation"
        terms = f"these {len(data.values)} terms"
        if len(data.values) > limits.guess_terms:
            terms += f" (the search stops at the limit guess_terms = {limits.guess_terms})"
        return f"nothing is confirmed by {terms}: {'; '.join(reasons)}"
