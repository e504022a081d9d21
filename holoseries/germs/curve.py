"""A curve with everything that is computed about it, each part once."""

from __future__ import annotations

from functools import cached_property

from holoseries.algebra import polynomials
from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields import Polynomial
from holoseries.closed_forms.search import Search
from holoseries.curves.chudnovsky import minimal_ode
from holoseries.operators.differential import DifferentialOperator


class AlgebraicCurve:
    """A squarefree curve, shared by its branches."""

    def __init__(self, polynomial: Bivariate) -> None:
        self.polynomial = polynomial

    @cached_property
    def ode(self) -> DifferentialOperator:
        return minimal_ode(self.polynomial)

    @cached_property
    def components(self) -> list[AlgebraicCurve]:
        factors = self.polynomial.factors()
        return [self] if len(factors) == 1 else [AlgebraicCurve(factor) for factor in factors]

    @cached_property
    def discriminant(self) -> Polynomial:
        return self.polynomial.discriminant()

    @cached_property
    def search(self) -> Search:
        """The coefficients of a branch grow only at the rates that its singular points set."""
        return Search(
            self.ode.recurrence, polynomials.reverse(self.discriminant, self.discriminant.degree())
        )
