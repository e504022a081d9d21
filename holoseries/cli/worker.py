"""A process that runs batch items under time and memory caps, and the handle that drives it."""

import json
import signal
import subprocess
import sys
import threading
import warnings
from contextlib import suppress
from typing import Any

from holoseries.cli import commands, output
from holoseries.cli.arguments import parse_arguments
from holoseries.errors import HoloseriesError

# Fields and their caches stay for the life of a process.
_ITEMS_PER_PROCESS = 200


def _answer(arguments: list[str]) -> dict[str, Any]:
    try:
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always")
            result = output.collected(commands.results(parse_arguments(arguments)))
        return {"result": result} | (
            {"notes": [str(note.message) for note in notes]} if notes else {}
        )
    except HoloseriesError as error:
        return output.error_data(error)
    except MemoryError:
        return {
            "error": "LimitExceeded",
            "message": "the item ran out of memory; raise the cap with --memory",
        }
    except Exception as error:
        return {"error": "InternalError", "message": f"{type(error).__name__}: {error}"}


def serve(seconds: float, megabytes: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # macOS refuses this cap.
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))
    print(flush=True)
    for line in sys.stdin:
        if sys.platform != "win32":  # Ends the process even if whoever drives it is gone.
            signal.setitimer(signal.ITIMER_REAL, seconds + 5)
        answer = json.dumps(_answer(json.loads(line)))
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_REAL, 0)
        print(answer, flush=True)


class Worker:
    def __init__(self, seconds: float, megabytes: int) -> None:
        self.caps, self._used = (seconds, megabytes), 0
        self._process: subprocess.Popen[str] | None = None

    def close(self) -> None:
        if process := self._process:
            self._process = None
            process.kill()
            with suppress(OSError, ValueError):
                process.communicate()

    def run(self, arguments: list[str]) -> dict[str, Any]:
        if self._process is None or self._used >= _ITEMS_PER_PROCESS:
            self.close()
            command = [sys.executable, "-P", "-m", __name__, *map(str, self.caps)]
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                text=True,
            )
            self._used = 0
        process, expired = self._process, threading.Event()
        assert process.stdin and process.stdout
        if not self._used:
            process.stdout.readline()  # Starting up does not count against the item.
        self._used += 1

        def expire() -> None:
            expired.set()
            process.kill()

        timer = threading.Timer(self.caps[0], expire)
        timer.start()
        try:
            print(json.dumps(arguments), file=process.stdin, flush=True)
            answer: dict[str, Any] = json.loads(process.stdout.readline())
        except (OSError, ValueError):
            self.close()
            late = f"no answer within {self.caps[0]:g} s; raise the cap with --seconds"
            died = f"the item's process died, most likely at the cap of {self.caps[1]} MB; raise it with --memory"
            return {"error": "LimitExceeded", "message": late if expired.is_set() else died}
        finally:
            timer.cancel()
        if expired.is_set():
            self.close()
        return answer


_workers: dict[int, Worker] = {}


def run_item(arguments: list[str], seconds: float, megabytes: int) -> dict[str, Any]:
    """Run one command in this thread's own worker."""
    worker = _workers.get(threading.get_ident())
    if worker is None or worker.caps != (seconds, megabytes):
        if worker:
            worker.close()
        worker = _workers[threading.get_ident()] = Worker(seconds, megabytes)
    return worker.run(arguments)


def close_workers() -> None:
    while _workers:
        _workers.popitem()[1].close()


if __name__ == "__main__":
    serve(float(sys.argv[1]), int(sys.argv[2]))
