"""The public curve and its places."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

import sympy as sp

from holoseries.algebra.extensions import towers
from holoseries.api.arguments import (
    Constant,
    Parameters,
    Side,
    Source,
    Start,
    frame_of,
    substitution,
    values_of,
)
from holoseries.api.equations import ODE, Recurrence, series_face
from holoseries.api.face import Face, face_of
from holoseries.api.models.curve import NamedCurve, NamedField, NamedPlace
from holoseries.api.models.ode import NamedODE
from holoseries.api.output.candidates import candidates_listed
from holoseries.symbolic.writing import to_sympy
from holoseries.syntax.formulas.formula import Kind, Name, read_formula

if TYPE_CHECKING:
    from holoseries.api.series import Series


class Curve(Face[NamedCurve]):
    """An algebraic equation in `x` and `y`. Every other symbol is a parameter.

    `source` is text, a SymPy expression or an ``Eq``; an expression stands for expression = 0.
    """

    def __init__(
        self, source: Source | Curve, x: Name | None = None, y: Name | None = None
    ) -> None:
        if isinstance(source, Curve):
            formula = read_formula(source.polynomial, x or source.x, y or source.y, Kind.EQUATION)
            model = replace(NamedCurve.of_formula(formula), is_guess=not source.proved)
        else:
            model = NamedCurve.of_formula(read_formula(source, x, y, Kind.EQUATION))
        super().__init__(model)

    @property
    def x(self) -> sp.Symbol:
        return self._model.x

    @property
    def y(self) -> sp.Symbol:
        return self._model.y

    @property
    def polynomial(self) -> sp.Expr:
        """The equation, with its denominators cleared, as an expression that equals 0."""
        return self._model.expression

    def __eq__(self, other: object) -> bool:
        """The sign does not count, since an equation is printed with a positive first term."""
        if not isinstance(other, Curve) or (self.x, self.y) != (other.x, other.y):
            return False
        return other.polynomial in (self.polynomial, -self.polynomial)

    def __hash__(self) -> int:
        return hash(frozenset((self.polynomial, -self.polynomial)))

    def ode(self) -> ODE:
        """The homogeneous differential equation of least order that all branches satisfy."""
        return face_of(ODE, NamedODE.of_curve(self._model))

    def recurrence(self) -> Recurrence:
        """That equation as a recurrence for the coefficients at 0, with common factors kept."""
        return self.ode().recurrence()

    def branches(self, at: Constant = 0, dir: Side = "+") -> list[Series]:
        """Every distinct branch at a point, which may be algebraic or infinite; ``dir="-"`` is from the left."""
        return [branch for place in self.places(at, dir) for branch in place]

    def branch(self, start: Start | None = None, at: Constant = 0, dir: Side = "+") -> Series:
        """The one branch that begins with `start`; without it, the one power series."""
        frame = frame_of(self.x, at, self.y, dir)
        with candidates_listed(frame):
            return series_face(self._model.branch(values_of(start, self.x, self.y), frame))

    def places(self, at: Constant = 0, dir: Side = "+") -> list[Place]:
        """The branches at a point, grouped by conjugacy."""
        return [Place(place) for place in self._model.places(frame_of(self.x, at, self.y, dir))]

    def singular_points(self) -> list[sp.Expr]:
        """The finite points where branches meet or have a pole."""
        return [to_sympy(root) for root in towers.all_roots(self._model.squarefree.discriminant)]

    def subs(self, values: Parameters) -> Curve:
        """The curve with values for parameters."""
        return face_of(Curve, self._model.substituted(substitution(values, self.x, self.y)))


class PlaceField(Face[NamedField]):
    """The smallest field over which a place has an expansion."""

    @property
    def degree(self) -> int:
        """The degree over the field of the curve and the point."""
        return self._model.field.degree // self._model.ground.degree

    @property
    def generators(self) -> list[sp.Expr]:
        """What is adjoined to the rationals: parameters and constants, then algebraic numbers."""
        return self._model.generators()


class Place(Face[NamedPlace]):
    """Conjugate branches: `field.degree` times `ramification` of them."""

    @cached_property
    def branches(self) -> tuple[Series, ...]:
        return tuple(map(series_face, self._model.branches))

    @property
    def ramification(self) -> int:
        return self._model.ramification

    @cached_property
    def field(self) -> PlaceField:
        return PlaceField(self._model.field)

    def __iter__(self) -> Iterator[Series]:
        return iter(self.branches)

    def __len__(self) -> int:
        return len(self.branches)
