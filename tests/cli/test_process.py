"""The command as a process: pipes, signals, terminals and files."""

import json
import os
import pty
import signal
import subprocess
import sys

import pytest

from holoseries.cli.main import main

COMMAND = [sys.executable, "-m", "holoseries"]
ENDLESS = ["term", "y = 1 + x*y + x^2*y^2", "2*10^8"]


def test_a_deadline_leaves_the_file_as_it_was(tmp_path):
    out = tmp_path / "out"
    out.write_text("before")
    done = subprocess.run(
        [*COMMAND, *ENDLESS, "--timeout", "1.5", "-o", out], capture_output=True, text=True
    )
    assert (done.returncode, out.read_text(), os.listdir(tmp_path)) == (3, "before", ["out"])
    assert "--timeout" in done.stderr and "\r" not in done.stderr


def test_standard_input_within_a_deadline():
    done = subprocess.run(
        [*COMMAND, "guess", "--timeout", "60"],
        input="1 2 4 8 16 32 64 128 256 512",
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and "1024, 2048" in done.stdout


def test_progress_on_a_terminal_and_ctrl_c():
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        [*COMMAND, *ENDLESS],
        stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        os.close(theirs)
        assert b"working" in os.read(ours, 100)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    assert b"Traceback" not in os.read(ours, 10_000)
    os.close(ours)


def test_a_closed_pipe():
    arguments = ["terms", "y = 1 + x*y^2", "-n", "5000", "--format", "bfile"]
    with subprocess.Popen(
        [*COMMAND, *arguments], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.readline() == b"0 1\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_a_bfile_goes_out_and_comes_back(tmp_path, capsys):
    path = str(tmp_path / "b.txt")
    assert (
        main(["terms", "E.g.f.: exp(-x)/(1 - x)", "-n", "20", "--format", "bfile", "-o", path]) == 0
    )
    assert main(["guess", path, "--format", "json", "-n", "1"]) == 0
    assert json.loads(capsys.readouterr().out)["next_terms"]["terms"] == [
        ["20", "895014631192902121"]
    ]
    assert main(["terms", "sqrt(x)", "--format", "bfile", "-o", path]) == 2
    assert len((tmp_path / "b.txt").read_text().splitlines()) == 20


@pytest.mark.parametrize(
    ("curve", "at"),
    [("y^3 - 3*x*y + x^3", "0"), ("x*y^2 - y + 1", "oo"), ("y^2 + x^2 + I", "I"), ("y = 0", "0")],
)
def test_plots(tmp_path, curve, at):
    assert main(["plot", curve, "--at", at, "-o", str(tmp_path / "p.png")]) == 0
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
