"""A public object is a face: it converts arguments and results, and leaves the work to its model."""

from typing import Any, Generic, Self, TypeVar

from holoseries.api.models.model import Model
from holoseries.api.output.printing import written
from holoseries.api.output.summaries import typeset

M = TypeVar("M", bound=Model, covariant=True)
F = TypeVar("F", bound="Face[Any]")


class Face(Generic[M]):
    def __init__(self, model: M) -> None:
        self._model = model

    @property
    def proved(self) -> bool:
        """False if this rests on a guess."""
        return self._model.proved

    @property
    def confirmed(self) -> int | None:
        """For a guess, how many terms it fits beyond those that were needed to find it."""
        return self._model.confirmed

    def __str__(self) -> str:
        return written(self._model)

    __repr__ = __str__

    def _latex(self, printer: object) -> str:
        """SymPy's printing hook. Without it, `sympy.latex` takes a series for its own `Series`."""
        return written(self._model, latex=True)

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {typeset(self._model)}$"

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


def model_of(face: Face[M]) -> M:
    return face._model


def face_of(kind: type[F], model: Model) -> F:
    """Past the constructor, which reads what a user wrote."""
    face = kind.__new__(kind)
    Face.__init__(face, model)
    return face
