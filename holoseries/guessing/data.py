"""The terms that a guess is made from, and the ways to look at them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, count
from math import gcd

from holoseries.algebra.fields.interface import Element, Field
from holoseries.algebra.linear.hermite_pade import Terms

# With more zeros than this before the first term, they are not kept in any view.
_LEADING_ZEROS = 20


@dataclass(frozen=True)
class Data:
    """values[k] is the coefficient of x^(offset + step·k), and no other is nonzero."""

    field: Field
    values: list[Element]
    offset: int = 0
    step: int = 1
    is_main: bool = True
    """Other views of the same data are searched only as far as that is cheap."""

    @cached_property
    def terms(self) -> Terms:
        return Terms(self.field, lambda: self.values)

    @property
    def end(self) -> int:
        """The exponent that would follow the last value."""
        return self.offset + self.step * len(self.values)

    def value(self, place: int) -> Element:
        """values[place], and 0 outside them."""
        return self.values[place] if 0 <= place < len(self.values) else self.field.zero

    @cached_property
    def _heads(self) -> dict[int, Data]:
        return {}

    def head(self, length: int) -> Data:
        if length >= len(self.values):
            return self
        if length not in self._heads:
            self._heads[length] = replace(self, values=self.values[:length])
        return self._heads[length]

    def without_first(self, dropped: int) -> Data:
        return replace(self, values=self.values[dropped:], offset=self.offset + dropped * self.step)

    def views(self) -> list[Data]:
        """The same series without its zeros, and with them: equations differ in size between the two."""
        return self._views

    @cached_property
    def _views(self) -> list[Data]:
        places, step = compress(count(), self.values), 0
        if (first := next(places, None)) is None:
            return []
        for place in places:
            if (step := gcd(step, place - first)) == 1:
                break
        step = step or 1
        dense = Data(self.field, self.values[first::step], self.offset + first, step)
        if not step <= dense.offset <= _LEADING_ZEROS * step:
            return [dense]
        zeros, offset = divmod(dense.offset, step)
        padded = [self.field.zero] * zeros + dense.values
        return [dense, Data(self.field, padded, offset, step, is_main=False)]
