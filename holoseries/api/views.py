"""Parts of a series, as the command line prints them."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import sympy as sp

from holoseries.api.printing import Printable, Style
from holoseries.api.series import Series
from holoseries.limits import limits
from holoseries.symbolic.writing import Names, to_sympy


@dataclass(frozen=True, repr=False)
class FirstTerms(Printable):
    """The first `count` nonzero terms."""

    series: Series
    count: int

    @property
    def proved(self) -> bool:
        return self.series.proved

    def _render(self, style: Style) -> str:
        return self.series._render(style, self.count)


@dataclass(frozen=True, repr=False)
class Coefficients(Printable):
    """`count` coefficients in a row, from exponent 0 or from a pole."""

    series: Series
    count: int

    @property
    def proved(self) -> bool:
        return self.series.proved

    def pairs(self, names: Names | None = None) -> Iterator[tuple[Fraction, sp.Expr]]:
        limits.check("terms", self.count, f"{self.count} coefficients are asked for")
        series, expansion = self.series, self.series._germ.expansion
        poles = (expansion.exponent(k) for k in range(-expansion.shift) if expansion.stream[k])
        first, step = next(poles, Fraction(0)), Fraction(1, expansion.ramification)
        for k, value in enumerate(series._progression(first, step, self.count)):
            yield first + k * step, to_sympy(value, names)

    def _render(self, style: Style) -> str:
        pairs = list(self.pairs(style.names))
        if pairs and (pairs[0][0] or self.series.ramification > 1):
            return ", ".join(f"{exponent}: {style(value)}" for exponent, value in pairs)
        return ", ".join(style(value) for _, value in pairs)
