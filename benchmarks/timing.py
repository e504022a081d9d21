"""The one way in which work is timed. Run as a program, it times a job from standard input."""

import gc
import importlib
import json
import sys
import time
from functools import partial

from sympy.core.cache import clear_cache


def best_time(function):
    """The best of five runs, or of up to fifty within a second; at most twelve seconds are begun."""
    times = []
    while (len(times) < 5 and sum(times) < 12) or (len(times) < 50 and sum(times) < 1):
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
