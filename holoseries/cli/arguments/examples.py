"""The examples that close each page of help."""

from holoseries.cli.arguments.quoting import quoted

_CATALAN, _MOTZKIN = "x*y^2 - y + 1", "y = 1 + x*y + x^2*y^2"
_FRANEL = "a(n) = Sum_{k=0..n} binomial(n, k)^3"

_EXAMPLES: dict[str, list[list[str]]] = {
    "show": [
        [_CATALAN],
        ["log(1 + x)/(1 - x)"],
        ["a(n) = a(n-1) + a(n-2)", "--start", "0,1"],
        ["y^5 - y + x", "--full"],
    ],
    "ode": [["y^5 - y + x"], ["exp(x) + 1", "--inhomogeneous", "--format", "maple"]],
    "recurrence": [[_FRANEL], [_MOTZKIN, "--start", "1"]],
    "branches": [["y^3 - 3*x*y + x^3", "-n", "3"], ["y^2 = x^3 + 1", "--at", "oo"]],
    "terms": [
        ["E.g.f.: exp(exp(x) - 1)", "-n", "20"],
        [_MOTZKIN, "-n", "10^3", "--format", "bfile"],
        ["y'' = x*y", "--start", "1,0"],
    ],
    "closed-form": [["asin(x)^2"], [_CATALAN]],
    "term": [[_MOTZKIN, "10^3"], ["x/(1 - x - x^2)", "10^100", "--mod", "10^9+7"]],
    "value": [["erf(x)", "1/2", "--digits", "50"], ["log(1 - x)", "2", "--path", "1+I"]],
    "asymptotics": [[_MOTZKIN, "--order", "2"]],
    "solutions": [["x*y'' + y' + x*y = 0"], ["y'' = x*y", "--at", "oo", "-n", "2"]],
    "guess": [
        ["1", "1", "2", "5", "14", "42", "132", "429"],
        ["1,1,2,4,9,21,51,127,323,835,2188,5798,15511,41835", "--kind", "algebraic"],
    ],
    "abel": [["2*x*y - 1"]],
    "integrate": [["1/(x^3 + 1)"]],
    "residues": [["1/(x^3 - x)^2"], ["exp(x)/sin(x)^2", "--at", "0"]],
    "kovacic": [["y'' = x*y"]],
    "plot": [
        ["y^3 - 3*x*y + x^3", "-o", "folium.png"],
        [_MOTZKIN, "--growth", "-o", "growth.png"],
    ],
    "batch": [["sources.txt", "-o", "results.jsonl", "--seconds", "10"]],
}
_ON_THE_FIRST_PAGE = ("show", "terms", "recurrence", "guess")


def _line(command: str, words: list[str]) -> str:
    return " ".join(["  holoseries", *[command] * (command != "show"), *map(quoted, words)])


def examples(command: str | None = None) -> str:
    """Those of one command, or of the program."""
    if command is None:
        lines = [_line(name, _EXAMPLES[name][0]) for name in _ON_THE_FIRST_PAGE]
    else:
        lines = [_line(command, words) for words in _EXAMPLES[command]]
    return "\n".join(["examples:", *lines])
