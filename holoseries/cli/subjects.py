"""What a command is about, and the parts of a report on it."""

from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

import holoseries as hs
from holoseries.api.arguments import frame_of
from holoseries.api.face import face_of, model_of
from holoseries.api.models.curve import NamedCurve
from holoseries.api.models.model import Model
from holoseries.api.models.ode import NamedODE
from holoseries.api.models.recurrence import NamedRecurrence
from holoseries.api.models.results.asymptotics import NamedAsymptotics
from holoseries.api.models.results.closed_form import NamedClosedForm
from holoseries.api.models.sequence import NamedSequence
from holoseries.api.models.series import NamedSeries
from holoseries.api.sources import generating_function, read_source, series_of
from holoseries.cli.arguments.values import read_start
from holoseries.cli.output.formats import Result
from holoseries.germs.analysis.growth import is_quick
from holoseries.syntax.formulas.prose.outline import outline
from holoseries.syntax.values.polynomial import NotRational

Subject = hs.Curve | hs.Series | hs.ODE | hs.Recurrence

REPORTED_TERMS = 10


def chosen_series(options: Namespace) -> hs.Series:
    start = read_start(options.start)
    return hs.series(options.source, options.at, start, options.x, options.y, options.dir)


def subject_of(options: Namespace) -> Subject:
    """What a command is about: a whole equation, unless initial values pick one solution."""
    given, start = read_source(options.source, options.x, options.y), read_start(options.start)
    if isinstance(given, NamedSequence):
        if given.is_general and given.linear and not start:
            return face_of(hs.Recurrence, given.linear)
        return generating_function(given, options.at, start or None, options.dir)
    if isinstance(given, hs.ODE):
        is_picked = start or model_of(given).values
        return hs.series(given, options.at, start, dir=options.dir) if is_picked else given
    if given.unknown is not None and not start and not given.start:
        with suppress(NotRational):
            return face_of(hs.Curve, NamedCurve.of_formula(given))
    return series_of(given, options.at, start, options.dir)


def named_branches(given: Subject, options: Namespace) -> list[tuple[str, NamedSeries]]:
    if not isinstance(given, hs.Curve):
        if not isinstance(given, hs.Series):
            given = hs.series(given, options.at, dir=options.dir)
        return [("", model_of(given))]
    found = [model_of(branch) for branch in given.branches(options.at, options.dir)]
    if len(found) == 1:
        return [(str(given.y), found[0])]
    return [(f"{given.y}_{i}", branch) for i, branch in enumerate(found, 1)]


def one_series(given: Subject, options: Namespace) -> NamedSeries:
    return model_of(given if isinstance(given, hs.Series) else chosen_series(options))


def _at_origin(given: hs.Recurrence, options: Namespace) -> NamedRecurrence:
    if options.at.strip() != "0" or options.dir != "+":
        raise hs.InputError(
            "the generating function of a recurrence is expanded at 0, from the right"
        )
    return model_of(given)


def ode_of(given: Subject, options: Namespace) -> NamedODE:
    if isinstance(given, hs.Series) or options.inhomogeneous:
        return NamedODE.of_series(one_series(given, options), not options.inhomogeneous)
    if isinstance(given, hs.Recurrence):
        return _at_origin(given, options).ode()
    return model_of(given.ode() if isinstance(given, hs.Curve) else given)


def recurrence_of(given: Subject, options: Namespace) -> NamedRecurrence:
    if isinstance(given, hs.Series) or options.inhomogeneous:
        return NamedRecurrence.of_series(one_series(given, options), not options.inhomogeneous)
    if isinstance(given, hs.Recurrence):
        return _at_origin(given, options)
    equation = ode_of(given, options)
    frame = frame_of(equation.variable, options.at, equation.unknown, options.dir)
    return NamedRecurrence.of_ode(equation, frame.point)


def is_exponential(options: Namespace) -> bool:
    return options.egf or outline(options.source).exponential


def attempt(key: str, compute: Callable[[], Model], name: str = "") -> Result:
    """One part of a report; where it cannot be had, the reason stands in its place."""
    try:
        return Result(key, compute(), name)
    except (hs.NotFound, hs.Unsupported, hs.LimitExceeded) as error:
        return Result(key, error, name)


def reported_series(given: Subject, options: Namespace) -> list[tuple[str, NamedSeries]]:
    """There are none for an equation that leaves initial values free."""
    is_explicit = isinstance(given, hs.Recurrence) and not given.order
    has_terms = is_explicit or isinstance(given, hs.Curve | hs.Series)
    return named_branches(given, options) if has_terms else []


def basis(equation: NamedODE, options: Namespace) -> list[tuple[str, NamedSeries]]:
    members = face_of(hs.ODE, equation).solutions(options.at, options.dir)
    return [(f"{equation.unknown}_{i}", model_of(member)) for i, member in enumerate(members, 1)]


def closed_forms(found: list[tuple[str, NamedSeries]]) -> Iterator[Result]:
    for name, branch in found:
        yield attempt("closed_forms", partial(NamedClosedForm.of_series, branch), name)


def quick_growth(found: list[tuple[str, NamedSeries]], options: Namespace) -> Iterator[Result]:
    """Of those series for which it costs little."""
    exponential = is_exponential(options)
    for name, branch in found:
        with suppress(hs.HoloseriesError):
            if is_quick(branch.defined, partial(getattr, branch, "least_ode")):
                label = "n! " * exponential + f"[{branch.frame.variable}^n] {name}" if name else ""
                yield Result("growth", NamedAsymptotics.of_series(branch, 1, exponential), label)
