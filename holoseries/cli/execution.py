"""Runs one command, and turns every failure into a message and a status."""

import os
import sys
from collections.abc import Sequence

from holoseries.cli.arguments.parsing import parse_arguments
from holoseries.cli.output.wording import reworded
from holoseries.cli.processes import Clock
from holoseries.errors import HoloseriesError, InputError, NotFound

_PIPE_CLOSED = 141


def _fail(message: object, status: int) -> int:
    print(f"holoseries: {message}", file=sys.stderr)
    return status


def execute(arguments: Sequence[str], clock: Clock) -> int:
    try:
        options = parse_arguments(arguments)
        # Only now, so that help and a mistyped flag wait for neither SymPy nor FLINT.
        from holoseries.cli.running import run

        clock.start(options.timeout)
        run(options, clock)
    except HoloseriesError as error:
        return _fail(
            reworded(error),
            1 if isinstance(error, NotFound) else 2 if isinstance(error, InputError) else 3,
        )
    except BrokenPipeError:
        # Python would report the closed pipe again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    except (MemoryError, OSError) as error:
        return _fail(str(error) or "out of memory", 3)
    except Exception as error:
        return _fail(
            f"internal error, please report it with this input: {type(error).__name__}: {error}", 3
        )
    return 0
