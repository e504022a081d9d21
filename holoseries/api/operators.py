"""The public differential equation and recurrence."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property

import sympy as sp

from holoseries.algebra.fields import Field, Polynomial
from holoseries.api.arguments import free_name
from holoseries.api.printing import Printable, Style
from holoseries.operators.differential import DifferentialOperator
from holoseries.operators.recurrence import RecurrenceOperator
from holoseries.symbolic.writing import factored_to_sympy, polynomial_to_sympy


def parameters_of(field: Field) -> set[sp.Symbol]:
    return set(sp.Tuple(*(generator.label for generator in field.generators)).free_symbols)


class LinearEquation(Printable):
    """What differential equations and recurrences share."""

    _polynomials: list[Polynomial]
    _variable: sp.Symbol
    _unknown: sp.Symbol
    _proved = True

    @property
    def order(self) -> int:
        return len(self._polynomials) - 1

    @cached_property
    def _coefficients(self) -> tuple[sp.Expr, ...]:
        return tuple(polynomial_to_sympy(c, self._variable) for c in self._polynomials)

    @property
    def coefficients(self) -> list[sp.Expr]:
        """Polynomials in `variable`, from the lowest term to the highest."""
        return list(self._coefficients)

    @property
    def variable(self) -> sp.Symbol:
        return self._variable

    @property
    def proved(self) -> bool:
        return self._proved

    @property
    def right_side(self) -> sp.Expr:
        return sp.S.Zero

    def _term(self, place: int) -> sp.Expr:
        raise NotImplementedError

    def _term_text(self, place: int, style: Style) -> str:
        raise NotImplementedError

    def to_sympy(self) -> sp.Eq:
        terms = (c * self._term(i) for i, c in enumerate(self._coefficients))
        return sp.Eq(sp.Add(*terms), 0, evaluate=False)

    def _render(self, style: Style) -> str:
        terms = [
            style.times(
                factored_to_sympy(c, self._variable, style.names), self._term_text(i, style)
            )
            for i, c in reversed(list(enumerate(self._polynomials)))
            if c
        ]
        return f"{style.sum(terms)} = 0"


class ODE(LinearEquation):
    """A linear differential equation with polynomial coefficients."""

    @classmethod
    def _of(
        cls, operator: DifferentialOperator, variable: sp.Symbol, unknown: sp.Symbol, proved: bool
    ) -> ODE:
        ode = cls.__new__(cls)
        ode._operator = operator.normalised()
        ode._polynomials = ode._operator.coefficients
        ode._variable, ode._unknown, ode._proved = variable, unknown, proved
        return ode

    _operator: DifferentialOperator

    def recurrence(self) -> Recurrence:
        """The recurrence for the coefficients of every solution at 0, with common factors kept."""
        return Recurrence._of(self._operator.recurrence, None, self._proved)

    def _term(self, place: int) -> sp.Expr:
        function = sp.Function(self._unknown.name)(self._variable)
        return sp.Derivative(function, (self._variable, place)) if place else function

    def _term_text(self, place: int, style: Style) -> str:
        marks = f"^{{({place})}}" if style.latex and place > 3 else "'" * place
        return f"{style(self._unknown)}{marks}({style(self._variable)})"


class Recurrence(LinearEquation):
    """A linear recurrence with polynomial coefficients, whose lowest term is a(n)."""

    @classmethod
    def _of(cls, operator: RecurrenceOperator, start: Fraction | None, proved: bool) -> Recurrence:
        recurrence = cls.__new__(cls)
        recurrence._operator = operator.cleared()
        recurrence._polynomials = recurrence._operator.coefficients
        taken = parameters_of(operator.field)
        recurrence._variable, recurrence._unknown = (
            free_name("nkmj", taken),
            free_name("aucb", taken),
        )
        recurrence._start, recurrence._proved = start, proved
        return recurrence

    _operator: RecurrenceOperator
    _start: Fraction | None

    @property
    def start(self) -> sp.Rational | int | None:
        """The first n from which the recurrence holds, or None if it holds for all."""
        start = self._start
        return (
            None if start is None else int(start) if start.denominator == 1 else sp.Rational(start)
        )

    def _term(self, place: int) -> sp.Expr:
        return sp.Function(self._unknown.name)(self._variable + place)

    def _term_text(self, place: int, style: Style) -> str:
        name, index = style(self._unknown), style(self._variable + place)
        return f"{name}_{{{index}}}" if style.latex else f"{name}({index})"

    def _render(self, style: Style) -> str:
        if self._start is None:
            return super()._render(style)
        condition = r" \quad \text{for } {} \geq {}" if style.latex else " for {} >= {}"
        return super()._render(style) + condition.replace("{}", style(self._variable), 1).replace(
            "{}", str(self.start)
        )
