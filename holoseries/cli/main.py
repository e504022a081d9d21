"""The entry point: runs one command, and turns every failure into a message and a status."""

import dataclasses
import os
import sys
import warnings
from collections.abc import Sequence

from holoseries.cli import commands, output
from holoseries.cli.arguments import parse_arguments
from holoseries.errors import HoloseriesError, InputError, NotFound
from holoseries.limits import limits


def exit_status(error: BaseException) -> int:
    return 1 if isinstance(error, NotFound) else 2 if isinstance(error, InputError) else 3


def set_limits(settings: Sequence[str]) -> None:
    names = [field.name for field in dataclasses.fields(limits)]
    for setting in settings:
        name, _, value = setting.partition("=")
        if name not in names or not (value.isascii() and value.isdigit() and len(value) < 100):
            raise InputError(f"--limit takes NAME=N, where NAME is one of {', '.join(names)}")
        setattr(limits, name, int(value))


def _run(arguments: Sequence[str]) -> None:
    options = parse_arguments(arguments)
    set_limits(options.limit)
    results = getattr(commands, options.command.replace("-", "_"))(options)
    output.write(results, sys.stdout, titled=options.command in ("show", "guess"))


def _fail(message: object, status: int) -> int:
    print(f"holoseries: {message}", file=sys.stderr)
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: print(
                f"holoseries: note: {message}", file=sys.stderr
            )
            _run(sys.argv[1:] if arguments is None else arguments)
    except HoloseriesError as error:
        return _fail(error, exit_status(error))
    except KeyboardInterrupt:
        return _fail("interrupted", 130)
    except BrokenPipeError:
        # Python would report the closed pipe again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except MemoryError:
        return _fail("out of memory", 3)
    except Exception as error:
        return _fail(
            f"internal error, please report it with this input: {type(error).__name__}: {error}", 3
        )
    return 0
