"""The steps from text to terms."""

import re

from holoseries.errors import HoloseriesError, InputError
from holoseries.syntax.term_lists.dialects import normalized, undressed
from holoseries.syntax.term_lists.encodings import decode
from holoseries.syntax.term_lists.layouts import TermList, arranged
from holoseries.syntax.term_lists.plain import plain_terms
from holoseries.syntax.term_lists.records import unpacked
from holoseries.syntax.term_lists.rows import below_titles, rows_of

_NUMBERS_ALONE = re.compile(r"[-+0-9eE./,;\s()\[\]{}\"']*")
_SEPARATOR = re.compile(r"[0-9.)\]}\"'] ?[,;]")


def _listed(text: str) -> tuple[TermList, int | None]:
    """With the offset that a title states."""
    if plain := plain_terms(text.strip()):
        return plain, None
    lines, table = below_titles(text)
    if plain := plain_terms("\n".join(line for _, line in lines)):
        return plain, table.offset
    table.rows = rows_of(lines)
    return arranged(table), table.offset


def read_terms(source: str | bytes) -> TermList:
    text, stated = unpacked(normalized(decode(source) if isinstance(source, bytes) else source))
    listed, titled = _listed(undressed(text))
    offsets = {listed.offset, stated, titled} - {None}
    if len(offsets) > 1:
        raise InputError("the offset that the text states is not its first index; remove one")
    return TermList(listed.terms, offsets.pop() if offsets else None)


def looks_like_terms(line: str) -> bool:
    """Whether a line is a list of three or more numbers, and no formula.

    A list of bare numbers counts even if `read_terms` refuses it, since that says best what is wrong.
    """
    line = normalized(line)
    if re.search(r"\) ?\(", line) and "," not in line:  # A product
        return False
    try:
        return len(read_terms(line).terms) >= 3
    except HoloseriesError:
        return bool(_NUMBERS_ALONE.fullmatch(line)) and len(_SEPARATOR.findall(line)) >= 2
