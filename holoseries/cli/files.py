"""Reading the user's files."""

import os
import re
import shutil
import sys
from collections.abc import Iterable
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


def write_whole(name: str, chunks: Iterable[bytes]) -> None:
    """The file gets all of the chunks, or stays as it was."""
    path = Path(name).resolve()
    try:
        if not os.access(path.parent, os.W_OK) or path.is_dir():  # Known before the work is done
            raise OSError(
                0, "it is a folder" if path.is_dir() else "its folder is missing or read-only"
            )
        content = b"".join(chunks)
        if path.exists() and not path.is_file():
            path.write_bytes(content)
            return
        draft = path.with_name(f".{path.name}.{os.getpid()}")
        try:
            draft.write_bytes(content)
            if path.exists():
                shutil.copymode(path, draft)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {name}: {error.strerror}") from None
