"""Recurrences whose coefficients and terms are integer polynomials in further variables."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from flint import fmpz, fmpz_poly

from holoseries.algebra.fields.interface import Flat, X, Z
from holoseries.algebra.polynomials.flat import degree_in, unpack

Monomial = tuple[int, ...]


def components(flat: Flat, position: int) -> dict[Monomial, fmpz_poly]:
    """The polynomial in one variable beside each monomial in the others."""
    parts: dict[Monomial, dict[int, fmpz]] = defaultdict(dict)
    for monomial, coefficient in flat.terms():
        exponents = list(map(int, monomial))
        power, exponents[position] = exponents[position], 0
        parts[tuple(exponents)][power] = coefficient
    return {
        monomial: fmpz_poly([part.get(i, 0) for i in range(max(part) + 1)])
        for monomial, part in parts.items()
    }


def univariate(flat: Flat, position: int) -> fmpz_poly:
    (only,) = components(flat, position).values() or [fmpz_poly()]
    return only


def common_content(polynomials: Iterable[fmpz_poly], number: fmpz) -> fmpz:
    """The gcd of a number and all the coefficients. FLINT would first take that of the long ones."""
    for polynomial in polynomials:
        number = (polynomial % number).content().gcd(number)
    return number


def cancelled(numerators: list[Any], denominator: Any, primes: Any) -> tuple[list[Any], Any]:
    """FLINT's integers or polynomials without their common factor, whose primes divide `primes`.

    A remainder by a short divisor takes linear time, which the gcd of two long ones does not.
    """
    while True:
        common = primes
        for value in numerators:
            common = common.gcd(value)
        if common == 1 or (common := common.gcd(denominator)) == 1:
            return numerators, denominator
        numerators, denominator = [v / common for v in numerators], denominator / common
        primes = common * common


class FlatRecurrence:
    """Its coefficients are flat polynomials, with the index as X.

    The last has no Z. If others have, products are taken modulo a polynomial in Z whose
    leading coefficient is an integer.
    """

    def __init__(self, coefficients: Sequence[Flat], modulus: Flat | None = None) -> None:
        self.coefficients, self.order, self.modulus = coefficients, len(coefficients) - 1, modulus
        self.context = coefficients[-1].context()
        self.scale = self.context.constant(1)
        if modulus is not None:
            self.scale = unpack(modulus, Z)[-1] ** (degree_in(modulus, Z) - 1)

    def reduced(self, product: Flat) -> Flat:
        """The remainder of a product of two remainders, times `scale`."""
        if self.modulus is None:
            return product
        return (product if self.scale.is_one() else product * self.scale) % self.modulus

    @property
    def variables(self) -> list[int]:
        """The positions of those that occur beside X."""
        parts = [*self.coefficients, *([self.modulus] if self.modulus else [])]
        degrees = zip(*(part.degrees() for part in parts), strict=True)
        return [k for k, own in enumerate(degrees) if k != X and max(own) > 0]
