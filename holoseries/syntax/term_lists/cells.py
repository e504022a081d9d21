"""One written number, exactly, unless it shows signs of rounding."""

import re
from fractions import Fraction
from typing import TypeAlias

from holoseries.errors import InputError
from holoseries.syntax.numerals import read_integer, read_number

Exact: TypeAlias = int | Fraction

NUMBER = re.compile(
    r"(?P<sign>[+-]?)(?P<digits>[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
    r"(?:/(?P<denominator>[0-9]+)|[eE](?P<exponent>[+-]?[0-9]{1,4}))?"
)
EXACT_FLOATS = 2**53
"""From here on, several integers share one float."""

# R writes 100000 as 1e+05, and shows seven digits of any number that needs them.
_ROUND_NUMBER = re.compile(r"[+-]?[0-9]\.?e(?:\+?0?[0-6]|-[0-9]+)")
_ELISION = re.compile(r"\.\.+|<<[0-9]+>>|[⋮⋯]")


def shown(word: str) -> str:
    return repr(word if len(word) < 40 else f"{word[:30]}…")


def number_of(word: str, where: str) -> Exact:
    match = NUMBER.fullmatch(word)
    if match is None or not read_integer(match["denominator"] or "1"):
        if _ELISION.fullmatch(word):
            raise InputError(f"{where}: terms are left out at {shown(word)}; print the whole list")
        raise InputError(f"{where}: {shown(word)} is not an exact number")
    if match["denominator"] and match["digits"].isdigit():
        return Fraction(*map(read_integer, word.split("/")))
    if match["denominator"]:
        value = read_number(match["digits"]) / read_integer(match["denominator"])
    elif match["digits"].isdigit() and not match["exponent"]:
        return read_integer(word)
    else:
        value = read_number(word.lstrip("+-"))
        if _may_be_rounded(match, abs(value)):
            raise InputError(
                f"{where}: {shown(word)} is not an exact number; a spreadsheet or a float rounds "
                "long numbers so. Write all the digits of an integer, or a fraction"
            )
    return -value if match["sign"] == "-" else value


def _may_be_rounded(match: re.Match[str], size: Fraction) -> bool:
    decimals = match["digits"].partition(".")[2]
    if match["exponent"] is None:
        # A final full stop may end a sentence; 1.0 is a float's way to write an integer.
        is_float = decimals and size.denominator == 1 and size.numerator.bit_length() < 1024
        return bool(is_float) and size >= EXACT_FLOATS and float(size) == size
    if _ROUND_NUMBER.fullmatch(match[0]):
        return False
    shows_units = len(decimals) >= int(match["exponent"])
    has_digits_to_spare = size.denominator == 1 or decimals.endswith("000")
    return not (shows_units and has_digits_to_spare and size < EXACT_FLOATS)
