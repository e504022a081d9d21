"""Run the benchmarks, and write their tables and plot into docs/performance.md.

    python benchmarks/run.py [--only TEXT] [--long] [--no-scaling]

The rivals that need Sage are raced if the Python named by PEER_PYTHON can import them.
With --only, or with --no-scaling, the results are printed and not written.
"""

import argparse
import gc
import json
import multiprocessing
import os
import platform
import re
import resource
import shutil
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from pathlib import Path

import cases
from sympy.core.cache import clear_cache

HERE = Path(__file__).parent
PAGE = HERE.parent / "docs/performance.md"
RIVAL_SECONDS = 150


def best_time(function):
    """The best of up to five runs, or of as many as start within five seconds."""
    times = []
    while len(times) < 5 and sum(times) < 5:
        clear_cache()
        gc.collect()
        began = time.perf_counter()
        digest = function()
        times.append(time.perf_counter() - began)
        result, digest = digest(), None
    return min(times), result


def race(rival):
    """The rival's time and digest, or the reason that there are none."""
    if callable(rival):
        return best_time(rival)
    if isinstance(rival, str):
        if not shutil.which("gp"):
            return "skipped"
        loop = 't = getabstime(); for(k = 1, 20000, r = f()); print(getabstime() - t, " ", r)'
        program = f"f() = my(y); {rival};\n{loop}"
        milliseconds, result = subprocess.run(
            ["gp", "-q"], input=program, text=True, capture_output=True, check=True
        ).stdout.split()
        return int(milliseconds) / 2e7, int(result)
    python = os.environ.get("PEER_PYTHON")
    if (
        not python
        or subprocess.run(
            [python, "-c", "import passagemath_flint, ore_algebra"], capture_output=True
        ).returncode
    ):
        return "skipped"
    try:
        done = subprocess.run(
            [python, HERE / "rivals.py"],
            input=json.dumps(rival),
            text=True,
            stdout=subprocess.PIPE,
            check=True,
            timeout=RIVAL_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return f"over {RIVAL_SECONDS}"
    answer = json.loads(done.stdout)
    return answer["seconds"], answer["digest"]


def ratio_text(ratio):
    return f"{ratio:.3g}× faster" if ratio >= 1 else f"{1 / ratio:.3g}× slower"


def speed_line(row, ratios):
    seconds, digest = best_time(row.ours)
    outcome = race(row.rival) if row.rival else ""
    target = (
        ""
        if row.target is None
        else f"{row.target:g}× faster"
        if row.target > 1
        else f"within {1 / row.target:g}×"
    )
    if isinstance(outcome, str):
        return f"| {row.name} | {seconds:.3g} | {row.rival_name} | {outcome} | | {target} |"
    if outcome[1] != digest:
        raise SystemExit(f"{row.name}: the two sides disagree: {digest} and {outcome[1]}")
    ratios[row.name] = ratio = outcome[0] / seconds, row.target
    target += "" if row.target is None else ", met" if ratio[0] >= row.target else ", **missed**"
    return f"| {row.name} | {seconds:.3g} | {row.rival_name} | {outcome[0]:.3g} | {ratio_text(ratio[0])} | {target} |"


def measured(place, size):
    """Seconds, and megabytes by which the peak of a fresh process grows."""
    function = cases.SCALING[place][1]
    function(20)
    before, began = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.perf_counter()
    function(size)
    grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    return time.perf_counter() - began, grown / (2**20 if sys.platform == "darwin" else 2**10)


def scaling_line(place):
    name, _, size, growth = cases.SCALING[place]
    with ProcessPoolExecutor(
        1, multiprocessing.get_context("forkserver"), max_tasks_per_child=1
    ) as pool:
        (small, little), (large, much) = (
            pool.submit(measured, place, n).result() for n in (size, 10 * size)
        )
    times = f"{small:.3g} | {large:.3g} | {large / small:.0f}×"
    return f"| {name} | {size:,} | {times} | {growth} | {little:.0f} | {much:.0f} |"


def plot(ratios):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 0.34 * len(ratios) + 1.2), layout="constrained")
    axes = figure.subplots()
    values = [ratio for ratio, _ in ratios.values()]
    axes.barh(
        list(ratios),
        [v - 1 for v in values],
        left=1,
        color=["C0" if v >= 1 else "C1" for v in values],
    )
    targets = [(target, name) for name, (_, target) in ratios.items() if target]
    axes.plot(*zip(*targets, strict=True), "k|", markersize=14, label="target")
    axes.axvline(1, color="grey", linewidth=0.8)
    axes.set(xscale="log", xlabel="rival's time / holoseries' time")
    axes.invert_yaxis()
    axes.legend(loc="upper left")
    figure.savefig(PAGE.with_suffix(".png"), dpi=100)


def hardware():
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    libraries = ", ".join(f"{name} {version(name)}" for name in ("python-flint", "gmpy2", "sympy"))
    processor = model[1] if model else platform.machine()
    return f"{processor}, {os.cpu_count()} cores; Python {platform.python_version()}, {libraries}."


def table(heading, lines):
    collected = [heading, "|" + "---|" * (heading.count("|") - 1)]
    for line in lines:
        print(line, flush=True)
        collected.append(line)
    return "\n".join(collected)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="the rows whose name holds this text")
    parser.add_argument("--long", action="store_true", help="also the rows that take minutes")
    parser.add_argument("--no-scaling", action="store_true")
    options, ratios = parser.parse_args(), {}
    rows = [
        row
        for row in cases.rows()
        if options.only in row.name and (options.long or not row.is_long)
    ]
    speed = table(
        "| Work | holoseries, s | Rival | Rival, s | Result | Target |",
        (speed_line(row, ratios) for row in rows),
    )
    places = [
        i
        for i, case in enumerate(cases.SCALING)
        if options.only in case[0] and not options.no_scaling
    ]
    scaling = table(
        "| Work | Size | Seconds | At 10× the size | Time grows | Output grows | Peak MB | At 10× the size |",
        map(scaling_line, places),
    )
    if options.only or options.no_scaling:
        return
    plot(ratios)
    page = PAGE.read_text(encoding="utf-8")
    for name, content in (("speed", speed), ("scaling", scaling), ("hardware", hardware())):
        before, rest = page.split(f"<!-- {name} -->\n")
        page = f"{before}<!-- {name} -->\n{content}\n{rest[rest.index('<!-- end -->') :]}"
    PAGE.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
