"""The examples, the notebook, and every Python or shell example in the manual."""

import dataclasses
import doctest
import json
import re
import runpy
import shlex
from pathlib import Path

import pytest

import holoseries as hs
from holoseries.cli.main import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    found = {
        page.name: re.findall(
            rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL
        )
        for page in PAGES
    }
    return [pytest.param("\n".join(texts), id=name) for name, texts in found.items() if texts]


@pytest.mark.parametrize(
    "path", sorted((ROOT / "examples").glob("*.py")), ids=lambda path: path.stem
)
def test_example(path, capsys):
    runpy.run_path(str(path), run_name="__main__")
    assert capsys.readouterr().out


@pytest.mark.parametrize("text", blocks("pycon"))
def test_python_in_the_manual(text):
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    assert (
        runner.run(doctest.DocTestParser().get_doctest(text, {"hs": hs}, "manual", None, 0)).failed
        == 0
    )


@pytest.mark.parametrize("text", blocks("console"))
def test_commands_in_the_manual(text, capsys):
    for command, shown in re.findall(
        r"^\$ holoseries (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE
    ):
        main(shlex.split(command))
        assert "".join(capsys.readouterr()).strip() == shown.strip()


def test_the_notebook_typesets_every_result():
    cells = json.loads((ROOT / "examples/tour.ipynb").read_text(encoding="utf-8"))["cells"]
    scope = {}
    for *statements, last in (cell["source"] for cell in cells if cell["cell_type"] == "code"):
        exec("".join(statements), scope)  # noqa: S102
        latex = eval(last, scope)._repr_latex_()  # noqa: S307
        assert latex.startswith("$") and latex.count("{") == latex.count("}") and "**" not in latex


def test_every_public_name_and_limit_is_in_the_manual():
    reference, page = (
        (ROOT / f"docs/{name}.md").read_text(encoding="utf-8") for name in ("reference", "limits")
    )
    assert [name for name in hs.__all__ if not re.search(rf"`{name}\b", reference)] == []
    assert all(
        f"| `{field.name}` | {field.default:,} |" in page for field in dataclasses.fields(hs.limits)
    )
