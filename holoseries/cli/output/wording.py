"""The library's messages name Python's keywords and functions. Here they name flags and commands."""

import re
from collections.abc import Callable

from holoseries.cli.arguments.quoting import quoted
from holoseries.cli.arguments.values import split_list


def _start_flag(match: re.Match[str]) -> str:
    entries = split_list(match[1].replace("'", ""))
    return "    --start " + quoted(",".join(e.strip().replace(": ", ":") for e in entries))


# Each is a whole phrase, since a message may also quote the user's formula.
_PHRASES: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r"(?m)    start=[\[{](.*)[\]}]$", _start_flag),
    (r"start= \(--start\), or from Curve\(…\)\.branches\(\)", "--start"),
    (r"\b(with|use|give) (start|path|x)=(?=$|[\s;,)])", r"\1 --\2"),
    (r"\b(start|path)= (gives|leads)", r"--\1 \2"),
    (r"\bby path=", "with --path"),
    (r"give a path around it", "lead around it with --path"),
    (r"\b[xy]=… \((--[xy])\)", r"\1"),
    (r"\by=False\b", "--y none"),
    (r'\bat="oo"', "--at oo"),
    (r"holoseries\.limits\.\w+ = N, or ", ""),
    (r"(?m)^(initial values are missing at .*)$", r"\1; give them with --start"),
    (r"give an initial value there", "give an initial value there, in the text or with --start"),
    (r"or side as an argument", "or side with --start"),
    (r"pick one solution by its initial values", "pick one solution: holoseries terms --start"),
    (r"algebraic for another d\b", "algebraic for another -d"),
    (r"give it with subs", "write one in its place"),
    (r", or SymPy symbols that are assumed positive", ""),
    (r"\bODE\.solutions\b", "holoseries solutions"),
    (r"\bode\(\) has", "holoseries ode has"),
    (r"; guess (can|continues)", r"; holoseries guess \1"),
    (r"guess_recurrence or guess_ode", "--kind recurrence or --kind ode"),
]


def reworded(message: object) -> str:
    text = str(message)
    for phrase, replacement in _PHRASES:
        text = re.sub(phrase, replacement, text)
    return text
