"""Nodes that take their coefficients from outside, or from themselves."""

from collections.abc import Callable, Sequence

from holoseries.algebra import truncated
from holoseries.algebra.fields import Element, Field, Polynomial
from holoseries.algebra.rationals import field_of
from holoseries.operators.unrolling import Holonomic
from holoseries.streams.stream import Circular, Demands, Operation, Stream


class Rational(Stream):
    """top/bottom in lowest terms, for a bottom that is not constant."""

    def __init__(self, top: Polynomial, bottom: Polynomial) -> None:
        super().__init__(field_of(top))
        self.top, self.bottom = top, bottom

    def extend(self, count: int) -> Demands:
        self.store(truncated.quotient(self.top, self.bottom, count), count)
        yield from ()

    def has_term_from(self, index: int) -> bool:
        return True


class Called(Stream):
    """Coefficient k is function(k). The function may read this stream's earlier coefficients."""

    prefers_blocks = False

    def __init__(
        self,
        field: Field,
        function: Callable[[int], Element],
        ends: Callable[[int], bool | None] | None = None,
    ) -> None:
        super().__init__(field)
        self.function, self._has_term_from = function, ends

    def extend(self, count: int) -> Demands:
        for index in range(self.known, count):
            self.append(self.function(index))
        yield from ()

    def has_term_from(self, index: int) -> bool | None:
        return self._has_term_from(index) if self._has_term_from else None


class Unrolled(Stream):
    """The terms of a recurrence."""

    def __init__(self, sequence: Holonomic) -> None:
        super().__init__(sequence.field)
        self.sequence = sequence

    def extend(self, count: int) -> Demands:
        known = self.known
        window = [self.at(k) for k in range(max(known - self.sequence.order, 0), known)]
        for _, value in zip(range(known, count), self.sequence.run(known, window), strict=False):
            self.append(self.field(value))
        yield from ()


class Unknown(Stream):
    """A series defined in terms of itself. Until `definition` is set it has its prefix alone."""

    def __init__(self, field: Field, prefix: Sequence[Element]) -> None:
        super().__init__(field)
        self.unknowns = frozenset([self])
        self.definition: Stream | None = None
        for term in prefix:
            self.append(field(term))

    def extend(self, count: int) -> Demands:
        if self.definition is None:
            raise Circular
        for index in range(self.known, count):
            yield self.definition, index + 1
            self.append(self.definition.at(index))


class Solved(Operation):
    """An unknown of a finished definition, as the series outside that definition see it."""

    def __init__(self, unknown: Unknown, system: Sequence[Unknown]) -> None:
        super().__init__(unknown.field, unknown)
        parts = (member.definition.unknowns for member in system if member.definition)
        self.unknowns, self.prefers_blocks = frozenset().union(*parts) - set(system), False

    def term(self, index: int) -> Element:
        return self.operands[0].at(index)
