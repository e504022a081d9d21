"""From the words of a command line to its options."""

import argparse
import re
from collections.abc import Sequence

from holoseries.cli.arguments.flags import build_parser
from holoseries.errors import InputError

GUESS_HINT = "this is a list of terms, not a formula; holoseries guess TERMS looks for its equation"

_FLAG = re.compile(r"--[a-z][a-z-]*(=.*)?|-[hnod]|-[nd][0-9][0-9_.^*eE]*|-", re.DOTALL)


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    parser, commands = build_parser()
    # A leading space keeps argparse from taking a formula such as -x+y for a flag.
    words = [
        f" {word}" if word.startswith("-") and word != "--" and not _FLAG.fullmatch(word) else word
        for word in arguments
    ]
    if not words or words[0] == "help":
        topic = [word for word in words[1:2] if word not in ("help", "-h", "--help")]
        if topic and topic[0] not in commands:
            raise _no_such_command(topic[0].strip(), commands)
        words = [*topic, "--help"]
    elif words[0] not in (*commands, "-h", "--help", "--version"):
        if (
            len(words) > 1
            and re.fullmatch(r"[a-z_-]{3,}", words[0])
            and not words[1].startswith("-")
            and not words[0].startswith("-")
        ):
            raise _no_such_command(words[0], commands)
        words.insert(0, "show")
    options, extra = parser.parse_known_args(words)
    if extra:
        from holoseries.syntax.term_lists import looks_like_terms

        if looks_like_terms(" ".join([getattr(options, "source", ""), *extra])):
            raise InputError(GUESS_HINT)
        is_split = not any(word.startswith("--") for word in extra)
        raise InputError(
            f"unrecognized arguments: {' '.join(word.strip() for word in extra)}; "
            + "put a formula in quotes, or " * is_split
            + f"see holoseries {options.command} --help"
        )
    return options


def _no_such_command(word: str, commands: list[str]) -> InputError:
    return InputError(f"there is no command {word!r}; the commands are {', '.join(commands)}")
