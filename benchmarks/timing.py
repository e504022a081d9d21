"""The one way in which work is timed. Run as a program, it times a job from standard input."""

import gc
import importlib
import json
import sys
import time
from functools import partial

from sympy.core.cache import clear_cache


def best_time(function):
    """The best of five runs, of more while they take under three seconds, of fewer after twelve."""
    times, start = [], time.perf_counter()
    while (len(times) < 5 and sum(times) < 12) or time.perf_counter() - start < 3:
        clear_cache()
        gc.collect()
        began = time.perf_counter()
        digest = function()
        times.append(time.perf_counter() - began)
        result, digest = digest(), None
    return min(times), result


if __name__ == "__main__":
    job = json.load(sys.stdin)
    chosen = getattr(importlib.import_module(job["module"]), job["name"])
    chosen(*job["warm_up"])
    print(json.dumps(best_time(partial(chosen, *job["arguments"]))))
