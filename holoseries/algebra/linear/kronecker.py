"""Integer polynomials as their values at ±2^b, and exact quotients that are proved by a bound.

Two points halve the size of the integers (Harvey, 2009), and give two processors a task each.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from math import prod
from typing import Any

from flint import fmpz_poly
from gmpy2 import comb, iroot, pack, unpack

from holoseries.algebra.fields.integers import Integer, mpz
from holoseries.algebra.linear.two_adic import Divisor, Matrix, nearest_to_zero
from holoseries.algebra.threads import side_by_side

# A polynomial as a list of GMP's integers, which is packed many times faster than one of FLINT's.
Coefficients = list[Integer]
# A computation at one point. It yields now and then, so that it can be interrupted, and last its values.
Run = Iterator[list[Integer]]

# Measured: on shorter integers, threads mostly wait for the interpreter.
_THREADED_BITS = 100_000
_SPARE_BITS = 8


def coefficients_of(polynomial: fmpz_poly) -> Coefficients:
    return list(map(mpz, map(int, polynomial.coeffs())))


def polynomial_of(coefficients: Coefficients) -> fmpz_poly:
    return fmpz_poly(list(map(int, coefficients)))


def norm(coefficients: Coefficients) -> Integer:
    """A bound for the values on the unit circle, and so for the coefficients."""
    return sum(map(abs, coefficients), mpz(0))


class Points:
    """x = ±2^exponent, for polynomials whose coefficients have at most `bits` bits."""

    def __init__(self, bits: int) -> None:
        self.exponent = bits // 2 + 1
        self.width = 2 * self.exponent
        # GMP packs no negative digits, so this is added to each.
        self._bias = mpz(1) << self.width - 1
        self._packed_biases: dict[int, Integer] = {}

    def matrices(self, rows: Sequence[Sequence[Coefficients]]) -> list[Matrix]:
        """The rows at each of the two points."""
        pairs = [list(map(self._values, row)) for row in rows]
        return [[[pair[side] for pair in row] for row in pairs] for side in (0, 1)]

    def polynomials(self, runs: Sequence[Run], length: int) -> list[Coefficients]:
        """Those with the least coefficients that have the values in which the two runs end.

        `length` is about that of the polynomials that the runs multiply.
        """
        steps = [partial(next, run, None) for run in runs]
        is_threaded = length * self.exponent > _THREADED_BITS
        values: list[Any] = []
        while True:
            yielded = side_by_side(steps, is_worthwhile=is_threaded)
            if None in yielded:
                return list(map(self._polynomial, *values))
            values = yielded

    def _values(self, coefficients: Coefficients) -> tuple[Integer, Integer]:
        even = self._packed(coefficients[::2])
        odd = self._packed(coefficients[1::2]) << self.exponent
        return even + odd, even - odd

    def _polynomial(self, plus: Integer, minus: Integer) -> Coefficients:
        even = self._digits((plus + minus) >> 1)
        odd = self._digits((plus - minus) >> (self.exponent + 1))
        result = [mpz(0)] * (2 * max(len(even), len(odd)))
        result[: 2 * len(even) : 2], result[1 : 2 * len(odd) : 2] = even, odd
        while result and not result[-1]:
            result.pop()
        return result

    def _biases(self, count: int) -> Integer:
        if count not in self._packed_biases:
            self._packed_biases[count] = pack([self._bias] * count, self.width)
        return self._packed_biases[count]

    def _packed(self, digits: Coefficients) -> Integer:
        bias = self._bias
        return pack([digit + bias for digit in digits], self.width) - self._biases(len(digits))

    def _digits(self, value: Integer) -> Coefficients:
        bias, biased = self._bias, value + self._biases(value.bit_length() // self.width + 2)
        return [digit - bias for digit in unpack(biased, self.width)]


def measure_from_below(polynomial: Coefficients, size: int) -> Integer:
    """At most Mahler's measure, the geometric mean of the absolute values on the unit circle.

    Coefficient i is at most binomial(degree, i) times the measure. Graeffe's root squaring squares
    the measure, and so takes a root of that loss; it goes on up to `size` bits in all.
    """
    squared, degree, power = polynomial_of(polynomial), len(polynomial) - 1, 1
    while power < 4 * degree and 2 * degree * squared.height_bits() < size:
        coefficients = squared.coeffs()
        even, odd = fmpz_poly(coefficients[::2]), fmpz_poly(coefficients[1::2])
        squared, power = even**2 - (odd**2).left_shift(1), 2 * power
    largest = max(abs(c) // comb(degree, i) for i, c in enumerate(coefficients_of(squared)))
    return iroot(largest, power)[0]


def exact_quotients(
    rows: Sequence[Sequence[Coefficients]],
    residues: Callable[[Matrix, Divisor, int], Run],
    divisor: Sequence[tuple[Coefficients, int]],
    degree: int,
    bound: Integer,
) -> list[Coefficients]:
    """The quotients Q = T/divisor, for polynomials T that are known to be multiples of it over ℤ.

    The divisor is given as factors with exponents. Each T has at most this degree, and stays within
    `bound` on the unit circle. From the values of the rows and of the divisor at a point,
    `residues` finds those of the quotients modulo 2^precision. Raises ZeroDivisionError if the
    divisor vanishes there.

    A wrong candidate C has the values of Q at ±2^b, so that Mahler's measure of Q − C is at least
    4^b. But that is the measure of T − C·divisor over the divisor's, which is checked to be less.
    """
    factors, exponents = zip(*divisor, strict=True)
    degree = max(0, degree - sum((len(f) - 1) * e for f, e in divisor))
    largest = prod(norm(f) ** e for f, e in divisor)
    size = degree * (bound // largest).bit_length()
    measure = prod(measure_from_below(f, size) ** e for f, e in divisor)
    measure_bits = (bound // measure).bit_length()
    given_bits = max(map(norm, chain(factors, *rows))).bit_length()
    bits = max(measure_bits, given_bits, 2 * degree.bit_length())

    def values(matrix: Matrix, precision: int) -> Run:
        for found in residues(matrix[1:], Divisor(matrix[0], exponents), precision):
            yield [nearest_to_zero(residue, precision) for residue in found]

    # A true quotient has a norm of at most 2^degree times its measure.
    enough = ((bound + (largest << degree + measure_bits)) // measure).bit_length()
    while True:
        points = Points(bits + _SPARE_BITS)
        # |Q(z)| is at most the measure times (|z| + 1)^degree, and that power is below 2·|z|^degree.
        precision = measure_bits + points.exponent * degree + 2
        runs = [values(matrix, precision) for matrix in points.matrices([factors, *rows])]
        candidates = points.polynomials(runs, degree)
        bits = ((bound + max(map(norm, candidates)) * largest) // measure).bit_length()
        if bits <= points.width:
            return candidates
        if points.width >= enough:
            raise ArithmeticError("the divisor does not divide")
