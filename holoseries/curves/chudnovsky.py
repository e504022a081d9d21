"""From an algebraic equation to a linear differential equation."""

from collections.abc import Iterator

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields.interface import Polynomial
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.linear.kernels import (
    DifferentialModule,
    FractionVector,
    first_dependency,
    primitive,
)
from holoseries.algebra.linear.wronskians import wronskian_equation
from holoseries.operators.differential import DifferentialOperator

# Measured: the degree in y times the number of singular points from which determinants pay.
_LARGE = 56
# Measured: the degree from which they do not pay for a trinomial.
_HIGH = 8


class AlgebraicFunctions:
    """K(x)[y]/(curve) for a squarefree curve, with elements as vectors in the powers of y."""

    def __init__(self, curve: Bivariate) -> None:
        self.curve, self.field, self.size = curve, curve.field, curve.degree
        self.zero, self.one = self.field.polynomial([]), self.field.polynomial([1])

    def reduce(self, rows: list[Polynomial], denominator: Polynomial) -> FractionVector:
        """The sum of rows[j]·y^j/denominator."""
        *lower, leading = self.curve.rows
        rows = rows + [self.zero] * (self.size - len(rows))
        while len(rows) > self.size:
            if top := rows.pop():
                rows, denominator = [row * leading for row in rows], denominator * leading
                for j, row in enumerate(lower, len(rows) - self.size):
                    rows[j] -= top * row
        return [*rows, denominator]

    @property
    def y(self) -> FractionVector:
        return self.reduce([self.zero, self.one], self.one)

    def multiples(self, element: FractionVector) -> Iterator[FractionVector]:
        """The element times 1, y, …, y^(size − 1)."""
        for _ in range(self.size):
            yield element
            element = self.reduce([self.zero, *element[:-1]], element[-1])

    def multiply(self, left: FractionVector, right: FractionVector) -> FractionVector:
        rows = [self.zero] * (2 * self.size - 1)
        for i, a in enumerate(left[:-1]):
            for j, b in enumerate(right[:-1]):
                rows[i + j] += a * b
        return primitive(self.field, self.reduce(rows, left[-1] * right[-1]))

    def divide(self, top: FractionVector, unit: FractionVector) -> FractionVector:
        *weights, last = first_dependency(self.field, [*self.multiples(unit), top])
        return [*weights, -last]

    @property
    def slope(self) -> FractionVector:
        """y' = −F_x/F_y."""
        along_x, along_y = self.curve.derivative_x(), self.curve.derivative_y()
        return self.divide(
            self.reduce(along_x.rows, -self.one), self.reduce(along_y.rows, self.one)
        )

    def module(self) -> DifferentialModule:
        # The derivative of y^j is j·y^(j−1)·y'. Each denominator divides the next.
        multiples = list(self.multiples(self.slope))[: self.size - 1]
        denominator = multiples[-1][-1] if multiples else self.one
        matrix = [[self.zero] * self.size]
        for j, (*row, below) in enumerate(multiples, 1):
            scale = denominator // below * j
            matrix.append([entry * scale for entry in row])
        *entries, denominator = primitive(
            self.field, [*(e for row in matrix for e in row), denominator]
        )
        rows = [entries[i : i + self.size] for i in range(0, len(entries), self.size)]
        return DifferentialModule(self.field, rows, denominator)


def minimal_ode(curve: Bivariate) -> DifferentialOperator:
    """The ODE of least order that every root of a squarefree curve satisfies (Chudnovsky, 1986).

    The derivatives of y lie in K(x)[y]/(curve), of finite dimension, so the first linear
    dependency among them is the equation.
    """
    functions = AlgebraicFunctions(curve)
    module = functions.module()
    found = _by_determinants(curve, module) if curve.field is QQ else None
    return DifferentialOperator(curve.field, found or module.annihilator(functions.y))


def _by_determinants(curve: Bivariate, module: DifferentialModule) -> list[Polynomial] | None:
    """The equation of a large curve whose branch points are mostly simple, or None.

    For other curves, and for trinomials of a high degree in y, it is far below the determinants' bound.
    """
    is_large = curve.degree > 2 and curve.degree * module.denominator.degree() >= _LARGE
    if not is_large or (len(curve.sparse()) <= 3 and curve.degree >= _HIGH):
        return None
    curve = curve.primitive()
    resultant = curve.resultant(curve.derivative_y())
    if 4 * resultant.gcd(resultant.derivative()).degree() >= resultant.degree():
        return None
    found = wronskian_equation(module, resultant, curve.rows[-1])
    return found and primitive(QQ, found)
