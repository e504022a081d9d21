"""Parts of a series, as the command line prints them."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import factorial

import sympy as sp

from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import field_of
from holoseries.api.models.model import Model
from holoseries.api.models.series import NamedSeries
from holoseries.errors import InputError
from holoseries.germs.questions.coefficients import first_terms, progression
from holoseries.limits import limits
from holoseries.operators.forecast import watched
from holoseries.symbolic.names import Names

# A number, its decimal digits, and those again in the joined text, in units of the number.
_AS_TEXT = 6


@dataclass(frozen=True, eq=False)
class FirstTerms(Model):
    """The first `count` nonzero terms."""

    series: NamedSeries
    count: int

    @property
    def proved(self) -> bool:
        return self.series.proved

    def __post_init__(self) -> None:
        limits.check("terms", self.count, f"{self.count} terms are asked for")

    def pairs(self, names: Names | None = None) -> list[tuple[Fraction, sp.Expr]]:
        terms, _ = self.series.defined.ask(lambda reader: first_terms(reader.germ, self.count))
        return [(exponent, self.series.writer(value, names)) for exponent, value in terms]


@dataclass(frozen=True, eq=False)
class Conjugates(FirstTerms):
    """Those of one branch, which stands for its conjugates too."""

    others: str
    """Their names."""
    other_count: int


@dataclass(frozen=True, eq=False)
class Coefficients(Model):
    """`count` coefficients in a row, from exponent 0 or from a pole."""

    series: NamedSeries
    count: int
    exponential: bool = False
    """Whether coefficient n is given times n!."""
    first: int | None = None

    @property
    def proved(self) -> bool:
        return self.series.proved

    def _first_exponent(self) -> Fraction:
        if self.first is not None:
            return Fraction(self.first)
        expansion = self.series.germ.expansion
        poles = (expansion.exponent(k) for k in range(-expansion.shift) if expansion.stream[k])
        return next(poles, Fraction(0))

    def pairs(
        self, names: Names | None = None, *, kept: bool = False
    ) -> Iterator[tuple[Fraction, sp.Expr]]:
        """A caller that keeps their text says so, and is refused what would not fit in memory."""
        limits.check("terms", self.count, f"{self.count} coefficients are asked for")
        expansion, first = self.series.germ.expansion, self._first_exponent()
        step = Fraction(1, expansion.ramification)
        if self.exponential and (first < 0 or step < 1):
            raise InputError("an exponential generating function has whole exponents from 0 on")
        values = progression(self.series.defined, first, step, self.count)
        if self.exponential:
            values = self._times_factorials(values, int(first))
        copies = _AS_TEXT if kept else 0
        values = watched(values, expansion.count_below(first), self.count, kept=copies)
        for k, value in enumerate(values):
            yield first + k * step, self.series.writer(value, names)

    def _times_factorials(self, values: Iterator[Element], first: int) -> Iterator[Element]:
        limits.check(
            "term_bits", first * first.bit_length(), "the factorial of the index is too large"
        )
        scale = factorial(first)
        for index, value in enumerate(values, first + 1):
            yield field_of(value)(value) * scale
            scale *= index


@dataclass(frozen=True, eq=False)
class Expression(Model):
    value: sp.Expr
