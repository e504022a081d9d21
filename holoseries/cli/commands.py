"""What each command computes, as a stream of results."""

from argparse import Namespace
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import holoseries as hs
from holoseries.api.printing import Printable
from holoseries.api.rational import kovacic_objections
from holoseries.api.reconstruction import guess_report
from holoseries.api.views import (
    Coefficients,
    Expression,
    FirstTerms,
    far_term,
    is_labelled_exponential,
    subject,
)
from holoseries.cli.arguments import apply_limits, read_start
from holoseries.cli.files import read_words
from holoseries.cli.output import Result


def _series(options: Namespace) -> hs.Series:
    return hs.series(options.source, options.at, read_start(options.start), options.x, options.y)


Subject = hs.Curve | hs.Series | hs.ODE | hs.Recurrence


def _subject(options: Namespace) -> Subject:
    return subject(options.source, options.at, read_start(options.start), options.x, options.y)


def _branches(given: Subject, options: Namespace) -> list[tuple[str, hs.Series]]:
    if not isinstance(given, hs.Curve):
        return [("", given if isinstance(given, hs.Series) else hs.series(given, options.at))]
    found = given.branches(options.at)
    return [
        (f"{given.y}_{i}" if len(found) > 1 else str(given.y), branch)
        for i, branch in enumerate(found, 1)
    ]


def _operator(given: Subject, kind: str, options: Namespace) -> Any:
    if isinstance(given, hs.Series) or options.inhomogeneous:
        return getattr(given if isinstance(given, hs.Series) else _series(options), kind)(
            not options.inhomogeneous
        )
    if isinstance(given, hs.Recurrence):
        if options.at.strip() != "0":
            raise hs.InputError("the generating function of a recurrence is expanded at 0")
        return given if kind == "recurrence" else given.ode()
    equation = given.ode() if isinstance(given, hs.Curve) else given
    return equation if kind == "ode" else equation._recurrence_at(options.at)


def _is_exponential(options: Namespace) -> bool:
    return options.egf or is_labelled_exponential(options.source)


def _attempt(key: str, compute: Callable[[], Printable], name: str = "") -> Result:
    """One part of a report; where it cannot be had, the reason stands in its place."""
    try:
        return Result(key, compute(), name)
    except (hs.NotFound, hs.Unsupported, hs.LimitExceeded) as error:
        return Result(key, error, name)


def show(options: Namespace) -> Iterator[Result]:
    # The terms come first, since the differential equation may take far longer.
    given = _subject(options)
    if isinstance(given, hs.Curve):
        yield Result("equation", given)
    found = _branches(given, options) if isinstance(given, hs.Curve | hs.Series) else []
    for name, branch in found:
        yield Result("branches" if name else "series", FirstTerms(branch, options.n), name)
    if _is_exponential(options) and found:
        yield Result("terms", Coefficients(_series(options), options.n, True))
    for kind in ("ode", "recurrence"):
        yield _attempt(kind, partial(_operator, given, kind, options))
    for name, branch in found:
        yield _attempt("closed_forms", branch.closed_form, name)


def ode(options: Namespace) -> Iterator[Result]:
    yield Result("ode", _operator(_subject(options), "ode", options))


def recurrence(options: Namespace) -> Iterator[Result]:
    yield Result("recurrence", _operator(_subject(options), "recurrence", options))


def branches(options: Namespace) -> Iterator[Result]:
    for name, branch in _branches(_subject(options), options):
        yield Result("branches", FirstTerms(branch, options.n), name)


def terms(options: Namespace) -> Iterator[Result]:
    yield Result("terms", Coefficients(_series(options), options.n, _is_exponential(options)))


def closed_form(options: Namespace) -> Iterator[Result]:
    results = [
        _attempt("closed_forms", b.closed_form, name)
        for name, b in _branches(_subject(options), options)
    ]
    failures = [result.value for result in results if isinstance(result.value, hs.HoloseriesError)]
    if len(failures) == len(results):
        raise failures[0]
    yield from results


def guess(options: Namespace) -> Iterator[Result]:
    text = read_words(options.terms)
    if options.kind:
        found = getattr(hs, f"guess_{options.kind}")(text, options.offset, options.egf, options.x)
        yield Result("equation" if options.kind == "algebraic" else options.kind, found)
        return
    report = guess_report(text, options.offset, options.egf, options.x)
    yield Result(report.kind, report.equation)
    yield Result(
        "next_terms", Coefficients(report.series, options.n, options.egf, report.next_index)
    )


def abel(options: Namespace) -> Iterator[Result]:
    yield Result("equation", hs.solve_abel(options.source, options.d, options.x, options.y))


def integrate(options: Namespace) -> Iterator[Result]:
    yield Result(
        "integral",
        Expression(hs.integrate_rational(options.source, not options.complex, options.x)),
    )


def residues(options: Namespace) -> Iterator[Result]:
    wants_polynomial = options.order is not None or options.pole_order is not None
    if options.at is not None and wants_polynomial:
        raise hs.InputError(
            "--at gives one residue, and --order a polynomial for all poles; choose one"
        )
    if options.at is not None:
        yield Result("residue", Expression(hs.residue(options.source, options.at, options.x)))
    elif wants_polynomial:
        order = 1 if options.order is None else options.order
        found = hs.residue_polynomial(options.source, order, options.pole_order, options.x)
        yield Result("residue_polynomial", Expression(found.as_expr()))
    else:
        yield Result("principal_parts", hs.principal_parts(options.source, options.x))


def kovacic(options: Namespace) -> Iterator[Result]:
    is_equation = any(mark in options.source for mark in "='")
    source = hs.ODE(options.source, options.x) if is_equation else options.source
    for case, objection in kovacic_objections(source, options.x).items():
        yield Result(
            "cases", f"case {case}: " + (f"ruled out, as {objection}" if objection else "possible")
        )


def term(options: Namespace) -> Iterator[Result]:
    yield Result(
        "term",
        Expression(
            far_term(_series(options), options.index, options.mod, _is_exponential(options))
        ),
    )


def results(options: Namespace) -> Iterator[Result]:
    apply_limits(options)
    command: Callable[[Namespace], Iterator[Result]] = globals()[options.command.replace("-", "_")]
    return command(options)
