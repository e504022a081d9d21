"""Several processors for one computation. No thread outlives the work, so a later fork is safe."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import gmpy2

from holoseries.limits import limits

Result = TypeVar("Result")


def thread_count() -> int:
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(limits.threads, allowed or 1))


def _without_the_interpreter_lock(task: Callable[[], Result]) -> Result:
    with gmpy2.context(allow_release_gil=True):
        return task()


def side_by_side(
    tasks: Sequence[Callable[[], Result]], *, is_worthwhile: bool = True
) -> list[Result]:
    """The results of tasks whose time goes into GMP's arithmetic on long integers."""
    count = min(thread_count(), len(tasks))
    if count < 2 or not is_worthwhile:
        return [task() for task in tasks]
    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(_without_the_interpreter_lock, tasks))
