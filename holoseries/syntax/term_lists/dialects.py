"""What each system prints around its numbers, taken away. Every line keeps its number."""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from holoseries.errors import InputError
from holoseries.syntax.numerals import DASHES
from holoseries.syntax.term_lists.cells import shown

PROMPT = "\x1d"
"""Stands where a session's prompt stood: the terms before and after it are two lists."""
BARE = re.compile(r"[-0-9, \t\n]*")
"""Text with nothing to take away."""
GROUP = re.compile(r"[(\[{](?<![\w)\]].)([-+.\s\"']*[0-9][-+0-9eE./,\s\"']*)[)\]}]")
"""Brackets that hold only numbers."""

_CHARACTERS = str.maketrans(
    dict.fromkeys(DASHES, "-")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\x1a\x1f")
    | dict.fromkeys("\u201c\u201d", '"')
    | dict.fromkeys("\u2018\u2019", "'")
    | dict.fromkeys("⎡⎢⎣⎤⎥⎦│┆", "|")
    | dict.fromkeys("→↦\uf522", "->")
    # Unicode's own normal form would turn these into more digits of the number before them.
    | dict.fromkeys("²³¹⁰⁴⁵⁶⁷⁸⁹½¼¾⅓⅔⅛⅜⅝⅞⅕⅖⅗⅘⅙⅚", "?")
    | {"\u2044": "/"}
)
_THIN_GROUPS = re.compile(r"[0-9]\.?['`\"]+[0-9]{1,3}")
_QUOTED_COMMA = re.compile(r"(?<![0-9])\"-?[0-9]{1,30}(?:,[0-9]+|(?:,[0-9]{3})+(?:\.[0-9]+)?)\"")
_ACCOUNTING = re.compile(r"(?m)^[^A-Za-z\n]*?(?P<shown>\([0-9][0-9.]*\))(?! ?[=/])")
_INPUT = re.compile(
    r"(?m)^ ?(?:In ?\[[0-9 ]*\] ?:=?|>>>|sage:|julia>|\(%i[0-9]+\)|(?:\([0-9:]+\) )?gp ?>|\? "
    r"|>(?= ?(?:[A-Za-z]|\[seq|$)))(.*)"
)
_OUTPUT = re.compile(
    r"(?m)^ ?(?:Out ?\[[0-9]+\](?: ?// ?\w+)? ?[=:]|%[0-9]+ ?=|\(%o[0-9]+\)|ans =)"
)
_CONTINUED = re.compile(r"(?m)^(?:.*(?<!\\)\\ ?\n(?: ?\n)?)+.*")
_COMMENT = re.compile(
    r"(?m)\(\*.{0,500}?\*\)|/\*.{0,500}?\*/|^ ?\\\\ .*"
    r"|(?:#(?![A-Z/0]+[!?]|N/A)|//|(?<![0-9\\])%(?! ?(?:[,;]|$))|^%|\(\*|```).*"
)
_COMMENT_MARKS = ("*", "\\", "#", "//", "%", "```")
_PROMPT_MARKS = ("In", "Out", ">", "sage:", "%", "? ", "ans =")
_TRAILING = re.compile(r"(?:\.{3,9}|\betc\.?)(?=[\s,;)\]}.|]{0,40}\Z)")
_INTEGER = r" ?([+-]?[0-9]+) ?"

_Replacement = str | Callable[[re.Match[str]], str]


class _Rule(NamedTuple):
    pattern: re.Pattern[str]
    replacement: _Replacement
    marks: tuple[str, ...]
    """Every match holds one of these. To look for them takes a hundredth of the pattern's time."""


def _rule(pattern: str, replacement: _Replacement, *marks: str) -> _Rule:
    return _Rule(re.compile(pattern, re.MULTILINE), replacement, marks or ("",))


def _holds_any(text: str, *marks: str) -> bool:
    return any(mark in text for mark in marks)


def _latex_fraction(match: re.Match[str]) -> str:
    negative = (match[1] == "-") != (match[2] == "-")
    return f"{'-' * negative}{match[3]}/{match[4]}"


