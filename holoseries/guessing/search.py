"""The search over orders and degrees that the guessers share."""

from __future__ import annotations

import heapq
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from holoseries.algebra.fields.interface import Element
from holoseries.algebra.linear.hermite_pade import Columns, Problem, Terms
from holoseries.guessing.data import Data
from holoseries.limits import limits
from holoseries.operators.recurrence import RecurrenceOperator

T = TypeVar("T")

MARGIN = 6
# Up to this many values are searched in one go; more, in heads that double from the first.
SHORT_DATA = 80
_FIRST_HEAD = 48


@dataclass(frozen=True)
class Guess(Generic[T]):
    equation: T
    unknowns: int
    confirmed: int
    """The conditions met beyond those that fix the unknowns."""
    evidence: int | None = None
    """In bits, for an equation that the count of conditions does not confirm."""


@dataclass(frozen=True)
class Candidate(Generic[T]):
    """An equation that fits all the values modulo a prime. The exact check waits until it is wanted."""

    unknowns: int
    check: Callable[[], Guess[T] | None]

    @cached_property
    def guess(self) -> Guess[T] | None:
        return self.check()


class Guesser(ABC, Generic[T]):
    """One kind of equation. `order` counts its terms; the degree is as high as the data allow."""

    name: str
    least_degree = 0
    least_lattice_order = 1
    lowers = True
    """Whether a lower order makes a better answer."""

    def __init__(self, margin: int | None = None) -> None:
        self.margin = margin
        # The search comes back to the same problems, and many of them show the same relation.
        self._problems: dict[tuple[Terms, int], Problem] = {}
        self._fitting: dict[tuple[Terms, int, tuple[int, ...]], bool] = {}

    def most_unknowns(self, conditions: int) -> int:
        """By default, the conditions must outnumber the unknowns by six, and by a quarter of them."""
        if self.margin is None:
            return min(conditions - MARGIN, 4 * conditions // 5)
        return conditions - self.margin

    @abstractmethod
    def rows(self, length: int, order: int) -> range:
        """The conditions that `length` values put on an equation."""

    @abstractmethod
    def columns(self, length: int, order: int) -> Columns:
        """The series that the unknown coefficients multiply."""

    @abstractmethod
    def equation(self, data: Data, weights: list[Element], order: int) -> T | None:
        """The equation that the weights stand for, if it fits every value exactly."""

    def free_indices(self, equation: T) -> Sequence[Fraction | int]:
        """The exponents at which the equation accepts any coefficient."""
        return ()

    def recurrence(self, equation: T) -> RecurrenceOperator | None:
        """For the coefficients, by their exponents, if the equation is linear."""
        return None

    def skips_terms(self, equation: T, data: Data) -> bool:
        """Whether it says nothing of the first value."""
        return False

    def views(self, data: Data) -> list[Data]:
        return data.views()

    def degree(self, length: int, order: int) -> int:
        """The highest degree that `length` values can confirm."""
        return self.most_unknowns(len(self.rows(length, order))) // (order + 1) - 1

    def orders(self, length: int) -> Iterator[int]:
        """For short data all; for long data those that no higher order matches in degree."""
        order = 1
        while (degree := self.degree(length, order)) >= self.least_degree:
            if length <= _FIRST_HEAD or self.degree(length, order + 1) < degree:
                yield order
            order += 1

    def _problem(self, data: Data, order: int) -> Problem:
        if (key := (data.terms, order)) not in self._problems:
            length = len(data.values)
            rows = self.rows(length, order)
            width = max(self.most_unknowns(len(rows)), 0)
            self._problems[key] = Problem(data.terms, self.columns(length, order), rows, width)
        return self._problems[key]

    def _fits_modulo_prime(self, problem: Problem, data: Data, order: int) -> bool:
        """Whether the later values agree with the modular solution; if not, the exact one is spared."""
        image, weights = data.terms.image, problem.sketch or []
        # A later value may have the head's prime in its denominator.
        if image.modulus() != problem.terms.image.modulus():
            return True
        if self.lowers:  # The solution may not need its order.
            parts = order + 1
            order = max(j % parts for j, weight in enumerate(weights) if weight)
            weights = [weight for j, weight in enumerate(weights) if j % parts <= order]
        if (key := (data.terms, order, tuple(weights))) not in self._fitting:
            self._fitting[key] = self._problem(data, order).holds(weights, image)
        return self._fitting[key]

    def _plausible(self, data: Data, order: int) -> Problem | None:
        """The problem of this order, if modulo a prime it has a solution with conditions to spare."""
        problem = self._problem(data, order)
        if not (problem.width and problem.sketch):
            return None
        return problem if len(problem.sketch) <= self.most_unknowns(problem.conditions) else None

    def _checked(self, problem: Problem, data: Data, order: int) -> Guess[T] | None:
        """The exact solution of a problem on the first values, if all the data confirm it."""
        weights, conditions = problem.solve(), problem.conditions
        if weights is None or len(weights) > self.most_unknowns(conditions):
            return None
        equation = self.equation(data, weights, order)
        if equation is None:
            return None
        # An equation can excuse any one term, so an excuse among the last few is confirmed by nothing.
        last_few = data.end - (MARGIN if self.margin is None else 0) * data.step
        if any(last_few <= index < data.end for index in self.free_indices(equation)):
            return None
        conditions += len(self.rows(len(data.values), order)) - len(problem.rows)
        return Guess(equation, len(weights), conditions - len(weights) + 1)

    def attempt(self, data: Data, length: int) -> Guess[T] | None:
        """The equation of least order, if the first `length` values show any."""
        guesses = (candidate.guess for candidate in self.candidates(data, length, thorough=True))
        return next(filter(None, guesses), None)

    def candidates(self, data: Data, length: int, thorough: bool) -> Iterator[Candidate[T]]:
        """Those that the first `length` values show, from the least order up to the first that holds.

        Unless `thorough`, only orders that double are tried: an equation has multiples of most shapes.
        """
        for order, problem in self._plausible_problems(data, length, thorough):
            if not self._fits_modulo_prime(problem, data, order):
                continue
            check = partial(self._checked, problem, data, order)
            candidate = Candidate(len(problem.sketch or []), check)
            # While checks are cheap, only the true equations compete.
            if len(data.values) > limits.guess_terms or candidate.guess:
                yield candidate
            if candidate.guess:
                return

    def _plausible_problems(
        self, data: Data, length: int, thorough: bool
    ) -> Iterator[tuple[int, Problem]]:
        head, next_order = data.head(length), 0
        for order in self.orders(len(head.values)):
            if order < next_order:
                continue
            if not thorough:
                next_order = 2 * order
            if problem := self._plausible(head, order):
                problems = {order: problem} | self._lower(data, len(head.values), order)
                yield from sorted(problems.items())

    def _lower(self, data: Data, length: int, order: int) -> dict[int, Problem]:
        """The plausible problems of ever lower orders, which take more terms."""
        head, longest = data.head(length), min(len(data.values), limits.guess_terms, 4 * length)
        problems = {}
        while order > 1 and self.lowers:
            if problem := self._plausible(head, order - 1):
                order -= 1
                problems[order] = problem
            elif len(head.values) < longest:
                head = data.head(longest)
            else:
                break
        return problems

    def ruled_out(self, data: Data) -> str:
        """The largest shapes that a search without result has tried, in words; empty if none."""
        length = min(max(len(view.values) for view in self.views(data)), limits.guess_terms)
        shapes = [(order, self.degree(length, order)) for order in self.orders(length)]
        if not shapes:
            return ""
        corners = [
            (order, degree)
            for (order, degree), (_, next_degree) in pairwise(shapes)
            if next_degree < degree
        ]
        listed = ", ".join(f"({order}, {degree})" for order, degree in [*corners[:4], shapes[-1]])
        return f"no {self.name} within {listed}"


class _Stage(NamedTuple):
    length: int
    thorough: bool
    main_views: bool = True
    other_views: bool = False

    def includes(self, view: Data) -> bool:
        return self.main_views if view.is_main else self.other_views


def _stages(longest: int) -> Iterator[_Stage]:
    """Cheap searches first, so that a small equation costs little however many values there are."""
    if longest <= SHORT_DATA:
        yield _Stage(longest, thorough=True, other_views=True)
        return
    length = _FIRST_HEAD
    while 3 * length < 2 * longest:
        yield _Stage(length, thorough=False)
        length *= 2
    yield _Stage(longest, thorough=False)
    yield _Stage(longest, thorough=True)
    yield _Stage(SHORT_DATA, thorough=True, main_views=False, other_views=True)


def search(data: Data, guessers: Sequence[Guesser[T]]) -> Iterator[Guess[T]]:
    """Equations that fit all the data: from ever longer heads of it, and simplest first for each."""
    views = [(guesser, view) for guesser in guessers for view in guesser.views(data)]
    longest = max((len(view.values) for _, view in views), default=0)
    for stage in _stages(min(longest, limits.guess_terms)):
        attempts = (
            guesser.candidates(view, stage.length, stage.thorough)
            for guesser, view in views
            if stage.includes(view)
        )
        for candidate in heapq.merge(*attempts, key=lambda candidate: candidate.unknowns):
            if candidate.guess:
                yield candidate.guess
