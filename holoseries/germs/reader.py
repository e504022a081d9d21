"""Reading a germ's coefficients: from its stream at first, then from its recurrence."""

from collections import deque
from collections.abc import Iterator
from itertools import islice

from holoseries.algebra.extensions.sizes import bits_of
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ
from holoseries.germs.germ import Germ
from holoseries.limits import limits
from holoseries.operators.forecast import watched
from holoseries.operators.unrolling import Holonomic
from holoseries.runtime.lock import LOCK
from holoseries.streams.stream import WIDE, Stream

# Within this many terms of those kept, walking on is cheaper than a leap.
_WALK = 5000
# The same where the terms are not rational, and a step costs more.
_SHORT_WALK = 1000
# So many terms of a branch over a number field never wait for its recurrence.
_FIRST_TERMS = 32
# So many terms of a sparse series are cheaper than its recurrence.
_SPARSE_TERMS = 1000
# The terms kept from a recurrence are dropped when they would pass about so many bits.
_KEPT_BITS = 2**31


class Formulated(Stream):
    """A stream whose terms a formula gives, each in a field of its own."""

    prefers_blocks = multiplies = False
    is_direct: bool
    """Whether the formula is a shorter way to a term than any recurrence."""

    def term(self, index: int) -> Element:
        """Without those before it, where the formula allows."""
        raise NotImplementedError

    def terms(self, start: int, stop: int) -> Iterator[Element]:
        raise NotImplementedError


class Reader:
    """Values are field elements or, from a recurrence over the rationals, GMP's numbers.

    Those of `values` may also be `Unreduced`.
    """

    def __init__(self, germ: Germ) -> None:
        self.germ, self.stream = germ, germ.expansion.stream
        self.formula = self.stream if isinstance(self.stream, Formulated) else None
        self._pick = self.formula.term if self.formula else self.stream.pick
        self._walk = _WALK if germ.field is QQ else _SHORT_WALK
        self._first = 0
        self._kept: list[Element] = []
        self._source: Iterator[Element] | None = None

    def skips_to(self, index: int) -> bool:
        """Whether the series is so sparse that few terms lead to this one."""
        stream = self.stream
        return stream.is_sparse and stream.spacing >= max(WIDE, index // _SPARSE_TERMS)

    def _is_past_switch(self, index: int) -> bool:
        germ = self.germ
        if germ.switch is None or index >= germ.switch:
            return germ.switch is not None
        # A branch's terms cost more in a larger field, but the recurrence of its curve does not.
        return (
            index >= max(germ.switch // germ.field.degree, _FIRST_TERMS)
            and germ.is_given
            and germ.algebraic is not None
            and not germ.field.generators
            and germ.algebraic.curve().polynomial.field is QQ
        )

    def recurrence_for(self, index: int) -> Holonomic | None:
        """The recurrence, if there is one and it is the cheaper way to this coefficient."""
        if not self._is_past_switch(index) or self.skips_to(index):
            return None
        if self.formula and self.formula.is_direct:
            return None
        with LOCK:
            return self.germ.sequence_if_any

    def _is_picked(self, start: int, stop: int) -> bool:
        """Whether a stretch of a sparse series is short beside the way to it."""
        return 2 * start > stop and self.stream.is_sparse

    def is_far(self, index: int) -> bool:
        return index > _WALK + max(self.stream.known, self._first + len(self._kept))

    def _run(self, sequence: Holonomic, start: int) -> Iterator[Element]:
        known = min(self.stream.known, start)
        if start - known > self._walk:
            return sequence.run(start, sequence.window_before(start))
        window = [
            sequence.field(self.stream.at(k)) for k in range(max(known - sequence.order, 0), known)
        ]
        values = sequence.run(known, window)
        deque(watched(values, known, start - known), 0)
        return values

    def __getitem__(self, index: int) -> Element:
        sequence = self.recurrence_for(index) if index >= self.stream.known else None
        if sequence is None:
            return self._pick(index)
        with LOCK:
            place = index - self._first
            if not 0 <= place < len(self._kept):
                self._keep_through(sequence, index)
            value = self._kept[index - self._first]
            return value if sequence.field is QQ else sequence.field(value)

    def _keep_through(self, sequence: Holonomic, index: int) -> None:
        # The source is put back only once it is in step with the list again.
        source, self._source = self._source, None
        end = self._first + len(self._kept)
        if (
            source is None
            or not self._first <= index < end + self._walk
            or len(self._kept) >= limits.terms
        ):
            # Whoever turns back is likely to want further terms before this one.
            walk = _WALK if index < self._first else self._walk
            first = self.stream.known if index - self.stream.known <= walk else index
            self._first, self._kept = first, []
            source, end = self._run(sequence, first), first
        for value in watched(source, end, index + 1 - end):
            if len(self._kept) % 16 == 15 and len(self._kept) * bits_of(value) > _KEPT_BITS:
                self._first, self._kept = self._first + len(self._kept), []
            self._kept.append(value)
        self._source = source

    def spaced(self, indices: range) -> Iterator[Element]:
        """The coefficients at rising indices far apart, without keeping those between."""
        sequence = self.recurrence_for(indices[-1])
        return sequence.at_each(indices) if sequence else map(self._pick, indices)

    def values(self, start: int, stop: int | None = None) -> Iterator[Element]:
        """The coefficients from `start` on. Once the recurrence runs, only its window is held."""
        index = start
        if (
            stop is not None
            and stop > self.stream.known
            and (sequence := self.recurrence_for(stop - 1))
        ):
            yield from islice(self._run(sequence, start), stop - start)
            return
        if self.formula and stop is not None:
            yield from self.formula.terms(start, stop)
            return
        if stop is not None and not self._is_picked(start, stop):
            self.stream.require(
                stop if self.stream.length is None else min(stop, self.stream.length)
            )
        while stop is None or index < stop:
            if (
                stop is None
                and index >= self.stream.known
                and (sequence := self.recurrence_for(index))
            ):
                yield from self._run(sequence, index)
            yield self._pick(index)
            index += 1
