"""A page of 80 by 24: how lines are folded, and how many rows are left."""

import re
from collections.abc import Iterator
from itertools import accumulate

WIDTH = 80
# The last row of the terminal is for the next prompt.
HEIGHT = 23
_INDENT, _HANGING = " " * 2, " " * 6
_NARROWEST = 20
# A space that follows no operator, or the gap between two brackets.
_GAP = re.compile(r"(?<=[^-+=~ ]) |(?<=\))(?=[*/]\()")


class Verbatim(str):
    """A line that is never folded, since it is there to be copied."""


def _break_in(line: str, width: int, earliest: float) -> int | None:
    """Late in the row and inside the fewest brackets; between clauses or terms, if possible."""
    depths = list(accumulate((sign == "(") - (sign == ")") for sign in line[:width]))

    def merit(place: int) -> tuple[int, bool, int]:
        is_joint = line[place - 1] in ",;:" or line[place : place + 3] in (" + ", " - ")
        return -depths[place - 1], is_joint, place

    gaps = (gap.start() for gap in _GAP.finditer(line, len(_HANGING) + 1, width + 3))
    places = [place for place in gaps if place <= width]
    late = [place for place in places if place > earliest * width]
    return max(late, key=merit) if late else max(places, default=None)


def _rows_of(line: str, width: int, earliest: float) -> list[str]:
    found = []
    while len(line) > width and (place := _break_in(line, width, earliest)):
        found.append(line[:place])
        line = _HANGING + line[place:].lstrip()
    return [*found, line]


def folded(text: str, width: int) -> Iterator[str]:
    """Its rows, indented. A second line of the text hangs under the first."""
    for number, line in enumerate(text.split("\n")):
        line = (_HANGING if number else _INDENT) + line
        if isinstance(text, Verbatim) or width < _NARROWEST or len(line) > width * HEIGHT:
            yield line
        else:
            # An early break may be a better one, but is not worth a row.
            yield from min((_rows_of(line, width, part) for part in (0.3, 0.6)), key=len)


def rows(*texts: str) -> int:
    return sum(-(-len(row) // WIDTH) for text in texts for row in folded(text, WIDTH))


class Page:
    def __init__(self, columns: int | None) -> None:
        """Without `columns` nothing is folded, so that a pipe gets each result on one line."""
        self._columns, self._title = columns or 0, ""
        self.left = HEIGHT
        self.is_spaced = False
        """Whether an empty row comes before each title."""

    def room(self, title: str) -> int:
        """The rows that are left for lines under this title."""
        return self.left - (1 + self.is_spaced) * (title != self._title)

    def written(self, title: str, *texts: str, at_most: int = HEIGHT) -> str:
        """The texts, after the title if it is new. They count for `at_most` rows."""
        lines = (
            [] if title == self._title else [""] * (self.is_spaced and bool(self._title)) + [title]
        )
        self.left -= len(lines) + min(rows(*texts), at_most)
        self._title = title
        lines += [row for text in texts for row in folded(text, self._columns)]
        return "".join(f"{line}\n" for line in lines)
