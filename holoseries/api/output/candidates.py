"""Showing candidates in an error: the branches of a curve, or the best unconfirmed guess."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import partial

import sympy as sp

from holoseries.algebra.fields.rationals import QQ
from holoseries.api.models.frame import Frame
from holoseries.api.models.guesses import Unconfirmed
from holoseries.api.output.printing import with_legend, written, written_terms
from holoseries.errors import AmbiguousBranch, InputError, NotFound
from holoseries.germs.solving.branches import NoBranch, Root, SeveralBranches
from holoseries.symbolic.writing import to_sympy

_SHOWN_BRANCHES = 12
# SymPy is slow to number the roots of a polynomial of higher degree.
_INDEXED_DEGREE = 4


@contextmanager
def candidates_listed(frame: Frame) -> Iterator[None]:
    try:
        yield
    except NoBranch as failure:
        heading = "no branch begins so; the branches are:"
        raise InputError(_listing(heading, failure.roots, frame)) from None
    except SeveralBranches as failure:
        heading = f"{failure}; pick one with start= (--start), or from Curve(…).branches():"
        raise AmbiguousBranch(_listing(heading, failure.roots, frame)) from None


@contextmanager
def best_guess_shown() -> Iterator[None]:
    try:
        yield
    except Unconfirmed as failure:
        count = failure.missing_terms
        more = "1 more term" if count == 1 else f"{count} more terms"
        raise NotFound(
            f"{failure}. The best candidate, which about {more} would settle, is\n"
            f"  {written(failure.candidate)}"
        ) from None


def _listing(heading: str, roots: list[Root], frame: Frame) -> str:
    lines = [_candidate(root, frame) for root in roots[:_SHOWN_BRANCHES]]
    if len(roots) > len(lines):
        lines.append(f"and {len(roots) - len(lines)} more")
    return "\n  ".join([heading, *lines])


def _candidate(root: Root, frame: Frame) -> str:
    start = root.start()
    line, style = with_legend(partial(written_terms, root.germ, frame, count=max(len(start), 3)))
    if any(field.has_parameters or field.degree > _INDEXED_DEGREE for field in style.names):
        return line

    def quoted(value: sp.Expr) -> str:
        return style(value) if value.is_Integer else repr(style(value))

    if all(exponent in range(20) for exponent in start):
        values = (start.get(Fraction(k), QQ.zero) for k in range(int(max(start)) + 1))
        return f"{line}    start=[{', '.join(quoted(to_sympy(c)) for c in values)}]"
    pairs = (f"{quoted(sp.Rational(e))}: {quoted(to_sympy(c))}" for e, c in start.items())
    return f"{line}    start={{{', '.join(pairs)}}}"
