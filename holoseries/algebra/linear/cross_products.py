"""The step of fraction-free elimination over the integers, without a long division."""

from collections.abc import Sequence

from flint import fmpz_mod_poly, fmpz_mod_poly_ctx, fmpz_poly

# Quotients are made modulo a power of this prime.
_BASE = 2**61 - 1
# Measured: with a shorter divisor, plain division is faster.
_SHORTEST_DIVISOR = 50
_SPARE_BITS = 24


def divided_cross_products(
    up: fmpz_poly, down: fmpz_poly, pairs: Sequence[tuple[fmpz_poly, fmpz_poly]], divisor: fmpz_poly
) -> list[fmpz_poly] | None:
    """(up·a − down·b)/divisor for each pair (a, b), up to one factor; None if that is not exact, or does not pay.

    The quotients are half the size of the products, and are made directly, as power series
    modulo a number just above them. Each is checked by multiplying back.
    """
    valuation = next(i for i in range(len(divisor)) if divisor[i])
    divisor = divisor.right_shift(valuation) / divisor.content()
    if len(divisor) < _SHORTEST_DIVISOR or not divisor[0] % _BASE:
        return None
    length, bits = _size_of_quotients(up, down, pairs, divisor)
    if length < 1:
        return None
    modulus = _BASE ** ((max(bits, 0) + _SPARE_BITS) // _BASE.bit_length() + 1)
    ring = fmpz_mod_poly_ctx(modulus)
    inverse = ring(divisor).inverse_series_trunc(length)
    left, right = ring(up).mul_low(inverse, length), ring(down).mul_low(inverse, length)
    quotients = []
    for a, b in pairs:
        residue = left.mul_low(ring(a), length) - right.mul_low(ring(b), length)
        quotient = _nearest_to_zero(residue, modulus)
        if quotient * divisor != up * a - down * b:
            return None
        quotients.append(quotient)
    return quotients


def _size_of_quotients(
    up: fmpz_poly, down: fmpz_poly, pairs: Sequence[tuple[fmpz_poly, fmpz_poly]], divisor: fmpz_poly
) -> tuple[int, int]:
    """Their length, and about how many bits their coefficients have."""
    products = [(up, a) for a, _ in pairs if a] + [(down, b) for _, b in pairs if b]
    length = max(len(f) + len(g) for f, g in products)
    bits = max(f.height_bits() + g.height_bits() for f, g in products)
    return length - len(divisor), bits - divisor.height_bits()


def _nearest_to_zero(residue: fmpz_mod_poly, modulus: int) -> fmpz_poly:
    half = modulus // 2
    return fmpz_poly([c - modulus if c > half else c for c in map(int, residue.coeffs())])
