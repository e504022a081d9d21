"""Processes that run batch items under time and memory caps, and the handles that drive them."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from holoseries.cli.processes import follow_parent

Record = dict[str, Any]

# Fields and their caches stay for the life of a process.
_ITEMS_PER_PROCESS = 200
_GLANCE_SECONDS = 0.1


def answer(arguments: list[str]) -> Record:
    """What the single command gives, as data."""
    # Imported late, so that a process follows its parent from the start.
    from holoseries.cli import commands
    from holoseries.cli.arguments.parsing import parse_arguments
    from holoseries.cli.output import formats
    from holoseries.cli.output.wording import reworded
    from holoseries.errors import HoloseriesError

    notes: list[str] = []
    record: Record
    try:
        options = parse_arguments(arguments)
        with commands.setting(options, notes.append):
            record = {"result": formats.collected(commands.results(options))}
    except HoloseriesError as error:
        record = formats.error_data(error) | {"message": reworded(error)}
    except MemoryError:
        record = _past_a_cap("the item ran out of memory; raise the cap with --memory")
    except Exception as error:
        record = {"error": "InternalError", "message": f"{type(error).__name__}: {error}"}
    return record | ({"notes": notes} if notes else {})


def _past_a_cap(message: str) -> Record:
    return {"error": "LimitExceeded", "message": message}


def serve(seconds: float, megabytes: int, parent: int) -> None:
    follow_parent(parent)
    sys.set_int_max_str_digits(0)
    answer(["terms", "1"])  # Imports count against no item.
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # macOS refuses this cap.
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))
    print(flush=True)
    for line in sys.stdin:
        if (
            sys.platform != "win32"
        ):  # Ends a call into FLINT where only a thread sees the parent go.
            signal.setitimer(signal.ITIMER_REAL, seconds + 5)
        record = json.dumps(answer(json.loads(line)))
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_REAL, 0)
        print(record, flush=True)


@dataclass(frozen=True)
class Caps:
    """What each item of one batch may use."""

    batch: str
    """Tells batches apart on a cluster that serves several."""
    seconds: float
    megabytes: int


class Worker:
    def __init__(self, caps: Caps) -> None:
        self.caps, self.used, self.is_busy = caps, 0, False
        self.idle_since, self._is_ready = time.monotonic(), False
        arguments = map(str, (caps.seconds, caps.megabytes, os.getpid()))
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
            # The same copy of the package, however this process found it.
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        )

    @property
    def is_usable(self) -> bool:
        return self.used < _ITEMS_PER_PROCESS and self._process.poll() is None

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def close(self) -> None:
        self.kill()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()

    def wait_until_ready(self) -> None:
        if not self._is_ready and self._process.stdout:
            self._process.stdout.readline()
            self._is_ready = True

    def run(self, arguments: list[str], is_wanted: Callable[[], bool]) -> Record:
        assert self._process.stdin and self._process.stdout
        self.wait_until_ready()
        self.used += 1
        deadline, done = time.monotonic() + self.caps.seconds, threading.Event()

        def guard() -> None:
            while not done.wait(min(_GLANCE_SECONDS, deadline - time.monotonic())):
                if time.monotonic() >= deadline or not is_wanted():
                    return self.kill()

        watcher = threading.Thread(target=guard, daemon=True)
        watcher.start()
        try:
            print(json.dumps(arguments), file=self._process.stdin, flush=True)
            record: Record = json.loads(self._process.stdout.readline())
        except (OSError, ValueError):
            self.kill()
            late = f"no answer within {self.caps.seconds:g} s; raise the cap with --seconds"
            cap = f"the cap of {self.caps.megabytes} MB"
            died = f"the item's process died, most likely at {cap}; raise it with --memory"
            return _past_a_cap(late if time.monotonic() >= deadline else died)
        finally:
            done.set()
            watcher.join()
        return record


_workers: list[Worker] = []
_lock = threading.Lock()


def start_workers(caps: Caps, count: int) -> None:
    for _ in range(count):
        with _lock:
            _workers.append(Worker(caps))
    for worker in [worker for worker in _workers if worker.caps == caps]:
        worker.wait_until_ready()


def run_item(arguments: list[str], caps: Caps, is_wanted: Callable[[], bool]) -> Record:
    """Run one command in an idle worker of its batch, or in a new one."""
    with _lock:
        if not is_wanted():
            return _past_a_cap("the batch has ended")
        worker = next((w for w in _workers if w.caps == caps and not w.is_busy), None)
        if worker is None:
            _workers.append(worker := Worker(caps))
        worker.is_busy = True
    try:
        return worker.run(arguments, is_wanted)
    finally:
        with _lock:
            worker.is_busy, worker.idle_since = False, time.monotonic()
            if not worker.is_usable:
                _workers.remove(worker)
                worker.close()


def close_workers(caps: Caps, idle_seconds: float | None = None) -> None:
    """All those of a batch, or only those that have been idle so long."""
    with _lock:
        for worker in [worker for worker in _workers if worker.caps == caps]:
            if not worker.is_busy and time.monotonic() - worker.idle_since >= (idle_seconds or 0):
                _workers.remove(worker)
                worker.close()
            elif idle_seconds is None:
                worker.kill()  # The thread that drives it does the rest.


if __name__ == "__main__":
    serve(float(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
