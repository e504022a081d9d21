"""A few words in place of what is too long to read."""

import re
from collections.abc import Sequence
from itertools import groupby

from holoseries.api.models.curve import NamedCurve
from holoseries.api.models.equation import NamedEquation
from holoseries.api.models.model import Model
from holoseries.api.output.notation import Style
from holoseries.api.output.printing import remark, written

# A browser takes seconds to typeset more, and no one reads it.
_TYPESET_MONOMIALS, _TYPESET_CHARACTERS = 400, 10_000


def monomials(equation: NamedCurve | NamedEquation) -> int:
    polynomials = (
        equation.polynomial.rows if isinstance(equation, NamedCurve) else equation.polynomials
    )
    return sum(bool(c) for polynomial in polynomials for c in polynomial.coeffs())


def summary(equation: NamedCurve | NamedEquation) -> str:
    if isinstance(equation, NamedCurve):
        curve = equation.polynomial
        text = f"degree {curve.degree} in {equation.y} and {curve.x_degree} in {equation.x}"
    else:
        degree = max(polynomial.degree() for polynomial in equation.polynomials)
        text = f"order {equation.order}, degree {degree}"
    return text + remark(equation, Style())


def typeset(model: Model) -> str:
    """LaTeX for a notebook, where a huge equation is summed up."""
    if not isinstance(model, NamedCurve | NamedEquation):
        return written(model, latex=True)
    text = written(model, latex=True) if monomials(model) <= _TYPESET_MONOMIALS else None
    if text is not None and len(text) <= _TYPESET_CHARACTERS:
        return text
    words = re.sub(r"[^\w ,\[\]]|_", "", summary(model))
    return rf"\text{{an equation of {words}; print() writes it out}}"


def name_range(names: Sequence[str]) -> str:
    """y_1, y_3 to y_7."""

    def offset(entry: tuple[int, str]) -> int | str:
        number = entry[1].rpartition("_")[2]
        return int(number) - entry[0] if number.isdecimal() else entry[1]

    runs = ([name for _, name in run] for _, run in groupby(enumerate(names), offset))
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
