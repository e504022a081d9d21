"""The commands and their flags."""

import argparse
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from typing import NoReturn

from holoseries.cli.arguments.examples import examples
from holoseries.cli.arguments.values import count, decimal, exact_number, unknown
from holoseries.errors import InputError

SYSTEM_NAMES = ("maple", "mathematica", "sage", "pari")

_SOURCE = "an algebraic or differential equation, a recurrence, or a formula in x or n"
_SERIES_COMMANDS = {
    "show": "terms, equations and closed forms on one screen (the default)",
    "ode": "the differential equation of least order",
    "recurrence": "the recurrence for the coefficients",
    "branches": "the first terms of every branch",
    "terms": "the coefficients of one series",
    "closed-form": "the series as explicit sums",
}
_OPERANDS = {
    "term": "source N",
    "value": "source point",
    "guess": "[terms ...]",
    "plot": "source -o FILE",
    "batch": "file",
}
_FOR_SYSTEMS = ("ode", "recurrence", "abel", "integrate", "term", "value", "asymptotics")
_PURPOSE = "Exact series, differential equations, recurrences and closed forms."
_STATUS = "exit status: 0 success, 1 not found, 2 bad input, 3 unsupported or past a limit"
_COUNTS = "A count may be written 1000, 1_000, 10^3 or 1e3."
_Formatter = partial(argparse.RawDescriptionHelpFormatter, max_help_position=26)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")


def _release() -> str:
    try:
        return f"holoseries {version('holoseries')}"
    except PackageNotFoundError:
        return "holoseries, not installed"


def _add_point(sub: argparse.ArgumentParser) -> None:
    sub.add_argument(
        "--at",
        default="0",
        metavar="POINT",
        help="the expansion point: a number, oo or -oo (default 0)",
    )
    sub.add_argument(
        "--dir", choices=["+", "-"], default="+", help="from the right (default), or from the left"
    )


