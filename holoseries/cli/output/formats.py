"""Results in each output format."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from holoseries.api.models.model import Model
from holoseries.api.models.results.views import Coefficients
from holoseries.api.output.data import as_data
from holoseries.api.output.export import SYSTEMS, in_syntax
from holoseries.api.output.notation import Style
from holoseries.api.output.printing import written
from holoseries.api.output.summaries import name_range
from holoseries.cli.output import streaming
from holoseries.cli.output.wording import reworded
from holoseries.errors import HoloseriesError, NotFound

TITLES = {
    "equation": "Equation",
    "branches": "Branches",
    "series": "Series",
    "terms": "Coefficients times n!",
    "solutions": "Solutions",
    "next_terms": "Next terms",
    "ode": "Differential equation",
    "recurrence": "Recurrence for the coefficients",
    "closed_forms": "Closed forms",
    "growth": "Growth of the coefficients",
}
_REPEATED = ("branches", "solutions", "closed_forms", "growth", "cases")


@dataclass(frozen=True, eq=False)
class Reading(Model):
    """What was made of a list of terms. It is no line of the output, but a note and keys in JSON."""

    count: int
    first: int


@dataclass(frozen=True)
class Result:
    key: str
    value: Model | HoloseriesError | str
    name: str = ""
    """What the value is equal to, such as y_1."""


def error_data(error: HoloseriesError) -> dict[str, Any]:
    public = next(
        kind for kind in type(error).__mro__ if kind.__module__ == HoloseriesError.__module__
    )
    return {"error": public.__name__, "message": str(error)}


def _entry(result: Result) -> dict[str, Any]:
    name = {"name": result.name} if result.name else {}
    if isinstance(result.value, Model):
        return {**name, **as_data(result.value)}
    if isinstance(result.value, str):
        return name | {"text": result.value}
    return name | error_data(result.value)


def collected(results: Iterable[Result]) -> dict[str, Any]:
    """All results as one JSON object."""
    data: dict[str, Any] = {}
    for result in results:
        if isinstance(result.value, Reading):
            data |= {"terms_read": result.value.count, "first_index": result.value.first}
        elif result.key in _REPEATED:
            data.setdefault(result.key, []).append(_entry(result))
        else:
            data[result.key] = _entry(result)
    return data


def with_readings_noted(results: Iterable[Result], note: Callable[[str], None]) -> Iterator[Result]:
    """The note follows the answer, where a long one cannot push it out of sight."""
    readings = []
    try:
        for result in results:
            if isinstance(result.value, Reading):
                readings.append(result.value)
            yield result
    finally:
        for reading in readings:
            note(f"read {reading.count} terms, from index {reading.first}")


def _line(result: Result, form: str) -> str:
    value, name = result.value, result.name
    if isinstance(value, HoloseriesError):
        verdict = "none" if isinstance(value, NotFound) else "not computed"
        value = (f"{name}: " if name else "") + f"{verdict} ({reworded(value)})"
    if isinstance(value, str):
        return f"% {value}" if form == "latex" else value
    if form == "latex":
        stem, _, number = name.rpartition("_")
        name = f"{stem}_{{{number}}}" if stem else name
    label = f"{name} = " if name else ""
    if form == "latex":
        return rf"\[ {label}{written(value, latex=True)} \]"
    return label + (written(value) if form == "text" else in_syntax(value, SYSTEMS[form]))


def _pieces(result: Result, form: str, indent: str) -> Iterable[str]:
    if not isinstance(result.value, Coefficients):
        is_comment = form == "bfile"
        return [
            f"# {_line(result, 'text')}\n" if is_comment else f"{indent}{_line(result, form)}\n"
        ]
    if form == "bfile":
        return streaming.bfile(result.value)
    if form == "latex":
        return streaming.listed(result.value, Style(latex=True), r"\[ ", " \\]\n")
    return streaming.listed(result.value, Style(), indent, "\n")


def _failures_joined(results: Iterable[Result]) -> Iterator[Result]:
    """A reason that holds for several branches in a row is given once."""

    def reason(result: Result) -> tuple[str, str] | None:
        is_failure = isinstance(result.value, HoloseriesError) and result.name
        return (result.key, str(result.value)) if is_failure else None

    for shared, run in groupby(results, reason):
        if shared is None:
            yield from run
        else:
            failures = list(run)
            yield replace(failures[0], name=name_range([failure.name for failure in failures]))


def pieces(results: Iterable[Result], form: str, titled: bool) -> Iterator[str]:
    """The output, each piece as soon as it is known."""
    if form == "json":
        yield json.dumps(collected(results), indent=2) + "\n"
        return
    section = None
    for result in _failures_joined(results) if form == "text" else results:
        if isinstance(result.value, Reading):
            continue
        if titled and form != "bfile" and result.key != section:
            before = "\n" * (section is not None) + "% " * (form == "latex")
            yield f"{before}{TITLES[result.key]}\n"
            section = result.key
        yield from _pieces(result, form, "  " * (titled and form == "text"))
