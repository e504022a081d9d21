"""Word-size primes, Chinese remaindering and rational reconstruction."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

import gmpy2

from holoseries.algebra.integers import mpz


def primes() -> Iterator[int]:
    """The primes below 2^62, downwards."""
    prime = 2**62
    while True:
        prime = int(gmpy2.prev_prime(prime))
        yield prime


def combine(residues: Sequence[int], modulus: int, more: Sequence[int], prime: int) -> list[int]:
    """Residues modulo `modulus` and modulo `prime`, as residues modulo their product."""
    inverse = pow(modulus, -1, prime)
    return [
        old + (new - old) * inverse % prime * modulus
        for old, new in zip(residues, more, strict=True)
    ]


def reconstruct(residues: Sequence[int], modulus: int) -> list[Fraction] | None:
    """Fractions with these residues, all of whose parts are well below the root of the modulus."""
    bound, common, fractions = gmpy2.isqrt(modulus >> 16), mpz(1), []
    for residue in residues:
        # Entries mostly share their denominator, and then Euclid stops at once.
        before, remainder, below, cofactor = (
            mpz(modulus),
            residue * common % modulus,
            mpz(0),
            mpz(1),
        )
        while remainder > bound:
            quotient, rest = divmod(before, remainder)
            before, remainder, below, cofactor = (
                remainder,
                rest,
                cofactor,
                below - quotient * cofactor,
            )
        common *= cofactor
        if abs(common) > bound:
            return None
        fractions.append(Fraction(int(remainder), int(common)))
    return fractions
