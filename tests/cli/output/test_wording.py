import ast
import re
import shlex
from pathlib import Path

import pytest

import holoseries
from holoseries.cli.main import main
from holoseries.cli.output.wording import reworded

KEYWORD = re.compile(
    r"(?<![\w{])(start|path|at|dir|[xy]|offset|margin|egf|digits|order|modulus)=|holoseries\.limits"
)


@pytest.mark.parametrize(
    ("command", "flag"),
    [
        ("terms y''=y", "--start"),
        ("terms a(n)=a(n-1)^2+1", "--start"),
        ("terms a(n)=1/(n-3)", "--start"),
        ("show y'=1+y^2", "--start"),
        ("terms y^2=1+x", "--start"),
        ("terms y'=y,y(0)=1 --at 1", "--start"),
        ("terms a*b+c", "--x"),
        ("show u^2+v^2+w=1", "--y"),
        ("terms sin(x+y)", "--y none"),
        ("value 1/(1-x) 2", "--path"),
        ("value exp(x) oo", "--at oo"),
        ("plot y^2=x", "--output"),
        ("ode y^(10^9)=x", "with --limit degree=N"),
    ],
)
def test_a_message_names_the_flag(command, flag, capsys):
    main(command.split())
    message = capsys.readouterr().err
    assert flag in message and not KEYWORD.search(message)


def messages(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Raise):
            texts = (part.value for part in ast.walk(node) if isinstance(part, ast.Constant))
            yield "".join(text for text in texts if isinstance(text, str))


def test_no_error_of_the_library_keeps_a_keyword():
    files = Path(holoseries.__file__).parent.rglob("*.py")
    found = [text for path in files for text in messages(path) if KEYWORD.search(text)]
    assert found and [text for text in found if KEYWORD.search(reworded(text))] == []


@pytest.mark.parametrize("curve", ["y^2 = 1/4 + x", "x*y^2 = 1 + x", "y^3 + y + 1 + x"])
def test_each_suggested_start_picks_another_branch(curve, capsys):
    assert main(["terms", curve]) == 2
    starts = re.findall(r"    (--start .*)", capsys.readouterr().err)
    assert [main(["terms", curve, "-n", "2", *shlex.split(s)]) for s in starts] == [0] * len(starts)
    assert len(set(capsys.readouterr().out.splitlines())) == len(starts) > 1


def test_a_quoted_formula_is_left_alone():
    assert reworded("unexpected\n  x=y + start= )\n") == "unexpected\n  x=y + start= )\n"
