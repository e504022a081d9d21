"""Numbers as they are typed, in formulas and in lists of terms."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from holoseries.algebra.fields.integers import from_decimal
from holoseries.limits import limits

DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe58\ufe63\uff0d"

# Python converts this many digits quickly, whatever its limit on them is set to.
_SHORT_DIGITS = 600


def read_number(text: str) -> Fraction:
    """A decimal, exactly."""
    digits, _, exponent = text.lower().partition("e")
    whole, _, part = digits.partition(".")
    scale = from_decimal(exponent or "0")
    limits.check("constant_bits", 3 * abs(scale), "a power of ten is too large to write out")
    return from_decimal(whole + part) * Fraction(10) ** (scale - len(part))


def read_integer(text: str) -> int:
    """Digits with an optional sign, however many."""
    return int(text) if len(text) < _SHORT_DIGITS else from_decimal(text.lstrip("+"))


def read_integers(texts: Sequence[str]) -> Iterator[int]:
    are_short = max(map(len, texts), default=0) < _SHORT_DIGITS
    return map(int, texts) if are_short else map(read_integer, texts)
