"""The report on one screen. What does not fit is summed up, with the command that prints it."""

import re
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial

import holoseries as hs
from holoseries.api.face import model_of
from holoseries.api.models.curve import NamedCurve
from holoseries.api.models.equation import NamedEquation
from holoseries.api.models.model import Model
from holoseries.api.models.ode import NamedODE
from holoseries.api.models.results.views import Coefficients, Conjugates, FirstTerms
from holoseries.api.models.series import NamedSeries
from holoseries.api.output.notation import Style
from holoseries.api.output.printing import written
from holoseries.api.output.summaries import monomials, name_range, summary
from holoseries.cli import subjects
from holoseries.cli.arguments.quoting import command_line
from holoseries.cli.output import streaming
from holoseries.cli.output.formats import TITLES, Result
from holoseries.cli.output.page import WIDTH, Page, Verbatim, rows
from holoseries.cli.output.wording import reworded

_ROWS_OF_A_RESULT = 4
# Kept free for each later section: its title, and two rows.
_ROWS_OF_A_SECTION = 3
# An equation with more monomials is not even written to be measured.
_MOST_MONOMIALS = 150
_ORDER_OF_A_SHOWN_BASIS = 3
# By the number of series, the terms that are worth a second row.
_WANTED_TERMS = {1: 10, 2: 6, 3: 3, 4: 3}
_TOO_LONG = "too long for this screen"


@dataclass(frozen=True)
class _Family:
    """A series, with the names of it and its conjugates."""

    series: NamedSeries
    names: list[str]

    def line(self, count: int) -> str:
        first, *others = self.names
        view = FirstTerms(self.series, count)
        if others:
            view = Conjugates(self.series, count, name_range(others), len(others))
        return _equated(first, view)


def _equated(name: str, model: Model) -> str:
    return (f"{name} = " if name else "") + written(model)


def _about(names: list[str], text: str) -> str:
    return f"{name_range(names)}: {text}" if any(names) else text


def _reason(error: object) -> str:
    text = reworded(error).replace("the series has no closed form: its", "no closed form: the")
    return text if isinstance(error, hs.NotFound) else f"not computed: {text}"


def _filled(line: Callable[[int], str], wanted: int) -> str:
    """As many terms as one row holds; or as two do, if that is fewer than `wanted`."""
    best, allowed = line(1), 1
    for count in range(2, subjects.REPORTED_TERMS + 1):
        if (longer := line(count)) == best:
            break
        needed = rows(longer.partition("\n")[0])
        allowed = 2 if needed > 1 and count <= wanted else allowed
        if needed > allowed:
            break
        best = longer
    return best


