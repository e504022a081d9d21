"""Run the benchmarks, and write their tables and plot into docs/performance.md.

    python benchmarks/run.py [--only TEXT] [--table NAME] [--long] [--no-write]

Rows that are not run keep their last figures.
"""

import argparse
import multiprocessing
import os
import platform
import re
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from pathlib import Path

import cases
from timing import best_time

import holoseries as hs

HERE = Path(__file__).parent
PAGE = HERE.parent / "docs/performance.md"
THREADS = hs.limits.threads


def ratio_text(ratio):
    factor = float(f"{max(ratio, 1 / ratio):.3g}")
    return f"{factor:,g}× faster" if ratio >= 1 else f"{factor:,g}× slower"


def in_fresh_process(function, *arguments):
    """So that no row inherits the heap of another. A spawned one would inherit our peak of memory."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(function, *arguments).result()


def timed(name, threads):
    hs.limits.threads = threads
    return best_time(next(row.ours for row in cases.rows() if row.name == name))


def speed_line(row):
    seconds, digest = in_fresh_process(timed, row.name, THREADS)
    alone, same = in_fresh_process(timed, row.name, 1)
    outcome = row.rival() if row.rival else ""
    start = f"| {row.name} | {seconds:.3g} | {alone:.3g} | {row.rival_name} |"
    if same != digest:
        raise SystemExit(f"{row.name}: the number of threads changes the result")
    if isinstance(outcome, str):
        return f"{start} {outcome} | |"
    if outcome[1] != digest:
        raise SystemExit(f"{row.name}: the two sides disagree: {digest} and {outcome[1]}")
    return f"{start} {outcome[0]:.3g} | {ratio_text(outcome[0] / seconds)} |"


def measured(place, size):
    """Seconds, and megabytes by which the peak of a fresh process grows."""
    function = cases.SCALING[place][1]
    function(min(size, 20))
    before, began = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.perf_counter()
    function(size)
    grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    return time.perf_counter() - began, grown / (2**20 if sys.platform == "darwin" else 2**10)


def scaling_line(place):
    name, _, size, growth = cases.SCALING[place]
    (small, little), (large, much) = (
        in_fresh_process(measured, place, n) for n in (size, 10 * size)
    )
    times = f"{small:.3g} | {large:.3g} | {large / small:.0f}×"
    return f"| {name} | {size:,} | {times} | {growth} | {little:.0f} | {much:.0f} |"


def plot(lines):
    from matplotlib.figure import Figure

    cells = [[cell.strip() for cell in line.split("|")[1:]] for line in lines]
    ratios = {f"{c[0]} ({c[3]})": float(c[4]) / float(c[1]) for c in cells if c[5]}
    figure = Figure(figsize=(10, 0.27 * len(ratios) + 1.2), layout="constrained")
    axes = figure.subplots()
    values = list(ratios.values())
    axes.barh(
        list(ratios),
        [v - 1 for v in values],
        left=1,
        color=["C0" if v >= 1 else "C1" for v in values],
    )
    axes.axvline(1, color="grey", linewidth=0.8)
    axes.set(xscale="log", xlabel="rival's time / holoseries' time")
    axes.invert_yaxis()
    figure.savefig(PAGE.with_suffix(".png"), dpi=100)


def hardware():
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    libraries = ", ".join(f"{name} {version(name)}" for name in ("python-flint", "gmpy2", "sympy"))
    processor = model[1] if model else platform.machine()
    return f"{processor}, {os.cpu_count()} cores; Python {platform.python_version()}, {libraries}."


def section(page, name):
    return page.split(f"<!-- {name} -->\n")[1].split("<!-- end -->")[0]


def table(old, names, new_lines):
    """One line for each name: the new one if there is one, else the old."""
    lines = {line.split("|")[1].strip(): line for line in old.splitlines()}
    for line in new_lines:
        print(line, flush=True)
        lines[line.split("|")[1].strip()] = line
    return [lines[name] for name in names if name in lines]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="the rows whose name holds this text")
    parser.add_argument("--long", action="store_true", help="also the rows that take minutes")
    parser.add_argument("--table", choices=["speed", "scaling"], help="one of the two tables")
    parser.add_argument("--no-write", action="store_true", help="only print the results")
    options, page, rows = parser.parse_args(), PAGE.read_text(encoding="utf-8"), cases.rows()
    chosen = [row for row in rows if options.only in row.name and (options.long or not row.is_long)]
    chosen = [] if options.table == "scaling" else chosen
    speed = table(section(page, "speed"), [row.name for row in rows], map(speed_line, chosen))
    names = [case[0] for case in cases.SCALING]
    places = [
        i for i, name in enumerate(names) if options.only in name and options.table != "speed"
    ]
    scaling = table(section(page, "scaling"), names, map(scaling_line, places))
    if options.no_write:
        return
    plot(speed)
    contents = {
        "speed": [
            f"| Work | {THREADS} threads, s | 1 thread, s | Rival | Rival, s | With {THREADS} threads |",
            "|" + "---|" * 6,
            *speed,
        ],
        "scaling": [
            f"| Work | Size | {THREADS} threads, s | At 10× the size | Time grows "
            "| Output grows | Peak MB | At 10× the size |",
            "|" + "---|" * 8,
            *scaling,
        ],
        "hardware": [hardware()],
    }
    for name, lines in contents.items():
        page = page.replace(
            f"<!-- {name} -->\n{section(page, name)}", "\n".join([f"<!-- {name} -->", *lines, ""])
        )
    PAGE.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
