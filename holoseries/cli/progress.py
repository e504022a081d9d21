"""A line on standard error that shows that long work is going on. Only a terminal gets it."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_QUIET_SECONDS = 2.0


class Progress:
    def __init__(self) -> None:
        self.activity = "working"
        self._began, self._shown, self._lock = time.monotonic(), 0, threading.Lock()

    @contextmanager
    def running(self) -> Iterator["Progress"]:
        done = threading.Event()
        thread = threading.Thread(target=self._tick, args=(done,), daemon=True)
        if sys.stderr.isatty():
            thread.start()
        try:
            yield self
        finally:
            with self.hidden():
                done.set()

    def _tick(self, done: threading.Event) -> None:
        done.wait(_QUIET_SECONDS)
        while not done.wait(0.25):
            with self._lock:
                if not done.is_set():
                    line = f"{self.activity}, {time.monotonic() - self._began:.0f} s"
                    print(f"\r{line:{self._shown}}", end="", file=sys.stderr, flush=True)
                    self._shown = max(self._shown, len(line))

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Wipe the line while something else is written."""
        with self._lock:
            if self._shown:
                print(f"\r{'':{self._shown}}\r", end="", file=sys.stderr, flush=True)
                self._shown = 0
            yield
