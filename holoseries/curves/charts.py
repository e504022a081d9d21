"""The changes of coordinates in which Newton's polygon finds a branch, term by term."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import field_of
from holoseries.algebra.polynomials import univariate


@dataclass(frozen=True)
class Chart:
    """t = scale·s^ramification and y = Σ known[k]·s^k + factor·s^power·Y, where curve(s, Y) = 0."""

    curve: Bivariate
    scale: Element
    ramification: int
    known: dict[int, Element]
    factor: Element
    power: int

    @staticmethod
    def of(curve: Bivariate, ramification: int = 1) -> Chart:
        rows = (univariate.inflate(row, ramification) for row in curve.rows)
        one = curve.field.one
        return Chart(Bivariate(curve.field, rows), one, ramification, {}, one, 0)

    def zoomed(self, slope: Fraction, stretch: Element) -> Chart:
        """Put s = stretch·s'^q and Y = s'^m·Y', for the slope m/q."""
        field, m, q = field_of(stretch), slope.numerator, slope.denominator
        lowest, rows = lowest_weight(self.curve, slope), []
        for j, row in enumerate(self.curve.over(field).rows):
            spread, move = univariate.inflate(univariate.dilate(row, stretch), q), m * j - lowest
            rows.append(spread.left_shift(move) if move >= 0 else spread.right_shift(-move))
        return Chart(
            Bivariate(field, rows),
            field(self.scale) * stretch**self.ramification,
            self.ramification * q,
            {k * q: field(c) * stretch**k for k, c in self.known.items()},
            field(self.factor) * stretch**self.power,
            self.power * q + m,
        )

    def centred(self, value: Element) -> Chart:
        """Put Y = value + Y', which makes one more term of y known."""
        known = {**self.known, self.power: self.factor * value}
        return replace(self, curve=self.curve.shift_y(value), known=known)


def lowest_weight(curve: Bivariate, slope: Fraction) -> int:
    """The power of s' that divides the curve after a zoom."""
    m, q = slope.numerator, slope.denominator
    return min(q * univariate.valuation(row) + m * j for j, row in curve.sparse().items())
