"""Coefficients by their exponents, where streams have only indices."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import chain, count, islice
from math import ceil, lcm

from holoseries.algebra.fields import integers
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ, as_fraction, field_of
from holoseries.errors import InputError, LimitExceeded
from holoseries.germs.definitions.series import DefinedSeries
from holoseries.germs.germ import Germ
from holoseries.germs.logarithm import has_logarithm
from holoseries.germs.questions.far_terms import exact_term
from holoseries.germs.questions.modular_terms import modular_term
from holoseries.germs.reader import Reader
from holoseries.germs.solving.supplied import FieldGrew
from holoseries.limits import limits
from holoseries.operators.forecast import watched
from holoseries.streams.stream import Stream, Truncated
from holoseries.syntax.nodes import Order
from holoseries.syntax.tree import postorder

Term = tuple[Fraction, Element]

# A far slice of a rational series that is shorter than this takes log n steps for each term.
_FAR_SLICE = 100
# From this distance between the indices of a slice on, each is reached by a leap.
_LEAP = 2000
# A list holds its terms as Python's integers, which have 30 bits in four bytes.
_LISTED = 32 / 30
# A display of more terms than this is forecast before it is begun.
_LONG_DISPLAY = 200
# So long a run of zeros ends a display, so that printing never waits.
_SHOWN_ZEROS = 40
# After so many zeros, a limit ends the display with an O(…) rather than with an error.
_ENOUGH_ZEROS = 8


def _is_cheap_to_leap(reader: Reader, index: int) -> bool:
    return reader.germ.quotient is not None and reader.is_far(index)


def _has_order_term(series: DefinedSeries) -> bool:
    return series.germ.holonomic is None and any(
        isinstance(node, Order) for node in postorder(series.definition())
    )


def _between_terms(series: DefinedSeries, exponent: Fraction) -> Element:
    """0, at an exponent off the series' grid; but inside an O(…), the term before it raises."""
    before = series.germ.expansion.count_below(exponent) - 1
    if before >= 0 and _has_order_term(series):
        series.ask(partial(_at, before))
    return QQ.zero


def coefficient(series: DefinedSeries, exponent: Fraction) -> Element:
    """One of a series that is being read, so that its neighbours are kept."""

    def read(reader: Reader) -> Element:
        index = reader.germ.expansion.index(exponent)
        if index is None:
            return _between_terms(series, exponent)
        return exact_term(reader, index) if _is_cheap_to_leap(reader, index) else reader[index]

    return series.ask(read)


def far_coefficient(
    series: DefinedSeries, exponent: Fraction, modulus: int | None = None
) -> Element:
    """One, without those before it where that is faster."""
    if modulus is not None and has_logarithm(series.germ.field):
        raise InputError("coefficients that hold a logarithm have no residue modulo a number")
    index = series.germ.expansion.index(exponent)
    if index is None:
        return _between_terms(series, exponent)
    if modulus == 1 and not _has_order_term(series):
        return QQ.zero
    if modulus is None:
        return series.ask(lambda reader: exact_term(reader, index))
    return series.ask(lambda reader: modular_term(reader, index, modulus))


