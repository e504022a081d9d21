"""The pages of help."""

import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from holoseries.cli.arguments.flags import build_parser
from holoseries.cli.main import main

PAGES = [[], *([command] for command in build_parser()[1] if command != "help")]
# The names are loaded lazily only if the program is the command.
WITHOUT_THE_ENGINE = """
import sys
sys.argv = ["holoseries", *sys.argv[1:]]
sys.modules.update(sympy=None, flint=None, gmpy2=None)
from holoseries.cli.main import main
"""


@pytest.mark.parametrize("page", PAGES, ids=str)
def test_the_examples_run(page, capsys, monkeypatch, tmp_path):
    monkeypatch.setenv("COLUMNS", "80")
    with pytest.raises(SystemExit, match="0"):
        main([*page, "--help"])
    text = capsys.readouterr().out
    assert max(map(len, text.split("examples:")[0].splitlines())) <= 80
    examples = [line for line in text.splitlines() if line.startswith("  holoseries ")]
    monkeypatch.chdir(tmp_path)
    Path("sources.txt").write_text("exp(x)\n")
    assert examples and [main(shlex.split(line)[1:]) for line in examples] == [0] * len(examples)


def run_without_the_engine(code, *arguments):
    command = [sys.executable, "-c", WITHOUT_THE_ENGINE + code, *arguments]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("arguments", [[], ["--help"], ["--version"], ["help", "terms"]])
def test_help_imports_neither_sympy_nor_flint(arguments):
    done = run_without_the_engine("sys.exit(main())", *arguments)
    assert (done.returncode, done.stderr) == (0, "") and "holoseries" in done.stdout


def test_nor_does_that_of_any_command():
    code = f"""
from contextlib import suppress
for page in {PAGES}:
    for flag in ("--help", "--version"):
        with suppress(SystemExit):
            main([*page, flag])
"""
    done = run_without_the_engine(code)
    assert done.stderr == "" and done.stdout.count("examples:") == len(PAGES)


def test_work_does_need_them():
    assert run_without_the_engine("sys.exit(main())", "terms", "x").returncode == 3
