"""Which cells of a table are indices, and which are terms."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from holoseries.errors import InputError
from holoseries.syntax.numerals import read_integers
from holoseries.syntax.term_lists.cells import NUMBER, Exact, number_of
from holoseries.syntax.term_lists.rows import Kind, Row, Table
from holoseries.syntax.term_lists.separators import check_points

_INTEGERS = re.compile(r"[-0-9,]*")
_INDEX = re.compile(r"([+-]?[0-9]{1,18})(?:\.0*)?")
_INDEX_NAMES = ("n", "k", "i", "index")
_ONE_LIST = "give the terms alone as one list with commas, or as two columns: index and term"
# A row that counts up this far is taken for indices, even above rows that don't match it.
_TELLING_COUNT = 5


@dataclass(frozen=True)
class TermList:
    terms: list[Exact]
    offset: int | None
    """The first index, if the text gives indices."""


def arranged(table: Table) -> TermList:
    rows = table.rows
    if rows[0].kind is Kind.ENTRY:
        return _indexed(rows)
    if len(rows) == 1:
        return _listed(rows)
    if found := _below_indices(rows):
        return found
    for row in rows[1:]:
        if row.is_labelled and row.line != rows[0].line:
            raise InputError(f"line {row.line}: a second list begins here; {_ONE_LIST}")
    widths = [len(row.cells) for row in rows]
    is_running = all(row.kind is Kind.RUNNING for row in rows[:-1])
    is_bare_column = set(widths) == {1} and all(row.kind is Kind.RUNNING for row in rows)
    if is_bare_column and len(table.heading) == 2 and _counts_up([row.cells[0] for row in rows]):
        raise InputError(
            f"line {rows[0].line}: there are indices, but the column of terms is empty"
        )
    counts_up = min(widths) > 1 and _counts_up([row.cells[0] for row in rows])
    if 2 * widths.count(2) > len(rows) and (counts_up or not is_running):
        return _indexed(rows)
    if set(widths) == {3} and counts_up and len(table.heading) == 2:
        # A data frame: its own row numbers have no heading.
        without_numbers = [Row(row.line, row.cells[1:]) for row in rows]
        if _counts_up([row.cells[0] for row in without_numbers]):
            return _indexed(without_numbers)
    is_spreadsheet = len(set(widths)) == 1 and counts_up and len(rows) > 3
    if max(widths) > 1 and (is_spreadsheet or not is_running):
        _check_is_one_list(table, widths)
    return _listed(rows)


def _counts_up(cells: Sequence[str]) -> bool:
    first = _INDEX.fullmatch(cells[0])
    return first is not None and all(
        cell == str(index) or ((found := _INDEX.fullmatch(cell)) and int(found[1]) == index)
        for index, cell in enumerate(cells, int(first[1]))
    )


def _numbers(cells: list[str], lines: Sequence[int]) -> list[Exact]:
    joined = ",".join(cells)
    if _INTEGERS.fullmatch(joined):
        try:
            return list(read_integers(cells))
        except ValueError:
            pass  # The slow way names the line.
    if "." in joined:
        check_points(cells, lines)
    return [number_of(cell, f"line {line}") for cell, line in zip(cells, lines, strict=True)]


def _flat(rows: Sequence[Row]) -> list[Exact]:
    cells = [cell for row in rows for cell in row.cells]
    return _numbers(cells, [row.line for row in rows for _ in row.cells])


def _listed(rows: Sequence[Row]) -> TermList:
    return TermList(_flat(rows), None)


def _indexed(rows: Sequence[Row]) -> TermList:
    first = int(number_of(rows[0].cells[0], f"line {rows[0].line}"))
    if abs(first) >= 10**18:
        raise InputError(f"line {rows[0].line}: the first column holds no indices; {_ONE_LIST}")
    for expected, row in enumerate(rows, first):
        if len(row.cells) != 2:
            _flat([row])  # A cell that is no number says more than the count.
            raise InputError(
                f"line {row.line}: an index and one term are expected, but there are "
                f"{len(row.cells)} entries"
            )
        index = row.cells[0]
        if index != str(expected) and number_of(index, f"line {row.line}") != expected:
            raise InputError(
                f"line {row.line}: index {expected} is expected, not {index[:30]}; the indices must "
                "rise by 1. If these are no pairs of index and term, write one list, without "
                "decimal commas or groups of digits"
            )
    return TermList(_numbers([row.cells[1] for row in rows], [row.line for row in rows]), first)


def _without_name(row: Row) -> Row:
    """Of the row "a(n) 1 1 2", the numbers."""
    start = next((k for k, cell in enumerate(row.cells) if NUMBER.fullmatch(cell)), 0)
    if start and re.match(r"(?i)(?!nan?\b|null|none|inf\b)[^\W\d]", row.cells[0]):
        return Row(row.line, row.cells[start:], row.kind, is_labelled=True)
    return row


def _below_indices(rows: Sequence[Row]) -> TermList | None:
    """A row of indices above a row of terms, perhaps in several blocks."""
    if len(rows[0].cells) < 3 or rows[0].kind is Kind.RUNNING:
        return None
    if len(rows) == 3 and rows[1].cells[0] in _INDEX_NAMES and _counts_up(rows[0].cells):
        rows = rows[1:]  # A transposed data frame, under its own numbers
    if len(rows) % 2:
        return None
    above = [_without_name(row) for row in rows[::2]]
    below = [_without_name(row) for row in rows[1::2]]
    indices = [cell for row in above for cell in row.cells]
    if len(above[0].cells) < 3 or not _counts_up(indices):
        return None
    if any(len(one.cells) != len(other.cells) for one, other in zip(above, below, strict=True)):
        return None
    if not below[0].is_labelled and _counts_up(above[0].cells + below[0].cells):
        return None  # The natural numbers, on two lines
    return TermList(_flat(below), int(number_of(indices[0], f"line {above[0].line}")))


def _check_is_one_list(table: Table, widths: list[int]) -> None:
    """Lines of several numbers are a broken list or a triangle, unless they look like a table."""
    rows, first = table.rows, table.rows[0]
    if _counts_up([cell for row in rows for cell in row.cells]):
        return
    where = f"line {first.line}"
    is_rectangle = len(set(widths)) == 1
    has_index_column = (
        len(rows) > 2
        and min(widths[:3]) > 1
        and any(_counts_up([row.cells[k] for row in rows[:3]]) for k in (0, -1))
        and first.kind is not Kind.RUNNING
    ) or (is_rectangle and len(rows) > 3 and _counts_up([row.cells[0] for row in rows]))
    if has_index_column or (is_rectangle and len(table.heading) == widths[0] and len(rows) > 2):
        raise InputError(f"{where}: a table must have two columns, the index and the term")
    is_triangle = widths[0] <= 2 and all(a <= b for a, b in pairwise(widths))
    if first.kind is Kind.GROUP and not is_triangle:
        raise InputError(f"{where}: there are several lists in brackets; {_ONE_LIST}")
    if first.kind is Kind.RUNNING:
        return
    if widths[0] >= _TELLING_COUNT and _counts_up(first.cells):
        raise InputError(
            f"{where}: this row may be indices or terms, and no one row below matches it; {_ONE_LIST}"
        )
    if (
        len(rows) == 2
        and is_rectangle
        and widths[1] >= _TELLING_COUNT
        and _counts_up(rows[1].cells)
    ):
        raise InputError(f"line {rows[1].line}: this row may be indices or terms; {_ONE_LIST}")
    is_above_a_column = widths[0] > 1 and max(widths[1:]) == 1 and len(rows) > 2
    is_short = widths[0] <= 2 and widths[1] >= widths[0] + 3
    if is_short or (first.is_labelled and is_above_a_column):
        raise InputError(f"{where}: this may be a title or the first terms; {_ONE_LIST}")
