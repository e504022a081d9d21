"""Short vectors by FLINT's LLL: in the integer kernel of a matrix, and with given residues."""

from collections.abc import Sequence
from fractions import Fraction
from math import log2
from operator import mul
from random import Random
from typing import NamedTuple

from flint import fmpz_mat, nmod_mat

from holoseries.algebra.fields import modular

# A vector outside the kernel is at least this many bits long, which no relation of interest is.
_WEIGHT_BITS = 32
# A common denominator is sought for so many sums of fractions, and must leave them so many bits short.
_SUMS, _SPARE_BITS = 6, 12


class ShortKernel(NamedTuple):
    vector: list[int]
    bits: list[float]
    """The lengths of a reduced basis that begins with the vector, or lower bounds on them."""
    rank: int

    @property
    def lead(self) -> float:
        """By how many bits the vector is shorter than the median of the others."""
        first, *others = self.bits
        return others[len(others) // 2] - first if others else 0.0


def shortest_in_kernel(rows: Sequence[Sequence[int]]) -> ShortKernel | None:
    """None if the kernel is 0, or has only long vectors."""
    width = len(rows[0])
    rank = nmod_mat([list(row) for row in rows], next(modular.primes())).rank()
    if rank == width:
        return None
    basis = [
        [*(int(i == j) for i in range(width)), *(row[j] << _WEIGHT_BITS for row in rows)]
        for j in range(width)
    ]
    reduced = fmpz_mat(basis).lll()
    gram = reduced * reduced.transpose()
    places = sorted(range(width), key=lambda i: gram[i, i])[: width - rank]
    shortest = [int(reduced[places[0], j]) for j in range(reduced.ncols())]
    if any(shortest[width:]):
        return None
    return ShortKernel(shortest[:width], [log2(int(gram[i, i])) / 2 for i in places], rank)


def reconstruct(residues: Sequence[int], modulus: int) -> list[Fraction] | None:
    """Fractions with these residues and a common denominator; the caller checks them.

    Sought together, they need a modulus little above their parts, where one alone needs its square.
    """
    if len(residues) < 4 * _SUMS:
        return None
    # Plain sums are values of the relation's polynomials, which often share a factor.
    multipliers = Random(modulus.bit_length()).randbytes
    sums = [
        sum(map(mul, residues, (b % 4 for b in multipliers(len(residues))))) % modulus
        for _ in range(_SUMS)
    ]
    multiples = [[modulus * (i == j) for j in range(-1, _SUMS)] for i in range(_SUMS)]
    denominator = int(fmpz_mat([[1, *sums], *multiples]).lll()[0, 0])
    half, bound, numerators = modulus // 2, modulus >> _SPARE_BITS, []
    for residue in residues:
        numerators.append((residue * denominator + half) % modulus - half)
        if abs(numerators[-1]) > bound:
            return None
    return [Fraction(numerator, denominator) for numerator in numerators] if denominator else None
