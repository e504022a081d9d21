"""Lines to rows of cells, without the titles above them."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import groupby

from holoseries.errors import InputError
from holoseries.syntax.term_lists.cells import NUMBER, shown
from holoseries.syntax.term_lists.dialects import BARE, GROUP, PROMPT
from holoseries.syntax.term_lists.separators import Line, check_separators

_INDEX = r"(-?[0-9]{1,18})"
_ENTRY = re.compile(
    rf"(?:\b[A-Za-z]\w{{0,9}}(?:[(\[]|_\{{?)|\() ?{_INDEX} ?[)\]}}]? ?(?::?=|->|:)"
    rf"|(?<![\w./-])(?:[nk] ?= ?)?{_INDEX} ?(?:->|=>)"
    rf"|(?:^|(?<=[{{,;])) ?(?:[nk] ?= ?)?[\"']?{_INDEX}(?:[\"']:|:(?=\s))"
)
_LABEL = re.compile(
    r"\s*(?:A[0-9]{6,7}\b ?[:,]?(?=[\s(\[{]*[-+0-9])"
    r"|(?:[A-Za-z][\w ]{0,60}(?:\(n\)|\[n\])? ?:?=|(?=[^:]{0,200}[^\W\d])[^:]{1,200}:(?!=))"
    r"(?=[\s(\[{\"']*[-+]?\.?[0-9]))"
)
_BEFORE_ENTRIES = re.compile(r"(?:[^=:]*:|\s*[A-Za-z]\w* ?:?=)?[\s(\[{|\"]*")
_POSITION = re.compile(r"\s*\[([0-9]{1,18})\](?=\s+[^\s\[,;])")
_OFFSET = re.compile(rf"(?i)\boffset\b[ :=,;\t]*{_INDEX}(?![0-9])")
_TERMS_NAME = re.compile(r"(?i)\s*(?:terms|data|values|sequence|a\(n\)) ?:?=?")
# What stands for a term that is missing, mistyped or not rational.
_BAD_TERM = re.compile(
    r"[-+]?(?i:nan|<?na>?|n/a|null|none|nil|inf|oo|zoo|(?:complex)?infinity|indeterminate|undefined"
    r"|true|false|pi|sqrt.*|#.*|\?+|\.\.+)|[lO-]|[-+$€£]?[0-9][^A-Za-z]*[A-Za-z]?[^A-Za-z]*"
    r"|[-+]?[0-9.]+[eE][-+0-9]+"
)
_DATE = re.compile(r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}|[0-9]+:[0-9:]+|[0-9]+(?:\.\.|-)[0-9]+")
_BRACKETS = str.maketrans(dict.fromkeys("()[]{}", " ") | dict.fromkeys("\"'`"))


class Kind(Enum):
    LINE = auto()
    RUNNING = auto()
    """A line that the next one continues."""
    GROUP = auto()
    """One of several in brackets."""
    ENTRY = auto()
    """Written as an index with its term."""


@dataclass(slots=True)
class Row:
    line: int
    cells: list[str]
    kind: Kind = Kind.LINE
    is_labelled: bool = False


@dataclass
class Table:
    rows: list[Row] = field(default_factory=list)
    heading: list[str] = field(default_factory=list)
    """The words of the last title."""
    offset: int | None = None
    """As a title states it."""


def _plain(line: str) -> str:
    return line.translate(_BRACKETS).strip()


def _cells(plain: str) -> list[str]:
    return plain.replace(",", " ").replace(";", " ").replace("|", " ").split()


def _first_entry(line: str) -> re.Match[str] | None:
    """An entry ends in one of three signs, so a long list after them needs no search."""
    return _ENTRY.search(line, 0, max(map(line.rfind, "=:>")) + 2)


def below_titles(text: str) -> tuple[list[Line], Table]:
    """The lines of the terms, and a table without rows that has what the titles say."""
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip(' \t,;|"')]
    table = Table()
    return _below_titles(lines, table), table


def rows_of(lines: list[Line]) -> list[Row]:
    if BARE.fullmatch("\n".join(line for _, line in lines)):
        rows = _line_rows([(number, line.strip()) for number, line in lines])
    else:
        rows = _marked_rows(lines)
    if not rows:
        raise InputError("there are no terms in the input")
    return rows


def _below_titles(lines: list[Line], table: Table) -> list[Line]:
    for place, (number, line) in enumerate(lines):
        line = line.replace(PROMPT, "")
        following = [_cells(_plain(later)) for _, later in lines[place + 1 : place + 3]]
        if offset := _OFFSET.search(line):
            table.offset = int(offset[1])
        if not (_is_title(number, line, following) or _numbers_the_columns(line, following)):
            return [(number, line), *lines[place + 1 :]]
        if re.search(r"\w", line):
            table.heading = _cells(_plain(line.replace("(n)", "")))
    return []


def _numbers_the_columns(line: str, following: list[list[str]]) -> bool:
    """The heading of pandas where the columns have no names."""
    cells = _cells(line)
    return (
        line.startswith((" ", ",", "|"))
        and cells in (["0"], ["0", "1"])
        and [len(row) for row in following] == [len(cells) + 1] * 2
    )


def _is_title(number: int, line: str, following: list[list[str]]) -> bool:
    words = _cells(_plain(line))
    if (entry := _first_entry(line)) and _BEFORE_ENTRIES.fullmatch(line[: entry.start()]):
        return False
    if label := _LABEL.match(line):
        rest = line[label.end() :]
        if all(map(NUMBER.fullmatch, cells := _cells(_plain(rest)))):
            is_list = len(cells) > 1 or re.search(r"[(\[{]|,\s*$", rest)
            if not is_list and _TERMS_NAME.fullmatch(label[0]):
                raise InputError(
                    f"line {number}: {shown(line)} may be a title or the first term; "
                    "remove the title, or give the term a line of its own"
                )
            return not is_list or bool(_OFFSET.match(line.strip()))
    if len(words) > 1 and all(map(NUMBER.fullmatch, words[:2])):
        return False
    are_numbers = [bool(NUMBER.fullmatch(word)) for word in words]
    if 2 * sum(are_numbers) > len(words) + 1:
        return False
    if any(is_number and len(list(run)) >= 3 for is_number, run in groupby(are_numbers)):
        return False
    others = [word for word in words if not NUMBER.fullmatch(word)]
    if words and all(_BAD_TERM.fullmatch(word) and not _DATE.fullmatch(word) for word in others):
        return False
    if not any(are_numbers):
        return True
    # A first row with one bad cell is damaged data, not a title.
    below = following[0] if following else []
    is_first_pair = (
        len(words) in (2, 3)
        and len(below) == 2
        and re.fullmatch(_INDEX, below[0])
        and str(int(below[0]) - 1) in words[:-1]
    )
    has_word = any(re.search(r"[^\W\d]{2}|^[nk]\b|^A[0-9]{6}", word) for word in others)
    return not is_first_pair and has_word and not line.rstrip().endswith(",")


def _line_rows(lines: list[Line]) -> list[Row]:
    check_separators(lines)
    rows = []
    running, whole = Kind.RUNNING, Kind.LINE
    for number, line in lines:
        parts = [line]
        # [0, 1; 1, 1] has rows; 0; 1; 1 has not.
        if ";" in line and any(len(_cells(part)) > 1 for part in line.split(";")):
            parts = line.split(";")
        for part in parts:
            if cells := _cells(part):
                rows.append(Row(number, cells, running if part[-1] == "," else whole))
    return rows


def _marked_rows(lines: list[Line]) -> list[Row]:
    """Of lines that may hold labels, brackets, entries and prompts."""
    labelled = set()
    bodies: list[Line] = []
    for number, line in lines:
        if PROMPT in line:
            raise InputError(f"line {number}: a second output begins here; give one list")
        if entry := _first_entry(line):
            if not bodies and _BEFORE_ENTRIES.fullmatch(line[: entry.start()]):
                line = line[entry.start() :]
        elif label := _LABEL.match(line):
            labelled.add(number)
            line = line[label.end() :]
        bodies.append((number, line))
    if bodies and _POSITION.match(bodies[0][1]):
        return _positioned_rows(bodies)
    if any(_first_entry(line) for _, line in bodies):
        return _entry_rows(bodies)
    outside, groups = GROUP.subn(" ", "\n".join(line for _, line in bodies))
    if groups > 1 or (groups and re.search("[0-9]", outside)):
        rows = _group_rows(bodies)
    else:
        rows = _line_rows([(number, plain) for number, line in bodies if (plain := _plain(line))])
    for row in rows:
        row.is_labelled = row.line in labelled
    return rows


def _positioned_rows(lines: list[Line]) -> list[Row]:
    """R begins each line with the position of its first term."""
    rows, count = [], 0
    is_from_one = lines[0][1].lstrip().startswith("[1]")
    for number, line in lines:
        position = _POSITION.match(line)
        if position is None or (is_from_one and int(position[1]) != count + 1):
            raise InputError(
                f"line {number}: a position in brackets, in order, must begin this line"
            )
        plain = _plain(line[position.end() :])
        if is_from_one:
            check_separators([(number, plain)])
            rows += [Row(number, [cell]) for cell in _cells(plain)]
            count = len(rows)
        else:
            rows.append(Row(number, [position[1], *_cells(plain)], Kind.ENTRY))
    return rows


def _entry_rows(lines: list[Line]) -> list[Row]:
    rows: list[Row] = []
    for number, line in lines:
        start = 0
        for entry in [*_ENTRY.finditer(line), None]:
            # What stands before an entry is the term of the one before, on whichever line.
            cells = _cells(_plain(line[start : entry.start() if entry else None]))
            if rows:
                rows[-1].cells += cells
            elif cells:
                raise InputError(
                    f"line {number}: {shown(cells[0])} has no index, as other terms do"
                )
            if entry:
                rows.append(Row(number, [entry[1] or entry[2] or entry[3]], Kind.ENTRY))
                start = entry.end()
    return rows


def _group_rows(lines: list[Line]) -> list[Row]:
    rows = []
    for number, line in lines:
        for place, part in enumerate(GROUP.split(line)):
            if cells := _cells(_plain(part)):
                if place % 2 == 0:
                    raise InputError(
                        f"line {number}: {shown(cells[0])} stands outside the brackets of the rows; "
                        "give one whole list"
                    )
                if ", " in part:
                    check_separators([(number, _plain(part))])
                rows.append(Row(number, cells, Kind.GROUP))
    return rows