class _Screen:
    def __init__(self, options: Namespace, columns: int | None) -> None:
        self.options, self.page = options, Page(columns)
        self.given = subjects.subject_of(options)
        self.shown: list[_Family] = []
        self.failure: tuple[list[str], str] | None = None
        """The sections that fail for one reason, held back so that it is given once."""

    def pieces(self) -> Iterator[str]:
        # The terms come first, since the differential equation may take far longer.
        if isinstance(self.given, hs.Curve):
            yield self._curve(model_of(self.given))
        families = self._families()
        self.page.is_spaced = len(self.source) < WIDTH and sum(len(f.names) for f in families) < 3
        title = TITLES["branches" if isinstance(self.given, hs.Curve) else "series"]
        yield from self._terms(title, families, "branches", self._reserve(3))
        if families and subjects.is_exponential(self.options):
            yield self._exponential_terms()
        yield from self._equation("ode", subjects.ode_of, self._reserve(2))
        yield from self._equation("recurrence", subjects.recurrence_of, self._reserve(1))
        yield from self._closed_forms(len(self.shown) == len(families))
        yield from self._held_failure()
        yield from self._growth() if families else self._solutions()

    def _reserve(self, sections: int) -> int:
        return sections * (_ROWS_OF_A_SECTION + self.page.is_spaced)

    @cached_property
    def source(self) -> str:
        """As it was typed, unless it is a long curve that has a shorter spelling."""
        typed: str = self.options.source.strip()
        if len(typed) > WIDTH and isinstance(self.given, hs.Curve) and self.given.proved:
            short = re.sub(r" ([-+=]) ", r"\1", str(self.given))
            with suppress(hs.HoloseriesError):
                x, y = self.options.x, self.options.y
                if len(short) < len(typed) and hs.Curve(short, x, y) == self.given:
                    return short
        return typed

    def _referred(self, text: str, command: str, room: int) -> list[str]:
        """The text, and the command that prints what it stands for."""
        line = command_line(command, self.source, self.options)
        choices: list[list[str]] = [[Verbatim(f"{text}: {line}")]] * (
            rows(Verbatim(f"{text}: {line}")) == 1
        )
        choices.append([f"{text}:", Verbatim(f"  {line}")])
        last = [f"{text}: {command_line(command, 'SOURCE', self.options)}"]
        return next((lines for lines in choices if rows(*lines) <= max(room, 2)), last)

    def _rows_of_a_reference(self, command: str) -> int:
        lines = self._referred(f"y_10 to y_20: {_TOO_LONG}", command, _ROWS_OF_A_RESULT)
        return rows(*lines)

    def _curve(self, curve: NamedCurve) -> str:
        text = written(curve) if monomials(curve) <= _MOST_MONOMIALS else None
        if text is None or rows(text) >= _ROWS_OF_A_RESULT:
            text = f"{summary(curve)}; --full prints it"
        return self.page.written(TITLES["equation"], text)

    def _families(self) -> list[_Family]:
        found = subjects.reported_series(self.given, self.options)
        sizes = [1] * len(found)
        if isinstance(self.given, hs.Curve):
            sizes = [len(place) for place in self.given.places(self.options.at, self.options.dir)]
        families = []
        for size in sizes:
            members, found = found[:size], found[size:]
            families.append(_Family(members[0][1], [name for name, _ in members]))
        return families

    def _terms(self, title: str, families: list[_Family], command: str, kept: int) -> Iterator[str]:
        count = self.options.n
        wanted = _WANTED_TERMS.get(len(families), 2)
        for number, family in enumerate(families):
            room = self.page.room(title) - kept
            note = self._rows_of_a_reference(command) * (family is not families[-1])
            if count is not None:
                yield self.page.written(title, family.line(count), at_most=2)
            elif rows(line := _filled(family.line, wanted)) <= room - note:
                yield self.page.written(title, line)
            else:
                names = [name for rest in families[number:] for name in rest.names]
                text = _about(names, "left out" if number else _TOO_LONG)
                yield self.page.written(title, *self._referred(text, command, room))
                return
            self.shown.append(family)

    def _exponential_terms(self) -> str:
        series = subjects.one_series(self.given, self.options)

        def line(count: int) -> str:
            return "".join(streaming.listed(Coefficients(series, count, True), Style(), "", ""))

        text = _filled(line, 6) if self.options.n is None else line(self.options.n)
        return self.page.written(TITLES["terms"], text, at_most=2)

    def _failed(self, key: str, reason: str) -> Iterator[str]:
        if self.failure and self.failure[1] != reason:
            yield from self._held_failure()
        self.failure = [*(self.failure[0] if self.failure else []), key], reason

    def _held_failure(self) -> Iterator[str]:
        if self.failure:
            (first, *others), reason = self.failure
            self.failure = None
            title = ", ".join([TITLES[first], *(TITLES[key].lower() for key in others)])
            yield self.page.written(title, reason)

    def _equation(
        self, key: str, find: Callable[[subjects.Subject, Namespace], NamedEquation], kept: int
    ) -> Iterator[str]:
        equation = subjects.attempt(key, partial(find, self.given, self.options)).value
        if not isinstance(equation, NamedEquation):
            yield from self._failed(key, _reason(equation))
            return
        yield from self._held_failure()
        room = self.page.room(TITLES[key]) - kept
        lines = [written(equation)] if monomials(equation) <= _MOST_MONOMIALS else []
        if not lines or rows(*lines) > max(2, min(room, _ROWS_OF_A_RESULT)):
            lines = self._referred(f"{summary(equation)}; to print it", key, room)
        yield self.page.written(TITLES[key], *lines)

    def _closed_forms(self, shows_all: bool) -> Iterator[str]:
        title = TITLES["closed_forms"]
        failures: dict[str, list[str]] = {}
        forms: list[Result] = []
        for family, result in zip(self.shown, subjects.closed_forms(self._named), strict=True):
            if isinstance(result.value, Model):
                forms.append(result)
            else:
                failures.setdefault(_reason(result.value), []).extend(family.names)
        if shows_all and len(failures) == 1 and not forms:
            yield from self._failed("closed_forms", *failures)
        elif self.shown:
            yield from self._held_failure()
            notes = [_about(names, reason) for reason, names in failures.items()]
            room = self.page.room(title) - rows(*notes)
            lines, long = _fitting(forms, room, self._rows_of_a_reference("closed-form"))
            if long:
                names = [
                    name for each in self.shown if each.names[0] in long for name in each.names
                ]
                text = _about(names, _TOO_LONG)
                lines += self._referred(text, "closed-form", room - rows(*lines))
            yield self.page.written(title, *lines, *notes)

    @property
    def _named(self) -> list[tuple[str, NamedSeries]]:
        return [(family.names[0], family.series) for family in self.shown]

    def _growth(self) -> Iterator[str]:
        if (room := self.page.room(TITLES["growth"])) < 1:
            return
        lines, long = _fitting(list(subjects.quick_growth(self._named, self.options)), room, 1)
        if long:
            names = [name.rpartition(" ")[2] for name in long]
            lines.append(_about(names, f"{_TOO_LONG}; see --full"))
        if lines:
            yield self.page.written(TITLES["growth"], *lines)

    def _solutions(self) -> Iterator[str]:
        """Of an equation that leaves initial values free."""
        equation, title = model_of(self.given), TITLES["solutions"]
        if isinstance(equation, NamedODE) and equation.order <= _ORDER_OF_A_SHOWN_BASIS:
            with suppress(hs.HoloseriesError):
                basis = [_Family(s, [name]) for name, s in subjects.basis(equation, self.options)]
                yield from self._terms(title, basis, "solutions", 1)
        if self.page.room(title) > 0:
            yield self.page.written(title, "--start picks one solution by its first coefficients")


def _fitting(results: list[Result], room: int, rows_of_a_note: int) -> tuple[list[str], list[str]]:
    """The lines that fit, beside a note on the others; and the names of those."""
    texts = [(r.name, _equated(r.name, r.value)) for r in results if isinstance(r.value, Model)]
    sizes = [rows(text) for _, text in texts]
    if sum(sizes) > room or max(sizes, default=0) > _ROWS_OF_A_RESULT:
        room -= rows_of_a_note
    lines, long = [], []
    for (name, text), size in zip(texts, sizes, strict=True):
        if size <= min(room, _ROWS_OF_A_RESULT):
            lines.append(text)
            room -= size
        else:
            long.append(name)
    return lines, long


def pieces(options: Namespace, columns: int | None) -> Iterator[str]:
    """Each as soon as it is known; folded to `columns`, if the output is a terminal."""
    return _Screen(options, columns).pieces()
