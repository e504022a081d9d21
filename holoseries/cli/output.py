"""Results as text."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TextIO

from holoseries.errors import HoloseriesError, NotFound

_TITLES = {
    "equation": "Equation",
    "branches": "Branches",
    "series": "Series",
    "next_terms": "Next terms",
    "ode": "Differential equation",
    "recurrence": "Recurrence for the coefficients",
    "closed_forms": "Closed forms",
}


@dataclass(frozen=True)
class Result:
    key: str
    value: object
    name: str = ""
    """What the value is equal to, such as y_1."""


def write(results: Iterable[Result], out: TextIO, titled: bool) -> None:
    """Write each result as soon as it is known."""
    section = None
    for result in results:
        if titled and result.key != section:
            print("\n" * (section is not None) + _TITLES[result.key], file=out)
            section = result.key
        if isinstance(result.value, HoloseriesError):
            verdict = "none" if isinstance(result.value, NotFound) else "not computed"
            line = f"{result.name}: " * bool(result.name) + f"{verdict} ({result.value})"
        else:
            line = f"{result.name} = " * bool(result.name) + str(result.value)
        print("  " * titled + line, file=out, flush=True)
