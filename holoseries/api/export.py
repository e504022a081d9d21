"""Results as plain data, and equations in the syntax of other systems."""

import re
from typing import Any

import sympy as sp

from holoseries.api.curve import Curve
from holoseries.api.ode import ODE
from holoseries.api.operators import LinearEquation
from holoseries.api.printing import Printable, Style
from holoseries.api.recurrence import Recurrence
from holoseries.api.views import Coefficients, Expression, FirstTerms
from holoseries.errors import InputError, Unsupported
from holoseries.symbolic.root import Root

SYSTEMS = ("maple", "mathematica", "sage", "pari")
_COMMON_FUNCTIONS = {
    "exp",
    "log",
    "sin",
    "cos",
    "atan",
    "asin",
    "acos",
    "Abs",
    "factorial",
    "binomial",
}
_COMMENTS = {"maple": "  # {}", "mathematica": "  (* {} *)", "sage": "  # {}", "pari": "  \\\\ {}"}


def as_data(value: Printable) -> dict[str, Any]:
    """Numbers are strings, since many readers of JSON round long ones."""
    style = Style()
    data: dict[str, Any] = {}
    if isinstance(value, Coefficients | FirstTerms):
        data["terms"] = [[str(exponent), style(c)] for exponent, c in value.pairs(style.names)]
        data |= {"where": style.legend().removeprefix(", where ")} if style.names else {}
    if not isinstance(value, Coefficients):
        data |= {"text": str(value), "latex": value._written(True)}
    if isinstance(value, Curve):
        data |= {"polynomial": style(value.polynomial), "x": str(value.x), "y": str(value.y)}
    if isinstance(value, LinearEquation):
        data |= {
            "order": value.order,
            "variable": str(value.variable),
            "coefficients": [*map(style, value.coefficients)],
        }
        data["right_side"] = style(value.right_side)
    if isinstance(value, Recurrence):
        data["start"] = None if value.start is None else str(value.start)
    data["proved"] = getattr(value, "proved", True)
    return data | ({"confirmed": value.confirmed} if value.confirmed else {})


def _formula(value: sp.Expr, system: str) -> str:
    if value.has(sp.CRootOf, sp.RootSum, Root, sp.Piecewise):
        raise Unsupported(f"roots without a radical form, and cases, are not written for {system}")
    strange = {f.func.__name__ for f in value.atoms(sp.Function)} - _COMMON_FUNCTIONS
    strange |= {s.name for s in value.free_symbols if "_" in s.name and system == "mathematica"}
    if strange:
        raise Unsupported(f"{min(strange)} is not written for {system}")
    if system in ("maple", "mathematica"):
        try:
            return str(getattr(sp, f"{system}_code")(value))
        except NotImplementedError:
            raise Unsupported(f"a function in the result is not written for {system}") from None
    names = (
        {"E": "e", "Abs": "abs"} if system == "sage" else {"E": "exp(1)", "pi": "Pi", "Abs": "abs"}
    )
    return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), Style()(value))


def _term(equation: LinearEquation, place: int, system: str) -> str:
    name, variable = equation._unknown, equation.variable
    if system == "sage":
        symbol = f"{'D' if isinstance(equation, ODE) else 'S'}{variable}"
        return f"{symbol}^{place}" if place > 1 else symbol * place
    if isinstance(equation, Recurrence):
        return (
            f"{name}[{variable + place}]"
            if system == "mathematica"
            else f"{name}({variable + place})"
        )
    if system == "maple":
        return f"diff({name}({variable}), {variable}${place})" if place else f"{name}({variable})"
    return f"{name}{chr(39) * place}" + f"[{variable}]" * (system == "mathematica")


def in_syntax(value: Printable, system: str) -> str:
    """For Sage an element of an Ore algebra, for PARI an expression that equals 0, else an equation.

    A recurrence's first row, and that a result is a guess, go into a comment.
    """
    start = value.start if isinstance(value, Recurrence) else None
    condition = (
        f"for {value.variable} >= {start}"
        if isinstance(value, Recurrence) and start is not None
        else ""
    )
    remark = (condition + value._remark(Style())).strip()
    return _statement(value, system) + _COMMENTS[system].format(remark) * bool(remark)


def _statement(value: Printable, system: str) -> str:
    if isinstance(value, Expression):
        return _formula(value.value, system)
    if isinstance(value, Curve):
        left, right = _formula(value.polynomial, system), sp.S.Zero
    elif isinstance(value, LinearEquation):
        terms = [
            (c, _term(value, i, system))
            for i, c in reversed(list(enumerate(value.coefficients)))
            if c != 0
        ]
        left = " + ".join(f"({_formula(c, system)})" + f"*{term}" * bool(term) for c, term in terms)
        right = value.right_side
    else:
        raise InputError(
            f"--format {system} is for equations, differential equations, recurrences and single values"
        )
    if system in ("maple", "mathematica"):
        return f"{left} {'=' if system == 'maple' else '=='} {_formula(right, system)}"
    if right != 0 and system == "sage":
        raise Unsupported("an operator of Sage has no right side")
    return left if right == 0 else f"{left} - ({_formula(right, system)})"
