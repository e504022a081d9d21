"""Results in each output format."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from holoseries.api.export import as_data, in_syntax
from holoseries.api.printing import Printable, Style
from holoseries.api.views import Coefficients
from holoseries.errors import HoloseriesError, InputError, NotFound

_TITLES = {
    "equation": "Equation",
    "branches": "Branches",
    "series": "Series",
    "terms": "Coefficients times n!",
    "next_terms": "Next terms",
    "ode": "Differential equation",
    "recurrence": "Recurrence for the coefficients",
    "closed_forms": "Closed forms",
}
_REPEATED = ("branches", "closed_forms", "cases")


@dataclass(frozen=True)
class Result:
    key: str
    value: Printable | HoloseriesError | str
    name: str = ""
    """What the value is equal to, such as y_1."""


def error_data(error: HoloseriesError) -> dict[str, Any]:
    public = next(
        kind for kind in type(error).__mro__ if kind.__module__ == HoloseriesError.__module__
    )
    return {"error": public.__name__, "message": str(error)}


def collected(results: Iterable[Result]) -> dict[str, Any]:
    """All results as one JSON object."""
    data: dict[str, Any] = {}
    for result in results:
        value = result.value
        entry = (
            as_data(value)
            if isinstance(value, Printable)
            else {"text": value}
            if isinstance(value, str)
            else error_data(value)
        )
        entry = {"name": result.name} | entry if result.name else entry
        data[result.key] = [*data.get(result.key, []), entry] if result.key in _REPEATED else entry
    return data


def _bfile(results: Iterable[Result]) -> Iterator[str]:
    style = Style()
    for result in results:
        if not isinstance(result.value, Coefficients):
            yield f"# {result.value}"
            continue
        for exponent, value in result.value.pairs():
            if exponent.denominator > 1 or not value.is_Rational:
                raise InputError(
                    f"a b-file has whole indices and rational terms, and the term at {exponent} does not fit"
                )
            yield f"{exponent} {style(value)}"


def _line(result: Result, form: str) -> str:
    value, name = result.value, result.name
    if not isinstance(value, Printable):
        verdict = "none" if isinstance(value, NotFound) else "not computed"
        text = (
            value if isinstance(value, str) else f"{name}: " * bool(name) + f"{verdict} ({value})"
        )
        return f"% {text}" if form == "latex" else text
    if form == "latex":
        stem, _, number = name.rpartition("_")
        return (
            r"\[ "
            + (f"{stem}_{{{number}}} = " if stem else f"{name} = " * bool(name))
            + value._written(True)
            + r" \]"
        )
    return f"{name} = " * bool(name) + (str(value) if form == "text" else in_syntax(value, form))


def lines(results: Iterable[Result], form: str, titled: bool) -> Iterator[str]:
    """Each line as soon as its result is known."""
    if form == "json":
        yield json.dumps(collected(results), indent=2)
    elif form == "bfile":
        yield from _bfile(results)
    else:
        section = None
        for result in results:
            if titled and result.key != section:
                yield "\n" * (section is not None) + "% " * (form == "latex") + _TITLES[result.key]
                section = result.key
            yield "  " * (titled and form == "text") + _line(result, form)
