"""The differential equation of a curve over ℤ, as determinants over a divisor that is known beforehand.

Let F be primitive, of degree n in y, with leading coefficient c, and let P be the resultant of F and
F_y. Take the lattice that 1 and y span over the ring of the binary form F. Derivatives enlarge it by
an index that divides P, and each further round by no more. Its own index among the powers of y is
c^(n − 2). So for n derivatives of orders up to r, or 1 in place of one of them,

    P^r/c^(n − 2) · (their determinant in the powers of y)

is a polynomial over ℤ. For most curves these polynomials have no common factor: they are the
equation, and no greatest common divisor is needed on the way to it.
"""

from itertools import zip_longest
from math import isqrt
from operator import mul
from typing import cast

from flint import fmpq_poly, nmod_poly

from holoseries.algebra.fields.interface import Polynomial
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.linear.kernels import DifferentialModule
from holoseries.algebra.linear.kronecker import (
    Coefficients,
    Points,
    Run,
    coefficients_of,
    exact_quotients,
    norm,
    polynomial_of,
)
from holoseries.algebra.linear.two_adic import (
    Divisor,
    Elimination,
    Matrix,
    dot,
    low_bits,
    twos_in_last_minor,
)

Vector = list[Coefficients]

_PRIME, _POINT = 2**62 - 57, 1_234_567_891_011_121