_LATEX = [
    _rule(r"(?<=[0-9])(?:\\,|\{,\})(?=[0-9]{3}\b)", "", "\\,", "{,}"),
    _rule(r"\\begin\{(?:tabular|array|longtable)\}(?:\[\w\])?\{[^{}\n]*\}", " "),
    _rule(r"\\(?:begin|end|label|caption|cline)\{[^{}\n]*\}(?:\[[a-zH!]+\])?", " "),
    _rule(r"\\(?:left|right|hline|(?:top|mid|bottom)rule|centering|q?quad|displaystyle)\b|\$", " "),
    _rule(
        r"(-?) ?\\[dt]?frac\{(-?) ?([0-9]+)\}\{([0-9]+)\}",
        lambda match: f" {_latex_fraction(match)}",
        "frac{",
    ),
    _rule(r"\\[lc]?dots\b", "..."),
    _rule(r"\\\\(?=[ \t]*$)", ""),
    _rule(r"\\\\", ";"),
    _rule(r"\\[,;: ()\[\]]", " "),
    _rule(r"\\(?=[{}])", ""),
    _rule(r"&", "|"),
    _rule(r" {2,}", " "),
    _rule(r"(?<=[|;{]) ?- (?=[0-9])", "-", "- "),
]
_SYSTEMS = [
    # The footers of pandas and the keywords of NumPy.
    _rule(
        r"^(?:Name|Length|Freq): .*dtype: .*|^dtype: .*|^\[[0-9]+ rows x [0-9]+ columns\]",
        "",
        "dtype",
        "rows",
    ),
    _rule(r",(\s*)(?:dtype ?= ?[\w.'\"<]+|shape=\([0-9, ]*\))", r"\1"),
    # Single numbers, as their types print them.
    _rule(
        rf"\b(?:Fraction|Rational|mpq|fmpq)[(\[]{_INTEGER},(\s*)([0-9]+) ?[)\]]",
        r"\1/\3\2",
        "tion",
        "mpq",
    ),
    _rule(
        r"\b(?:(?:np|numpy)\.(?:u?int|float)[0-9]*|Integer|Decimal|mpz|fmpz)\('?([-+0-9.eE/]+)'?\)",
        r"\1",
        *("int", "float", "Integer", "Decimal", "mpz"),
    ),
    _rule(r"(?<=[0-9])L\b|(?<=[0-9])_(?=[0-9]{3}(?![0-9]))|(?<=\])~", "", *"L_~"),
    # Lists, as their types print them; Maple's begin with their sizes.
    _rule(
        r"\b(?:Vector(?:\[(?:row|column)\])?|Matrix)\((?:[0-9]+, ?){1,2}(?=[\[{])",
        "(",
        "Vector",
        "Matrix",
    ),
    _rule(
        r"\b(?:Vector\[(?:row|column)\]|(?:(?:np|numpy|pd|sp)\.)?(?:[Aa]rray|[Mm]atrix|[Vv]ector))\(",
        "(",
        *("rray", "atrix", "ector"),
    ),
    _rule(
        r"\b(?:c|[Ll]ist|Vec|Col|Mat|Vecsmall|Index|table|tensor)\((?=\s*[-\[0-9])",
        "(",
        *("c(", "t(", "l(", "x(", "e(", "r("),
    ),
    _rule(r"^ ?<(?=[-0-9])(.*)> ?;?$", r"[\1]", "<"),
    _rule(r" ?<- ?(?=\()", " = ", "<"),
    _rule(r"<\||\|>", " "),
    # R's matrices.
    _rule(r"^(?: ?\[,[0-9]+\])+ ?$|^ ?\[[0-9]+,\]", "", "[,", ",]"),
    # The rules of tables, and the marks of quoted or continued lines.
    _rule(
        r"^(?=.*[|+])(?=.*(?:--|==))[-|+:= ]+$|^(?=.*[┌├└╞╒╘])[─-╿ ]+$|^ ?>",
        "",
        "--",
        "==",
        *"┌├└╞╒╘>",
    ),
    _rule(r" ?/ ?", "/", " /", "/ "),
    _rule(r"(/[0-9]+)\. ?$", r"\1"),
    _rule(r"(?<=,) ?- (?=[0-9])", " -", "- "),
    _rule(r"(?<=[)\]}])[.:] ?$", "", *".:"),
]


def _refuse(pattern: re.Pattern[str], text: str, reason: str) -> None:
    if found := pattern.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise InputError(f"line {line}: {shown(found.groupdict().get('shown', found[0]))} {reason}")


def normalized(text: str) -> str:
    """With one kind of line end, minus sign and space."""
    text = "\n".join(text.splitlines()).translate(_CHARACTERS)
    if not text.isascii():
        # Spaces that do not break are marked, since between digits they may join one number.
        text = re.sub(r"(?<=[0-9])[\u00a0\u202f\u2009](?=[0-9]{3}\b)", "'", text)
        text = unicodedata.normalize("NFKC", text)
    return re.sub("  +", " ", text) if "  " in text else text


def _on_one_line(whole: str, joined: str) -> str:
    return joined + "\n" * whole.count("\n")


def _joined(match: re.Match[str]) -> str:
    """A number that a backslash breaks is one number."""
    return _on_one_line(match[0], re.sub(r"\\ ?\n\s*(?:> ?)?", "", match[0]))


def _without_prompts(text: str) -> str:
    if not _holds_any(text, *_PROMPT_MARKS):
        return text
    answers = _OUTPUT.sub(PROMPT, _INPUT.sub(PROMPT, text))
    return answers if re.search("[0-9]", answers) else _INPUT.sub(r"\1", text)


def _without_comments(text: str) -> str:
    """No comment goes past its line, so the lines after the last mark need no search."""
    end = text.find("\n", max(0, *map(text.rfind, _COMMENT_MARKS)))
    end = len(text) if end < 0 else end
    return _COMMENT.sub(" ", text[:end]) + text[end:] if _holds_any(text, *_COMMENT_MARKS) else text


def undressed(text: str) -> str:
    if BARE.fullmatch(text):
        return text
    text = _without_prompts(text)
    text = re.sub(r"//(?<=[0-9]//)(?=[0-9])", "/", text)  # Julia's fractions
    text = _without_comments(text)
    if "\\" in text:
        text = _CONTINUED.sub(_joined, text)
    if BARE.fullmatch(text):
        return text
    is_latex = re.search(r"\\|&|\$.*\$", text)
    for pattern, replacement, marks in (_LATEX if is_latex else []) + _SYSTEMS:
        if _holds_any(text, *marks):
            text = pattern.sub(replacement, text)
    text = text.rstrip(f" \t\n{PROMPT}")
    if _holds_any(text, "...", "etc"):
        text = _TRAILING.sub("", text)
    if _holds_any(text, *"'`\""):
        _refuse(
            _THIN_GROUPS, text, "may be one number in groups of digits; write it without separators"
        )
        _refuse(
            _QUOTED_COMMA, text, "may be one number; write it without separators, or with a point"
        )
    if re.search(r"\([0-9]", text):
        _refuse(
            _ACCOUNTING, text, "may be a spreadsheet's negative number; write it without brackets"
        )
    if len(GROUP.findall(text)) > 1:  # Each is a row, wherever its lines are broken.
        text = GROUP.sub(lambda match: _on_one_line(match[0], match[0].replace("\n", " ")), text)
    return text
