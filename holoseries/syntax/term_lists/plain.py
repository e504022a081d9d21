"""The short way through the long lists that programs write. What is not plain goes the long way."""

import re

from holoseries.syntax.numerals import read_integers
from holoseries.syntax.term_lists.layouts import TermList

# Integers that can't be a group of digits after a comma.
_INTEGER = r"-?(?:[1-9][0-9]*|0)"
_INDEX = r"-?(?:[1-9][0-9]{0,17}|0)"
_LIST = re.compile(rf"{_INTEGER}(, |[, \n]){_INTEGER}(?:\1{_INTEGER})*")
_PAIRS = re.compile(rf" ?{_INDEX}([,;] ?|[ \t]){_INTEGER} ?(?:\n ?{_INDEX}\1{_INTEGER} ?)+")


def plain_terms(text: str) -> TermList | None:
    """Integers with one separator, or a column of indices beside one of integers."""
    if found := _LIST.fullmatch(text):
        return TermList(list(read_integers(text.split(found[1]))), None)
    if found := _PAIRS.fullmatch(text):
        cells = text.replace(found[1], " ").split()
        indices = list(map(int, cells[::2]))
        if indices == list(range(indices[0], indices[0] + len(indices))):
            return TermList(list(read_integers(cells[1::2])), indices[0])
    return None
