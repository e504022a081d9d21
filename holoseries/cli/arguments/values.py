"""The values of flags: counts, times, limits and lists."""

import argparse
import dataclasses
import re
from fractions import Fraction
from typing import Literal

from holoseries.errors import InputError
from holoseries.limits import limits

_COUNT_DIGITS, _LIMIT_DIGITS = 18, 99
_NUMERAL = r"[0-9]+(?:_[0-9]+)*"
_POWER = re.compile(rf"(?:({_NUMERAL}) ?\* ?)?({_NUMERAL})(?: ?(?:\^|\*\*) ?({_NUMERAL}))?")
_SCIENTIFIC = re.compile(rf"({_NUMERAL}(?:\.[0-9]*)?)[eE]\+?({_NUMERAL})")


def _whole_number(text: str, digits: int) -> int:
    """Written as 1000, 1_000, 1e3, 10^3, 10**3 or 2*10^3, and below 10^digits."""
    text = text.strip()
    if len(text) > 2 * _LIMIT_DIGITS:
        raise argparse.ArgumentTypeError(f"{text[:20]}… is too long for a count")
    if match := _POWER.fullmatch(text):
        factor, base, exponent = Fraction(match[1] or 1), int(match[2]), int(match[3] or 1)
    elif match := _SCIENTIFIC.fullmatch(text):
        factor, base, exponent = Fraction(match[1]), 10, int(match[2])
    else:
        raise _not_whole(text)
    # Cut off at an exponent that is too large for any base above 1, and any factor.
    value: Fraction = factor * base ** min(exponent, 10 * _LIMIT_DIGITS)
    if value >= 10**digits:
        raise argparse.ArgumentTypeError(f"{text} is too large; it must be below 10^{digits}")
    if value.denominator > 1:
        raise _not_whole(text)
    return int(value)


def _not_whole(text: str) -> argparse.ArgumentTypeError:
    return argparse.ArgumentTypeError(f"{text!r} is not a whole number such as 1000, 10^3 or 1e3")


def count(text: str) -> int:
    return _whole_number(text, _COUNT_DIGITS)


def exact_number(text: str) -> str:
    """An index or a modulus, of any size. The reader of formulas knows all other spellings."""
    return re.sub(r"(?<=[0-9])_(?=[0-9])", "", text)


def decimal(text: str) -> float:
    if re.fullmatch(r"[0-9]{1,8}(\.[0-9]*)?|\.[0-9]+", text):
        return float(text)
    if _POWER.fullmatch(text) or _SCIENTIFIC.fullmatch(text):
        return float(_whole_number(text, 8))
    raise argparse.ArgumentTypeError(f"{text.strip()!r} is not a positive decimal number")


def unknown(text: str) -> str | Literal[False]:
    return False if text.lower() == "none" else text


def apply_limits(options: argparse.Namespace) -> None:
    names = [field.name for field in dataclasses.fields(limits)]
    for setting in options.limit:
        name, _, value = setting.partition("=")
        if name not in names or not value:
            raise InputError(f"--limit takes NAME=N, where NAME is one of {', '.join(names)}")
        try:
            setattr(limits, name, _whole_number(value, _LIMIT_DIGITS))
        except argparse.ArgumentTypeError as error:
            raise InputError(f"--limit {name}: {error}") from None


def split_list(text: str) -> list[str]:
    """Split at the commas that are outside all brackets."""
    parts, depth = [""], 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character == "," and not depth:
            parts.append("")
        else:
            parts[-1] += character
    return parts


def read_start(text: str | None) -> dict[str, str] | None:
    """1,1 or [1, 1]; -1:1,0:2 or {-1: 1, 0: 2}."""
    if text is None:
        return None
    text = text.strip().replace("'", "")
    if text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1]
    parts = (
        text.split() if re.fullmatch(r"(\s*-?[0-9/.:]+\s+)+-?[0-9/.:]+", text) else split_list(text)
    )
    pairs = [part.split(":", 1) if ":" in part else [str(i), part] for i, part in enumerate(parts)]
    if len({":" in part for part in parts}) > 1:
        raise InputError("--start takes either values or exponent:value pairs, not both")
    return {key: value for key, value in pairs}  # noqa: C416 (the pairs are lists)
