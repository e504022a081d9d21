"""Quotients and determinants of long integers, from their low bits alone.

Modulo 2^precision a step of elimination is one product, where Bareiss's is two and a division.
"""

from collections.abc import Sequence
from contextlib import suppress

from flint import nmod_mat
from gmpy2 import f_mod_2exp, invert, t_mod_2exp

from holoseries.algebra.fields.integers import Integer, mpz

Matrix = Sequence[Sequence[Integer]]

_SHORT_BITS = 256
# Not one of Mersenne's, modulo which the points 2^b are few and special.
_PRIME = 2**63 - 25

# Keeps the sign, so that a short negative number stays short.
low_bits = t_mod_2exp


def nearest_to_zero(residue: Integer, precision: int) -> Integer:
    half = mpz(1) << precision - 1
    return f_mod_2exp(residue + half, precision) - half


def dot(left: Sequence[Integer], right: Sequence[Integer]) -> Integer:
    return sum((a * b for a, b in zip(left, right, strict=True)), mpz(0))


def _valuation(value: Integer) -> int:
    if not value:
        raise ZeroDivisionError
    return int(value.bit_scan1())


def _odd_part(value: Integer) -> Integer:
    return value >> _valuation(value)


def _inverse(odd: Integer, precision: int) -> Integer:
    """Newton's iteration."""
    odd = low_bits(odd, precision)
    if precision <= _SHORT_BITS:
        return invert(odd, mpz(1) << precision)
    known = (precision + 1) // 2
    inverse = _inverse(odd, known)
    error = low_bits((odd * inverse - 1) >> known, precision - known)
    return inverse - (low_bits(inverse * error, precision - known) << known)


def _power(base: Integer, exponent: int, precision: int) -> Integer:
    if not exponent:
        return mpz(1)
    square = low_bits(_power(base, exponent // 2, precision) ** 2, precision)
    return low_bits(square * base, precision) if exponent % 2 else square


class Divisor:
    """A product of powers, as 2^twos times an odd part. Raises ZeroDivisionError for a zero factor."""

    def __init__(self, factors: Sequence[Integer], exponents: Sequence[int]) -> None:
        self._powers = list(zip(factors, exponents, strict=True))
        self.twos = sum(_valuation(factor) * exponent for factor, exponent in self._powers)

    def inverse_of_odd_part(self, precision: int) -> Integer:
        product = mpz(1)
        for factor, exponent in self._powers:
            product = low_bits(product * _power(_odd_part(factor), exponent, precision), precision)
        return _inverse(product, precision)


class Elimination:
    """Gauss's elimination modulo 2^precision, on m rows of m + 1 entries.

    Each pivot has the least valuation in its column. So the multipliers are integers, and the
    triangle that is left is the exact one of a matrix that is congruent to the given one.
    """

    def __init__(self, rows: Matrix, precision: int) -> None:
        self._precision, self._sign = precision, 1
        self.rows = [[low_bits(entry, precision) for entry in row] for row in rows]
        self.twos = 0
        """The valuation of the product of the pivots."""
        # A pivot, the inverse of its odd part, and the rest of its row.
        self._triangle: list[tuple[Integer, Integer, list[Integer]]] = []

    def step(self) -> None:
        """Uses up one of the `rows`. Raises ZeroDivisionError if no pivot shows at this precision."""
        precision, column = self._precision, [row[0] for row in self.rows]
        orders = [_valuation(entry) if entry else precision for entry in column]
        twos = min(orders)
        pivot, *top = self.rows.pop(position := orders.index(twos))
        inverse = _inverse(_odd_part(pivot), precision)
        self._triangle.append((pivot, inverse, top))
        self._sign *= (-1) ** position
        self.twos += twos
        for i, (first, *rest) in enumerate(self.rows):
            multiplier = low_bits((first >> twos) * inverse, precision)
            pairs = zip(rest, top, strict=True)
            self.rows[i] = [low_bits(a - multiplier * b, precision) for a, b in pairs]

    def cofactors(self, scale: Integer) -> list[Integer]:
        """`scale` times the signed minors, once no rows are left; modulo 2^(precision − twos).

        They span the kernel, so all follow from the last by back substitution.
        """
        precision, last = self._precision, self._sign * scale
        for pivot, _, _ in self._triangle:
            last = low_bits(last * pivot, precision)
        result = [last]
        for pivot, inverse, rest in reversed(self._triangle):
            total = low_bits(dot(rest, result), precision) >> _valuation(pivot)
            result.insert(0, -low_bits(total * inverse, precision))
        return result


def twos_in_last_minor(rows: Matrix) -> int:
    """The valuation of the determinant of all columns but the last, and so the `twos` of an elimination.

    Raises ZeroDivisionError if that determinant seems to be zero.
    """
    if not nmod_mat([[int(entry % _PRIME) for entry in row[:-1]] for row in rows], _PRIME).det():
        raise ZeroDivisionError
    precision = _SHORT_BITS
    while True:
        elimination = Elimination(rows, precision)
        with suppress(ZeroDivisionError):
            while elimination.rows:
                elimination.step()
            if elimination.twos < precision:
                return elimination.twos
        precision *= 2