def between(
    series: DefinedSeries, start: Fraction, stop: Fraction, step: Fraction
) -> Iterable[Element]:
    """Those of the exponents start, start + step, …, short of `stop`."""
    length = max(-((start - stop) // step), 0)
    limits.check("terms", length, "a very long list of coefficients is asked for")
    if step < 0:
        last = start + (length - 1) * step
        return list(between(series, last, start - step, -step))[::-1]
    expansion = series.germ.expansion
    skipped, stride = expansion.count_below(start), ceil(step * expansion.ramification)
    values: Iterator[Element]
    if length < _FAR_SLICE and series.ask(lambda reader: _is_cheap_to_leap(reader, skipped)):
        values = (far_coefficient(series, start + k * step) for k in range(length))
    else:
        values = progression(series, start, step, length)
    return watched(values, skipped, length, kept=_LISTED, stride=stride)


def progression(
    series: DefinedSeries, start: Fraction, step: Fraction, length: int | None = None
) -> Iterator[Element]:
    """Those of the exponents start, start + step, …, for a positive step."""
    expansion = series.germ.expansion
    place = start * expansion.ramification - expansion.shift
    stride = step * expansion.ramification
    if place >= 0 and place.denominator == 1 and stride == 1:
        return _run(series, int(place), None if length is None else int(place) + length)
    if stride >= _LEAP:
        return _leaps(series, start, step, length)
    return _sampled(series, place, stride, length)


def _leaps(
    series: DefinedSeries, start: Fraction, step: Fraction, length: int | None
) -> Iterator[Element]:
    """Those of exponents so far apart that the coefficients between are left out."""
    germ, stride = series.germ, step * series.germ.expansion.ramification
    first = germ.expansion.index(start)
    if (
        length
        and first is not None
        and stride.denominator == 1
        and germ.holonomic
        and not germ.quotient
    ):
        indices = range(first, first + length * int(stride), int(stride))
        yield from _resumed(series, lambda reader, done: reader.spaced(indices[done:]))
        return
    # The last comes first, since it is the one to be refused.
    last = [far_coefficient(series, start + (length - 1) * step)] if length else []
    for k in count() if length is None else range(length - 1):
        yield far_coefficient(series, start + k * step)
    yield from last


def _resumed(
    series: DefinedSeries, read: Callable[[Reader, int], Iterator[Element]]
) -> Iterator[Element]:
    """An iterator that outlives its question. `read` leaves out so many values as are done."""
    done = 0

    def begun(reader: Reader) -> Iterator[Element]:
        # Reading the next value inside the question lets a germ that has outgrown its field be rebuilt.
        values = read(reader, done)
        return chain(list(islice(values, 1)), values)

    while True:
        with suppress(FieldGrew):
            for value in series.ask(begun):
                yield value
                done += 1
            return


def _run(series: DefinedSeries, start: int, stop: int | None) -> Iterator[Element]:
    """Those at the indices from `start` on."""
    if series.germ.holonomic:
        return _resumed(series, lambda reader, done: reader.values(start + done, stop))
    if stop is not None:
        return iter(series.ask(lambda reader: list(reader.values(start, stop))))
    return (series.ask(partial(_at, index)) for index in count(start))


def _at(index: int, reader: Reader) -> Element:
    return reader[index]


def _sampled(
    series: DefinedSeries, place: Fraction, stride: Fraction, length: int | None
) -> Iterator[Element]:
    """Those at the indices place, place + stride, …; 0 at one that is negative or not whole."""
    scale = lcm(place.denominator, stride.denominator)
    first, step = int(place * scale), int(stride * scale)
    index = max(first // scale, 0)
    stop = None if length is None else max((first + (length - 1) * step) // scale + 1, index)
    values = _run(series, index, stop)
    # Inside an O(…), the term before an index that is not whole raises.
    is_cut = scale > 1 and _has_order_term(series)
    for k in count() if length is None else range(length):
        wanted, fraction = divmod(first + k * step, scale)
        value = QQ.zero
        while (is_cut or not fraction) and index <= wanted:
            value, index = next(values), index + 1
        yield QQ.zero if fraction else value


def nonzero_terms(series: DefinedSeries) -> Iterator[Term]:
    def next_from(start: int, reader: Reader) -> int | None:
        return reader.germ.next_nonzero(start, reader.__getitem__)

    start = 0
    while (index := series.ask(partial(next_from, start))) is not None:
        yield series.germ.expansion.exponent(index), series.ask(partial(_at, index))
        start = index + 1


def terms_below(series: DefinedSeries, order: Fraction) -> Iterator[Term]:
    expansion = series.germ.expansion
    stop = expansion.count_below(order)
    pairs: Iterable[tuple[int, Element]]
    if expansion.stream.length is not None:
        stop = min(stop, expansion.stream.length)
    if series.ask(lambda reader: reader.skips_to(stop)):
        pairs = series.ask(lambda reader: list(_sparse_terms(reader.stream, stop)))
    else:
        limits.check("terms", stop, "very many coefficients are asked for")
        # Listed at once, so that a refusal does not wait for the writing of the first terms.
        pairs = enumerate(list(watched(_run(series, 0, stop), 0, stop, kept=_LISTED)))
    return ((expansion.exponent(k), value) for k, value in pairs if value)


def _sparse_terms(stream: Stream, stop: int) -> Iterator[tuple[int, Element]]:
    index = stream.following(0)
    while index is not None and index < stop:
        yield index, stream.pick(index)
        index = stream.following(index + 1)


def first_terms(germ: Germ, wanted: int) -> tuple[list[Term], Fraction | None]:
    """The first nonzero terms, and the exponent from which terms are left out, if any are."""
    expansion, stream = germ.expansion, germ.expansion.stream
    if wanted > _LONG_DISPLAY and stream.length is None and not stream.is_sparse:
        with suppress(Truncated):
            stream.require(wanted + 1)
    terms: list[Term] = []
    zeros = start = 0
    while (index := stream.following(start) if stream.is_sparse else start) is not None:
        if zeros in (1, 8, _SHOWN_ZEROS) and stream.has_term_from(index) is False:
            break
        try:
            value = stream.pick(index)
        except Truncated:
            return terms, expansion.exponent(index)
        except LimitExceeded:
            if zeros < _ENOUGH_ZEROS:
                raise
            return terms, expansion.exponent(index)
        if (value and len(terms) == wanted) or zeros > _SHOWN_ZEROS * expansion.ramification:
            return terms, expansion.exponent(index)
        terms += [(expansion.exponent(index), value)] if value else []
        zeros, start = 0 if value else zeros + 1, index + 1
    return terms, None


def native(value: Element) -> integers.Integer:
    """A coefficient as gmpy2's number."""
    if type(value) is integers.mpz:
        return value
    field = field_of(value)
    rational = value if field is QQ else as_fraction(field(value))
    if rational is None:
        raise InputError("native=True gives rational numbers, but a coefficient is not one")
    return integers.to_native(rational)
