"""A row of long integer polynomials over one likely divisor, which is inverted only once."""

from collections.abc import Sequence

from flint import fmpz_mod_poly, fmpz_mod_poly_ctx, fmpz_poly

# Quotients are made modulo a power of this prime.
_BASE = 2**61 - 1
# Measured: with a shorter divisor, plain division is faster.
_SHORTEST_DIVISOR = 50
_SPARE_BITS = 24


def divided_row(row: Sequence[fmpz_poly], divisor: fmpz_poly) -> list[fmpz_poly] | None:
    """The row over the divisor, up to one factor; None if that is not exact, or does not pay.

    Each quotient is made as a power series, modulo a number just above its likely size, and is
    checked by multiplying back.
    """
    valuation = next(i for i in range(len(divisor)) if divisor[i])
    divisor = divisor.right_shift(valuation) / divisor.content()
    length = max(map(len, row)) - len(divisor) + 1
    if length < 1 or len(divisor) < _SHORTEST_DIVISOR or not divisor[0] % _BASE:
        return None
    bits = max(entry.height_bits() for entry in row) - divisor.height_bits()
    modulus = _BASE ** ((max(bits, 0) + _SPARE_BITS) // _BASE.bit_length() + 1)
    ring = fmpz_mod_poly_ctx(modulus)
    inverse = ring(divisor).inverse_series_trunc(length)
    quotients = []
    for entry in row:
        count = max(len(entry) - len(divisor) + 1, 1)
        quotient = _nearest_to_zero(ring(entry.truncate(count)).mul_low(inverse, count), modulus)
        if quotient * divisor != entry:
            return None
        quotients.append(quotient)
    return quotients


def _nearest_to_zero(residue: fmpz_mod_poly, modulus: int) -> fmpz_poly:
    half = modulus // 2
    return fmpz_poly([c - modulus if c > half else c for c in map(int, residue.coeffs())])
