"""Commands written out for a shell."""

import re
import shlex
from argparse import Namespace


def quoted(word: str) -> str:
    """In double quotes where no shell expands anything in them, since formulas hold primes."""
    if shlex.quote(word) == word or re.search(r'[$`\\"!]', word):
        return shlex.quote(word)
    return f'"{word}"'


def command_line(command: str, source: str, options: Namespace) -> str:
    """Another command on the source, with the flags that bear on its answer."""
    flags = {
        "--x": options.x,
        "--y": "none" if options.y is False else options.y,
        "--at": None if options.at == "0" else options.at,
        "--dir": None if options.dir == "+" else options.dir,
        "--start": options.start,
    }
    words = ["holoseries", command, source]
    words += [word for flag, value in flags.items() if value is not None for word in (flag, value)]
    words += ["--inhomogeneous"] * (options.inhomogeneous and command in ("ode", "recurrence"))
    words += [word for setting in options.limit for word in ("--limit", setting)]
    return " ".join(quoted(word.strip()) for word in words)
