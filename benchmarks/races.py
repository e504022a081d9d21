"""Timing a rival. Each function gives its seconds and its digest, or the reason that there are none."""

import json
import os
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

from work import residue

RIVAL_SECONDS = 300


def _output(command, text):
    return subprocess.run(
        command, input=text, text=True, stdout=subprocess.PIPE, check=True, timeout=RIVAL_SECONDS
    ).stdout


def in_python(variable, module, name, arguments, warm_up):
    """A function of that module, in the Python that the environment variable names."""
    if not (python := os.environ.get(variable)):
        return "skipped"
    # -E, so that no PYTHONPATH puts this checkout before the release.
    here, isolated = Path(__file__).parent, [python, "-E", "-W", "ignore"]
    if subprocess.run(
        [*isolated, "-c", f"import {module}"], cwd=here, capture_output=True
    ).returncode:
        return "skipped"
    job = {"module": module, "name": name, "arguments": arguments, "warm_up": warm_up}
    try:
        return json.loads(_output([*isolated, here / "timing.py"], json.dumps(job)))
    except subprocess.TimeoutExpired:
        return f"over {RIVAL_SECONDS}"


def in_maxima(warm_up, work, digest):
    """The best of five runs in one process. `digest` is a rational number, made from `result`."""
    if not shutil.which("maxima"):
        return "skipped"
    once = f"block([t: elapsed_run_time()], result: {work}, elapsed_run_time() - t)"
    program = (
        f"display2d: false$ linel: 10000$ {warm_up}$ "
        f"seconds: lmin(makelist({once}, run, 1, 5))$ print(seconds, {digest})$"
    )
    seconds, value = _output(["maxima", "--very-quiet"], program).split()[-2:]
    return float(seconds), residue(Fraction(value))


def in_pari(work):
    """The mean of many runs, since its clock counts milliseconds."""
    if not shutil.which("gp"):
        return "skipped"
    loop = 't = getabstime(); for(k = 1, 20000, r = f()); print(getabstime() - t, " ", r)'
    milliseconds, result = _output(["gp", "-q"], f"f() = my(y); {work};\n{loop}").split()
    return int(milliseconds) / 2e7, int(result)
