"""The public closed form."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import sympy as sp

from holoseries.api.arguments import exponent_of, free_name
from holoseries.api.printing import Storable, Style
from holoseries.closed_forms.fitting import Decomposition
from holoseries.closed_forms.writing import conjugates, term_as_pfq, term_to_sympy
from holoseries.symbolic.writing import Names, to_sympy

if TYPE_CHECKING:
    from holoseries.api.series import Series


class ClosedForm(Storable):
    """A series as a finite part plus sums of hypergeometric terms. Made by `Series.closed_form`."""

    def __init__(self, parts: Decomposition, series: Series) -> None:
        self._parts, self._series, self._frame = parts, series, series._frame
        frame = series._frame
        labels = [generator.label for generator in parts.field.generators]
        taken = [frame.variable, *frame.at.free_symbols, *sp.Tuple(*labels).free_symbols]
        self._index = free_name("knjm", taken)

    @property
    def proved(self) -> bool:
        return self._series.proved

    def coefficient(self, n: Any) -> sp.Expr:
        """The coefficient of exponent `n`, from the formula."""
        return to_sympy(self._parts.coefficient(exponent_of(n)))

    def subs(self, values: Mapping[Any, Any]) -> ClosedForm:
        """The closed form of the series at these values of its parameters."""
        return self._series.subs(values).closed_form()

    def _sums(self, names: Names | None) -> Iterator[tuple[sp.Expr, sp.Expr]]:
        """The coefficient and the exponent in each sum."""
        for summand in self._parts.summands:
            for term in conjugates(summand):
                yield (
                    term_to_sympy(term, self._index, names),
                    summand.step * self._index + summand.first,
                )

    def _finite_part(self) -> list[sp.Expr]:
        return [
            self._frame.term(to_sympy(value), exponent)
            for exponent, value in self._parts.finite.items()
        ]

    def to_sympy(self) -> sp.Expr:
        """The finite part plus one explicit ``Sum`` for each hypergeometric term."""
        sums = (
            sp.Sum(c * self._frame.power(e), (self._index, 0, sp.oo)) for c, e in self._sums(None)
        )
        return sp.Add(*self._finite_part(), *sums)

    def to_hypergeometric(self) -> sp.Expr:
        """The same series with each sum as a pFq, SymPy's ``hyper``."""
        parts, frame = self._finite_part(), self._frame
        for summand in self._parts.summands:
            for term in conjugates(summand):
                early, rest = term_as_pfq(term, frame.power(sp.Integer(summand.step)))
                for k, coefficient in enumerate([*map(to_sympy, early), rest]):
                    parts.append(frame.term(coefficient, summand.first + summand.step * k))
        return sp.Add(*parts)

    def _render(self, style: Style) -> str:
        variable, at = self._frame.variable, self._frame.at
        terms = [
            style.times(to_sympy(value, style.names), style.power(variable, at, exponent))
            for exponent, value in self._parts.finite.items()
        ]
        for coefficient, exponent in self._sums(style.names):
            negative = coefficient.as_coeff_Mul()[0] < 0
            body = style.times(
                -coefficient if negative else coefficient, style.power(variable, at, exponent)
            )
            total = (
                rf"\sum_{{{self._index}=0}}^{{\infty}} {body}"
                if style.latex
                else f"Sum({body}, ({self._index}, 0, oo))"
            )
            terms.append("-" * bool(negative) + total)
        return style.sum(terms)
