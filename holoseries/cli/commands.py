"""What each command computes, as a stream of results."""

import dataclasses
import warnings
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import holoseries as hs
from holoseries.api.arguments import integer_of
from holoseries.api.face import model_of
from holoseries.api.models.curve import NamedCurve
from holoseries.api.models.guesses import Guessable, GuesserKind
from holoseries.api.models.ode import NamedODE
from holoseries.api.models.results.views import Coefficients, Expression, FirstTerms
from holoseries.api.output.candidates import best_guess_shown
from holoseries.api.output.notation import Style
from holoseries.api.rational import kovacic_objections
from holoseries.api.reconstruction import guessing_of
from holoseries.cli.arguments.parsing import GUESS_HINT
from holoseries.cli.arguments.values import apply_limits, split_list
from holoseries.cli.files import read_words
from holoseries.cli.output.formats import Reading, Result
from holoseries.cli.output.wording import reworded
from holoseries.cli.subjects import (
    REPORTED_TERMS,
    attempt,
    basis,
    chosen_series,
    closed_forms,
    is_exponential,
    named_branches,
    ode_of,
    one_series,
    quick_growth,
    recurrence_of,
    reported_series,
    subject_of,
)
from holoseries.guessing.guessers import AlgebraicGuesser, DifferentialGuesser, RecurrenceGuesser
from holoseries.syntax.term_lists import looks_like_terms

_GUESSERS: dict[str, GuesserKind] = {
    "algebraic": AlgebraicGuesser,
    "ode": DifferentialGuesser,
    "recurrence": RecurrenceGuesser,
}


def show(options: Namespace) -> Iterator[Result]:
    # The terms come first, since the differential equation may take far longer.
    given = subject_of(options)
    if isinstance(given, hs.Curve):
        yield Result("equation", model_of(given))
    found = reported_series(given, options)
    count = REPORTED_TERMS if options.n is None else options.n
    for name, branch in found:
        yield Result("branches" if name else "series", FirstTerms(branch, count), name)
    if is_exponential(options) and found:
        yield Result("terms", Coefficients(one_series(given, options), count, True))
    yield attempt("ode", partial(ode_of, given, options))
    yield attempt("recurrence", partial(recurrence_of, given, options))
    yield from closed_forms(found)
    yield from quick_growth(found, options)


def value(options: Namespace) -> Iterator[Result]:
    path = split_list(options.path) if options.path else []
    yield Result(
        "value", Expression(chosen_series(options).evaluate(options.point, options.digits, path))
    )


def asymptotics(options: Namespace) -> Iterator[Result]:
    series = _after_prefactor(chosen_series(options))
    yield Result(
        "asymptotics", model_of(series.asymptotics(options.order, is_exponential(options)))
    )


def ode(options: Namespace) -> Iterator[Result]:
    yield Result("ode", ode_of(subject_of(options), options))


def recurrence(options: Namespace) -> Iterator[Result]:
    yield Result("recurrence", recurrence_of(subject_of(options), options))


def branches(options: Namespace) -> Iterator[Result]:
    for name, branch in named_branches(subject_of(options), options):
        yield Result("branches", FirstTerms(branch, options.n), name)


def solutions(options: Namespace) -> Iterator[Result]:
    equation = hs.ODE(options.source, options.x, options.y)
    for name, member in basis(model_of(equation), options):
        yield Result("solutions", FirstTerms(member, options.n), name)


def _after_prefactor(series: hs.Series) -> hs.Series:
    if series.prefactor != 1:
        warnings.warn(
            f"coefficients follow the prefactor {Style()(series.prefactor)}", stacklevel=1
        )
    return series


def terms(options: Namespace) -> Iterator[Result]:
    series = model_of(_after_prefactor(chosen_series(options)))
    yield Result("terms", Coefficients(series, options.n, is_exponential(options)))


def closed_form(options: Namespace) -> Iterator[Result]:
    results = list(closed_forms(named_branches(subject_of(options), options)))
    failures = [result.value for result in results if isinstance(result.value, hs.HoloseriesError)]
    if len(failures) == len(results):
        raise failures[0]
    yield from results


def _guessed(equation: Guessable) -> Result:
    if isinstance(equation, NamedCurve):
        return Result("equation", equation)
    return Result("ode" if isinstance(equation, NamedODE) else "recurrence", equation)


def guess(options: Namespace) -> Iterator[Result]:
    words = read_words(options.terms)
    guessing = guessing_of(words, options.offset, options.egf, options.x, options.margin)
    data = guessing.data
    yield Result("reading", Reading(len(data.values), data.offset))
    with best_guess_shown():
        if options.kind:
            yield _guessed(guessing.equation(_GUESSERS[options.kind]))
            return
        series, equation = guessing.continuation()
    yield _guessed(equation)
    following = data.offset + len(data.values)
    yield Result("next_terms", Coefficients(series, options.n, options.egf, following))


def abel(options: Namespace) -> Iterator[Result]:
    curve = hs.solve_abel(options.source, options.d, options.x, options.y)
    yield Result("equation", model_of(curve))


def integrate(options: Namespace) -> Iterator[Result]:
    integral = hs.integrate_rational(options.source, not options.complex, options.x)
    yield Result("integral", Expression(integral))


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
        yield Result("principal_parts", model_of(hs.principal_parts(options.source, options.x)))


def kovacic(options: Namespace) -> Iterator[Result]:
    is_equation = any(mark in options.source for mark in "='")
    source = hs.ODE(options.source, options.x) if is_equation else options.source
    for case, objection in kovacic_objections(source, options.x).items():
        verdict = f"ruled out, as {objection}" if objection else "possible"
        yield Result("cases", f"case {case}: {verdict}")


def term(options: Namespace) -> Iterator[Result]:
    series = _after_prefactor(chosen_series(options))
    if is_exponential(options):
        integer_of(options.index, "the index of an exponential generating function", 0)
        factorials = hs.Recurrence("a(n + 1) = (n + 1)*a(n)").series([1], series.variable)
        series = series.hadamard(factorials)
    yield Result("term", Expression(series.coefficient(options.index, options.mod)))


_COMMANDS = {
    "show": show,
    "ode": ode,
    "recurrence": recurrence,
    "branches": branches,
    "solutions": solutions,
    "terms": terms,
    "closed-form": closed_form,
    "term": term,
    "value": value,
    "asymptotics": asymptotics,
    "guess": guess,
    "abel": abel,
    "integrate": integrate,
    "residues": residues,
    "kovacic": kovacic,
}


@contextmanager
def setting(options: Namespace, note: Callable[[str], None]) -> Iterator[None]:
    """One command's own limits, and each of its warnings as a note, once."""
    before, seen = dataclasses.asdict(hs.limits), set()

    def show_warning(message: Warning | str, *_: object, **__: object) -> None:
        text = reworded(message)
        if text not in seen:
            seen.add(text)
            note(text)

    try:
        with warnings.catch_warnings():
            # Whatever an earlier item of a batch has shown. The user's own filters come first.
            warnings.simplefilter("always", append=True)
            warnings.showwarning = show_warning
            apply_limits(options)
            yield
    finally:
        for name, value in before.items():
            setattr(hs.limits, name, value)


@contextmanager
def terms_pointed_to_guess(options: Namespace) -> Iterator[None]:
    try:
        yield
    except hs.InputError:
        if looks_like_terms(getattr(options, "source", "")):
            raise hs.InputError(GUESS_HINT) from None
        raise


def results(options: Namespace) -> Iterator[Result]:
    with terms_pointed_to_guess(options):
        yield from _COMMANDS[options.command](options)