def build_parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = _Parser(
        prog="holoseries",
        usage="holoseries [-h] [--version] [COMMAND] SOURCE [flags]",
        epilog=f"{examples()}\n\n{_COUNTS}\n{_STATUS}",
        formatter_class=_Formatter,
        add_help=False,
    )
    parser.add_argument("-h", "--help", action="help", help=argparse.SUPPRESS)
    release = _release()
    parser.add_argument("--version", action="version", version=release, help=argparse.SUPPRESS)
    commands = parser.add_subparsers(
        dest="command", prog="holoseries", required=True, help=argparse.SUPPRESS
    )
    summaries: dict[str, str] = {}

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        summaries[name] = summary
        sub = commands.add_parser(
            name,
            usage=f"holoseries {name} [-h] {_OPERANDS.get(name, 'source')} [flags]",
            description=summary,
            epilog=f"{examples(name)}\n\n{_STATUS}",
            formatter_class=_Formatter,
            allow_abbrev=False,
        )
        sub.add_argument("--version", action="version", version=release, help=argparse.SUPPRESS)
        purpose = "write to this file" + "; a rerun resumes it" * (name == "batch")
        sub.add_argument("-o", "--output", metavar="FILE", required=name == "plot", help=purpose)
        sub.add_argument(
            "--timeout", type=decimal, default=0, metavar="SECONDS", help="give up after this long"
        )
        sub.add_argument(
            "--limit", action="append", default=[], metavar="NAME=N", help="change a limit"
        )
        if name != "batch":
            sub.add_argument("--x", metavar="NAME", help="the name of the variable")
        if name not in ("batch", "plot"):
            formats = [
                "text",
                "latex",
                "json",
                *["bfile"] * (name in ("terms", "guess")),
                *SYSTEM_NAMES * (name in _FOR_SYSTEMS),
            ]
            sub.add_argument(
                "--format", choices=formats, default="text", help="the output format (default text)"
            )
        if name in ("show", "terms", "term", "asymptotics"):
            sub.add_argument(
                "--egf",
                action="store_true",
                help="give n! times coefficient n; an E.g.f. label does so too",
            )
        return sub

    def series_command(name: str, summary: str) -> argparse.ArgumentParser:
        sub = command(name, summary)
        sub.add_argument("source", help=_SOURCE)
        sub.add_argument(
            "--y",
            type=unknown,
            metavar="NAME",
            help="the name of the unknown; none if there is none, and y is a parameter",
        )
        _add_point(sub)
        sub.add_argument(
            "--start",
            metavar="TERMS",
            help="first coefficients, as 1,1 or as exponent:value pairs, -1:1",
        )
        return sub

    for name, summary in _SERIES_COMMANDS.items():
        sub = series_command(name, summary)
        if name == "show":
            sub.add_argument("-n", type=count, help="the number of terms (default: up to 10)")
            sub.add_argument(
                "--full", action="store_true", help="print every branch and equation, however long"
            )
        else:
            sub.add_argument("-n", type=count, default=10, help="the number of terms (default 10)")
        if name in ("show", "ode", "recurrence"):
            sub.add_argument(
                "--inhomogeneous",
                action="store_true",
                help="for one series, allow a right side where that lowers the order",
            )
    sub = series_command("term", "one coefficient, however far out")
    sub.add_argument(
        "index", type=exact_number, metavar="N", help="its exponent, such as 1000000 or 10^100"
    )
    sub.add_argument("--mod", type=exact_number, metavar="M", help="give its residue modulo M")
    sub = series_command("value", "the value of the function at a point")
    sub.add_argument("point", help="a real or complex number, such as 1/2, pi or 1 + I")
    sub.add_argument("--digits", type=count, default=15, help="significant digits (default 15)")
    sub.add_argument("--path", metavar="POINTS", help="the points on the way there, as 1+I,2*I")
    sub = series_command("asymptotics", "a formula for coefficient n, for large n")
    sub.add_argument(
        "--order", type=count, default=1, help="the relative error is O(n^-ORDER) (default 1)"
    )
    sub = command("solutions", "a basis of the solutions of a differential equation")
    sub.add_argument("source", help="a homogeneous linear differential equation")
    sub.add_argument("--y", metavar="NAME", help="the name of the unknown")
    _add_point(sub)
    sub.add_argument("-n", type=count, default=6, help="the number of terms (default 6)")
    sub = command("guess", "an equation for a list of terms, and the terms that follow")
    sub.add_argument(
        "terms", nargs="*", help="the terms, a file of terms or a b-file; standard input if none"
    )
    sub.add_argument(
        "--kind", choices=["algebraic", "ode", "recurrence"], help="look for this kind only"
    )
    sub.add_argument(
        "--margin", type=count, metavar="N", help="ask for N conditions beyond the unknowns"
    )
    sub.add_argument("--offset", type=exact_number, help="the index of the first term (default 0)")
    sub.add_argument("--egf", action="store_true", help="use the exponential generating function")
    sub.add_argument("-n", type=count, default=5, help="the number of further terms (default 5)")
    sub = command("abel", "the minimal polynomial of a solution of y' = a*y")
    sub.add_argument("source", help="the minimal polynomial of a, with y standing for a")
    sub.add_argument("--y", metavar="NAME", help="the name of the unknown")
    sub.add_argument("-d", type=count, help="a number such that y^d is rational in x and a")
    sub = command("integrate", "the antiderivative of a rational function")
    sub.add_argument("source", help="a rational function")
    sub.add_argument(
        "--complex", action="store_true", help="stay in the smallest field, with complex logarithms"
    )
    sub = command("residues", "the principal parts of a rational function, or one residue")
    sub.add_argument("source", help="a rational function; with --at, any expression")
    sub.add_argument("--at", metavar="POINT", help="give the residue at this point")
    sub.add_argument(
        "--order", type=count, help="give the polynomial of the residues of this order"
    )
    sub.add_argument(
        "--pole-order", type=count, help="use only the poles of this order for that polynomial"
    )
    sub = command("kovacic", "which cases of Kovacic's algorithm are possible, and why")
    sub.add_argument("source", help="the r of y'' = r*y, or a differential equation of order 2")
    sub = command("plot", "a picture of a curve, or of the growth of coefficients")
    sub.add_argument("source", help="an algebraic equation; with --growth, any series")
    sub.add_argument(
        "--growth",
        action="store_true",
        help="draw the terms against their asymptotic formula, and the dominant singularities",
    )
    sub.add_argument("--start", metavar="TERMS", help="with --growth, the first coefficients")
    sub.add_argument("--y", metavar="NAME", help="the name of the unknown")
    sub.add_argument("--at", default="0", metavar="POINT", help="the expansion point (default 0)")
    sub.add_argument(
        "-n",
        type=count,
        help="the order at which branches are cut (default 6), or the terms with --growth (60)",
    )
    sub.add_argument("--radius", type=decimal, help="half the width of the picture")
    sub = command("batch", "one job over many formulas or sequences, as JSON Lines")
    sub.add_argument(
        "file", help="one item on each line, or the OEIS 'stripped' layout; - for standard input"
    )
    sub.add_argument(
        "--job",
        choices=[*_SERIES_COMMANDS, "guess", "integrate"],
        metavar="COMMAND",
        help="one of %(choices)s (default: guess for terms, show for formulas)",
    )
    sub.add_argument("-n", type=count, help="the number of terms")
    sub.add_argument(
        "--seconds", type=decimal, default=60.0, help="the time cap for each item (default 60)"
    )
    sub.add_argument(
        "--memory",
        type=count,
        default=4096,
        metavar="MB",
        help="the memory cap for each item (default 4096)",
    )
    sub.add_argument(
        "--workers", type=count, help="items under way at once (default: one for each core)"
    )
    sub.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    sub.add_argument(
        "--wait",
        type=decimal,
        default=20.0,
        metavar="SECONDS",
        help="how long that cluster may be without a worker (default 20)",
    )
    sub.add_argument("--retry", action="store_true", help="run again the items that had no answer")
    summaries["help"] = "this text, or with a COMMAND its flags and examples"
    lines = (f"  {name:13}{summary}" for name, summary in summaries.items())
    parser.description = "\n".join([_PURPOSE, "", "commands:", *lines])
    return parser, list(summaries)
