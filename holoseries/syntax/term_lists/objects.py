"""Terms in Python's containers: lists, pairs, arrays, matrices and data frames.

NumPy and pandas are known by their attributes, so neither is imported.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, NamedTuple

import sympy as sp

from holoseries.errors import InputError
from holoseries.syntax.term_lists.cells import EXACT_FLOATS, NUMBER, number_of
from holoseries.syntax.term_lists.text import read_terms

NOT_A_LIST = "the terms are a finite list of numbers in order, such as [1, 1, 2, 5] or series[0:40]"

_INTEGER = re.compile(r"[ \n]*-?(?:[1-9][0-9]{0,500}|0)[ \r\n]*")
# A float of 53 bits that needs no more digits or bits than these was not rounded, but by rare chance.
_SHORT_DIGITS = 14
_SHORT_BITS = 44
# By their size in bytes: where the narrow floats stop holding every integer.
_NARROW_FLOATS = {2: 2**11, 4: 2**24}


class Listed(NamedTuple):
    terms: Sequence[Any]
    """Constants of any type, floats apart."""
    offset: int | None


def listed(source: object) -> Listed:
    if isinstance(source, str | bytes | bytearray):
        found = read_terms(source if isinstance(source, str) else bytes(source))
        return Listed(found.terms, found.offset)
    items, labels = _items(source)
    if are_rational(items):
        return Listed(items, _first_label(labels))
    if all(isinstance(item, str) for item in items) and any(
        re.fullmatch(r"\s*-?[0-9]+[\s,]+-?[0-9]+\s*", item) for item in items
    ):
        return listed("\n".join(item.rstrip() for item in items))  # The lines of a file
    if all(isinstance(item, str) and _INTEGER.fullmatch(item) for item in items):
        return Listed(list(map(int, items)), _first_label(labels))
    offset = None
    if any(map(_is_row, items)):
        if not set(map(type, items)) <= {list, tuple}:
            items = [_items(item)[0] if _is_row(item) else [item] for item in items]
        items, offset = _from_rows(items)
    return Listed(_all_exact(items), _first_label(labels) if offset is None else offset)


def are_rational(terms: Sequence[Any]) -> bool:
    """By their types. NumPy's are left out, since it counts spans of time as integers."""
    return all(
        kind is not bool and issubclass(kind, Rational) and not hasattr(kind, "dtype")
        for kind in set(map(type, terms))
    )


def _all_exact(items: list[Any]) -> list[Any]:
    if set(map(type, items)) <= {int, Fraction}:
        return items
    return [_exact(item, place) for place, item in enumerate(items)]


def _is_row(item: object) -> bool:
    return isinstance(item, list | tuple | range | sp.Tuple) or getattr(item, "ndim", 0) > 0


def _items(source: Any) -> tuple[list[Any], list[Any]]:
    """The elements or rows, and the index of pandas if there is one."""
    index = getattr(source, "index", None)
    labels = index.tolist() if index is not None and hasattr(index, "tolist") else []
    if hasattr(source, "columns") and hasattr(source, "items"):
        columns = [_items(column)[0] for _, column in source.items()]
        return [list(row) for row in zip(*columns, strict=True)], labels
    if hasattr(source, "tolist"):
        items = source.tolist()
        if not isinstance(items, list):
            raise InputError(NOT_A_LIST)
        _check_width(source, items)
        return items, labels
    if isinstance(source, Iterator | Mapping | set | frozenset) or not isinstance(source, Iterable):
        raise InputError(NOT_A_LIST)
    return list(source), labels


def _check_width(array: Any, items: list[Any]) -> None:
    """`tolist` widens floats, which would hide that they were rounded."""
    dtype = getattr(array, "dtype", None)
    bound = _NARROW_FLOATS.get(getattr(dtype, "itemsize", 0))
    if bound is None or getattr(dtype, "kind", "") != "f":
        return
    for item in items:
        if isinstance(item, list):
            _check_width(array, item)
        elif not (isinstance(item, float) and item.is_integer() and abs(item) < bound):
            raise InputError(
                f"{item} as a {dtype} may have lost digits; give integers or fractions"
            )


def _first_label(labels: list[Any]) -> int | None:
    """Names, dates and the default numbers from 0 say nothing of the offset."""
    if not labels or not all(isinstance(label, Real) for label in labels):
        return None
    return _first_index(labels, "the index of the series", "; use .tolist() to ignore it") or None


def _first_index(indices: list[Any], what: str, advice: str = "") -> int:
    values = _all_exact(indices)
    values = [number_of(v.strip(), what) if isinstance(v, str) else v for v in values]
    first = values[0]
    is_integer = getattr(first, "denominator", None) == 1
    if is_integer and values == list(range(int(first), int(first) + len(values))):
        return int(first)
    raise InputError(f"{what} must hold integers that rise by 1{advice}")


def _from_rows(rows: list[list[Any]]) -> tuple[list[Any], int | None]:
    widths = {len(row) for row in rows}
    if len(rows) == 1:
        return rows[0], None
    if widths == {1}:
        return [row[0] for row in rows], None
    if widths == {2}:
        indices = [row[0] for row in rows]
        return [row[1] for row in rows], _first_index(indices, "the first column of the pairs")
    if len(rows) == 2 and len(widths) == 1 and rows[0]:
        return rows[1], _first_index(rows[0], "the first of two rows")
    raise InputError("a table of terms has one column, or two: the index and the term")


def _exact(term: Any, place: int) -> Any:
    if isinstance(term, str):
        is_scientific = NUMBER.fullmatch(term.strip()) and "e+" in term.lower()
        return number_of(term.strip(), f"position {place}") if is_scientific else term
    if isinstance(term, sp.Float) and term == sp.Float(float(term)):
        term = float(term)
    elif hasattr(term, "dtype") and hasattr(term, "item"):
        _check_width(term, [term.item()])
        term = term.item()
    return _from_float(term, place) if isinstance(term, float) else term


def _from_float(term: float, place: int) -> Fraction:
    if not math.isfinite(term):
        raise InputError(f"the term at position {place} is {term}, not a finite number")
    if abs(term) < EXACT_FLOATS:
        binary = Fraction(term)
        if binary.denominator == 1 or binary.numerator.bit_length() <= _SHORT_BITS:
            return binary
        if float(f"{term:.{_SHORT_DIGITS}g}") == term:
            return Fraction(repr(term))
    raise InputError(
        f"the term at position {place}, {term!r}, is a float that may have lost digits; "
        "compute the terms as integers or fractions"
    )
