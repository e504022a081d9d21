"""Roughly how many bits an element of any field takes."""

from holoseries.algebra.extensions.algebraic import Algebraic, Unreduced
from holoseries.algebra.extensions.transcendental import RationalFunction
from holoseries.algebra.fields.interface import Element, Flat

# A monomial's exponents, and the word that holds its coefficient.
_MONOMIAL_BITS = 128


def bits_of(value: Element) -> int:
    if type(value) is Algebraic:
        return sum(map(bits_of, value.value.coeffs()))
    if type(value) is Unreduced:
        tops = [top for top in value.numerators if top]
        return int(sum(top.bit_length() for top in (*tops, *[value.denominator] * len(tops))))
    if type(value) is RationalFunction:
        return _bits_of_flat(value.top) + _bits_of_flat(value.bottom)
    return int(value.numerator.bit_length() + value.denominator.bit_length())


def _bits_of_flat(flat: Flat) -> int:
    """Judged from the first, the middle and the last coefficient."""
    length = len(flat)
    places = (0, length // 2, length - 1) if length else ()
    return length * sum(flat.coefficient(k).bit_length() + _MONOMIAL_BITS for k in places) // 3
