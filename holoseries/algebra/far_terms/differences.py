"""The values of several polynomials along an arithmetic progression, by finite differences.

The whole table of differences is one integer, in slots of equal width, so that a step is one shift
and one addition. Only the values must fit their slots: the higher differences are never read.
"""

from collections.abc import Iterator, Sequence
from itertools import chain

import gmpy2
from flint import fmpz_poly

from holoseries.algebra.fields.integers import Integer, divide_exactly, gcd, mpz
from holoseries.algebra.polynomials.univariate import leading_differences


def _packed(values: Sequence[Integer], width: int) -> Integer:
    if len(values) == 1:
        return values[0]
    half = len(values) // 2
    return _packed(values[:half], width) + (_packed(values[half:], width) << half * width)


def proportional_values(polynomials: Sequence[fmpz_poly], points: range) -> Iterator[list[Integer]]:
    """The values at each point, all divided by the greatest number that divides them all."""
    degree = max(polynomial.degree() for polynomial in polynomials)
    # These values give all others as combinations with integer weights.
    first = [[mpz(p(point)) for p in polynomials] for point in points[: degree + 1]]
    common = gcd(0, *chain.from_iterable(first))
    reach = max(abs(points[0]), abs(points[-1]))
    bound = max(fmpz_poly(list(map(abs, p.coeffs())))(reach) for p in polynomials)
    width = (mpz(bound) // common).bit_length() + 2
    row_width, half = width * len(polynomials), mpz(1) << (width - 1)
    rows = [divide_exactly(_packed(values, width), common) for values in first]
    # With `half` in each slot of a value, no slot borrows from the next.
    table = _packed(leading_differences(rows), row_width) + _packed(
        [half] * len(polynomials), width
    )
    for _ in points:
        yield [slot - half for slot in gmpy2.unpack(gmpy2.f_mod_2exp(table, row_width), width)]
        table += table >> row_width
