"""Exact series, differential equations, recurrences and closed forms."""

from holoseries.api.closed_form import ClosedForm
from holoseries.api.curve import Curve
from holoseries.api.operators import ODE, Recurrence
from holoseries.api.series import Series
from holoseries.api.sources import series
from holoseries.errors import (
    AmbiguousBranch,
    HoloseriesError,
    InputError,
    LimitExceeded,
    NotFound,
    Unsupported,
)
from holoseries.limits import limits

__all__ = [
    "ODE",
    "AmbiguousBranch",
    "ClosedForm",
    "Curve",
    "HoloseriesError",
    "InputError",
    "LimitExceeded",
    "NotFound",
    "Recurrence",
    "Series",
    "Unsupported",
    "limits",
    "series",
]
