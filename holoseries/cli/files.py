"""Reading the user's files."""

import os
import re
import sys
from pathlib import Path

from holoseries.errors import InputError


def read_bytes(name: str) -> bytes:
    """A file, or standard input for "-"."""
    try:
        return sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {name}: {getattr(error, 'strerror', error)}") from None


def read_words(words: list[str]) -> str | bytes:
    """The words themselves, the one file that they name, or standard input if there are none."""
    if len(words) > 1:
        return " ".join(words)
    name = words[0].strip() if words else "-"
    is_list = re.search(r"[0-9]\s*[,; ]\s*\S?[0-9]|^[0-9]+$", name) and not os.path.isfile(name)
    return name if is_list else read_bytes(name)