def wronskian_equation(
    module: DifferentialModule, resultant: Polynomial, leading: Polynomial
) -> list[Polynomial] | None:
    """The coefficients of the operator of least order that kills y, up to a common factor.

    The module is that of the powers of y, for n ≥ 3; then come P and c. None if 1, y and its first
    n − 2 derivatives seem to be dependent, or if a divisor vanishes at a point that is used.
    """
    scale = resultant // module.denominator
    columns = [[_listed(entry * scale) for entry in c] for c in zip(*module.matrix, strict=True)]
    pole = _listed(resultant)
    try:
        right, *operator = _inhomogeneous(_derivatives(columns, pole), pole, _listed(leading))
        if right:
            lower = _homogeneous(operator, right, _listed(_rational(operator[-1]) // resultant))
            found = [*map(_rational, lower), resultant * _rational(right)]
        else:
            found = list(map(_rational, operator))
    except ZeroDivisionError:
        return None
    return found if _holds_at_a_point(module, found) else None


def _holds_at_a_point(module: DifferentialModule, equation: list[Polynomial]) -> bool:
    """A second line of defence, modulo a prime: the bounds prove a quotient only if it exists."""
    length, shift = len(equation), nmod_poly([_POINT, 1], _PRIME)

    def reduced(polynomial: Polynomial) -> nmod_poly:
        rational = cast(fmpq_poly, polynomial)
        return nmod_poly(rational.numer(), _PRIME) * pow(int(rational.denom()), -1, _PRIME)

    def near(polynomial: Polynomial) -> nmod_poly:
        return reduced(polynomial).compose(shift).truncate(length)

    if not (denominator := near(module.denominator))[0]:
        return False
    inverse, zero = denominator.inverse_series_trunc(length), shift * 0
    columns = [[near(entry) * inverse for entry in c] for c in zip(*module.matrix, strict=True)]
    vector, total = [zero + int(j == 1) for j in range(len(columns))], [zero[0]] * len(columns)
    for coefficient in equation:
        weight = reduced(coefficient)(_POINT)
        total = [known + weight * entry[0] for known, entry in zip(total, vector, strict=True)]
        vector = [
            sum(map(mul, vector, column), entry.derivative()).truncate(length)
            for entry, column in zip(vector, columns, strict=True)
        ]
    return not any(total)


def _listed(polynomial: Polynomial) -> Coefficients:
    return coefficients_of(*QQ.integral([polynomial]))


def _rational(coefficients: Coefficients) -> Polynomial:
    return QQ.from_integral(polynomial_of(coefficients))


def _derivative(polynomial: Coefficients) -> Coefficients:
    return list(map(mul, polynomial[1:], range(1, len(polynomial))))


def _derivatives(columns: list[Vector], pole: Coefficients) -> list[Vector]:
    """N₁ … Nₙ₋₁, where Nₖ/P^k is derivative k of y: Nₖ₊₁ = P·Nₖ′ + Nₖ·(matrix − k·P′)."""

    def following(values: Matrix, k: int) -> Run:
        *columns, (pole, slope), vector, changes = values
        shifted = ([*c[:j], c[j] - k * slope, *c[j + 1 :]] for j, c in enumerate(columns))
        yield [pole * d + dot(vector, c) for d, c in zip(changes, shifted, strict=True)]

    slope, vectors = _derivative(pole), [[column[1] for column in columns]]
    gain = max(sum(map(norm, column)) for column in columns)
    for k in range(1, len(columns) - 1):
        vector = vectors[-1]
        length = max(1, *map(len, vector))
        growth = gain + length * norm(pole) + k * norm(slope)
        points = Points((growth * max(1, *map(norm, vector))).bit_length())
        matrices = points.matrices([*columns, [pole, slope], vector, [*map(_derivative, vector)]])
        vectors.append(points.polynomials([following(m, k) for m in matrices], len(pole)))
    return vectors


def _inhomogeneous(vectors: list[Vector], pole: Coefficients, leading: Coefficients) -> Vector:
    """R, A₀, …, Aₙ₋₁ such that Σ Aₖ·Dᵏy = R; the last is a nonzero multiple of P.

    The weights of N₁ … Nₙ₋₁ are the cofactors that cancel y², …, y^(n − 1). A₀ cancels y, and R is left.
    """

    def residues(values: Matrix, divisor: Divisor, precision: int) -> Run:
        (pole,), constant, linear, *rows = values
        precision += divisor.twos + twos_in_last_minor(rows)
        elimination = Elimination(rows, precision)
        while elimination.rows:
            elimination.step()
            yield []
        weights = elimination.cofactors(divisor.inverse_of_odd_part(precision))
        higher = (weight * pole**k for k, weight in enumerate(weights, 1))
        yield [v >> divisor.twos for v in (dot(weights, constant), -dot(weights, linear), *higher)]

    # Each numerator is a minor of the columns Nₖ with P^k below them. Hadamard bounds it.
    order, bound = len(vectors), 1
    for k, vector in enumerate(vectors, 1):
        bound *= isqrt(norm(pole) ** (2 * k) + sum(norm(entry) ** 2 for entry in vector)) + 1
    degrees = [max(map(len, vector)) - 1 for vector in vectors]
    excess = max(0, *(k * (len(pole) - 1) - d for k, d in enumerate(degrees, 1)))
    divisor = [(pole, order * (order - 1) // 2), (leading, order - 1)]
    rows = [[pole], *zip(*vectors, strict=True)]
    return exact_quotients(rows, residues, divisor, sum(degrees) + excess, bound)


def _homogeneous(operator: Vector, right: Coefficients, apparent: Coefficients) -> Vector:
    """All but the leading coefficient of (R·D − R′)·operator/apparent.

    They are the determinants of order n, if `apparent` is the operator's leading coefficient over P.
    """

    def residues(values: Matrix, divisor: Divisor, precision: int) -> Run:
        sides, *rows = values
        precision += divisor.twos
        inverse = divisor.inverse_of_odd_part(precision)
        right, slope = (low_bits(side * inverse, precision) for side in sides)
        yield [(right * b - slope * a) >> divisor.twos for a, b in rows]

    # Coefficient k of the operator, and of D·operator.
    pairs = [
        (a, [p + q for p, q in zip_longest(_derivative(a), lower, fillvalue=0)])
        for a, lower in zip(operator, [[], *operator], strict=False)
    ]
    slope = _derivative(right)
    bound = max(norm(right) * norm(b) + norm(slope) * norm(a) for a, b in pairs)
    degree = len(right) + max(map(len, operator)) - 2
    return exact_quotients([[right, slope], *pairs], residues, [(apparent, 1)], degree, bound)
