"""An asymptotic formula as text or LaTeX."""

from contextlib import suppress

import sympy as sp

from holoseries.analytic.growth.formulas import Formula, Summand
from holoseries.api.output.notation import Style
from holoseries.errors import HoloseriesError
from holoseries.symbolic.reading import element_of
from holoseries.symbolic.root import Root
from holoseries.symbolic.writing import to_sympy


def _with_roots_named(formula: Formula, style: Style) -> Formula:
    """alpha for a root that has no radical form, as in a series."""
    parts = [formula.error, *(summand.to_sympy() for summand in formula.summands)]
    roots = sp.ordered({root for part in parts for root in part.atoms(sp.CRootOf, Root)})
    names = {}
    for root in roots:
        with suppress(HoloseriesError):  # Its field may be past a limit.
            names[root] = to_sympy(element_of(root), style.names)
    if not names:
        return formula
    summands = [
        Summand(summand.factor.xreplace(names), [term.xreplace(names) for term in summand.terms])
        for summand in formula.summands
    ]
    relative = formula.relative_error
    return Formula(summands, formula.error.xreplace(names), relative and relative.xreplace(names))


def written_growth(formula: Formula, style: Style) -> str:
    formula = _with_roots_named(formula, style)

    def product(summand: Summand, *rest: str) -> str:
        terms = [*map(style, summand.terms), *rest]
        if len(terms) == 1:
            return style(summand.to_sympy())
        if summand.factor == 1:
            return style.sum(terms)
        factor = (
            style.bracketed(style(summand.factor))
            if summand.factor.is_Add
            else style(summand.factor)
        )
        return factor + (" " if style.latex else "*") + style.bracketed(style.sum(terms))

    if formula.relative_error is not None:
        return product(formula.summands[0], "O" + style.bracketed(style(formula.relative_error)))
    error = ["O" + style.bracketed(style(formula.error))] if formula.summands else []
    return style.sum([*map(product, formula.summands), *error])
