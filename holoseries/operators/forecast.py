"""The size and the time of coming terms, extrapolated from those already made.

A forecast only ever refuses. Early terms can mislead, so it lets cheap work go on, and gives its
verdict once the evidence has cost something or the very next step is dangerous.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from math import log
from time import thread_time

from holoseries.algebra.extensions.sizes import bits_of
from holoseries.algebra.fields.interface import Element
from holoseries.limits import limits

# Work is cheap below so many bytes and seconds.
_CHEAP_BYTES, _CHEAP_SECONDS = 30_000_000, 0.1
# A step is dangerous from this many bytes on.
_DANGEROUS_BYTES = 300_000_000
# No size or time is taken to grow faster than this power of the index.
_STEEPEST = 6
# A run is measured on so many neighbours, since some may be zero.
_NEIGHBOURS = 6

Sample = tuple[int, float]
"""A positive count of terms, and a positive measure taken there."""


def _slope(earlier: Sample, later: Sample) -> float:
    """The s for which the measure grows like count^s."""
    slope = log(later[1] / earlier[1]) / log(later[0] / earlier[0])
    return min(max(slope, 0), _STEEPEST)


def _scaled(sample: Sample, slope: float, count: int) -> float:
    return float(sample[1] * min(count / sample[0], 1e30) ** slope)


class Forecast:
    def __init__(self) -> None:
        self._sizes: list[Sample] = []
        self._times: list[Sample] = []

    def record(self, count: int, bits: float, seconds: float | None = None) -> None:
        """Terms near `count` have so many bits each, and those up to it took so long."""
        for samples, measure in ((self._sizes, bits + 1), (self._times, seconds)):
            # Close samples would give a slope that is mostly noise.
            if measure and (not samples or 2 * count >= 3 * samples[-1][0]):
                samples[:] = [*samples[-2:], (count, measure)]

    def _size_slope(self) -> float:
        """The lesser of the last two, so that one jump is not taken for growth."""
        return min(map(_slope, self._sizes, self._sizes[1:]), default=0)

    def bits(self, count: int) -> float:
        """Of one term near `count`."""
        return _scaled(self._sizes[-1], self._size_slope(), count) if self._sizes else 0

    def _bytes(self, count: int, first: int, share: float) -> float:
        power = self._size_slope() + 1
        held = float(1 - (first / count) ** power)
        return share * self.bits(count) * count * held / power / 8

    def check(self, step: int, goal: int, share: float, first: int = 0) -> None:
        """Before going on to `step` terms, on the way to `goal`.

        The terms from `first` on are held, `share` times over.
        """
        if not self._sizes:
            return
        is_slow = bool(self._times) and self._times[-1][1] > _CHEAP_SECONDS
        if (
            is_slow
            or self._bytes(self._sizes[-1][0], first, share) > _CHEAP_BYTES
            or self._bytes(step, first, share) + self.bits(step) > _DANGEROUS_BYTES
        ):
            bits = self.bits(goal)
            limits.check("term_bits", bits, f"a coefficient would have about {bits:.1e} bits")
            limits.check_memory(self._bytes(goal, first, share), "the coefficients")
        if is_slow and len(self._times) > 1:
            # Two samples must roughly agree, so that a cost paid once is not extrapolated.
            slope = min(map(_slope, self._times, self._times[1:]))
            slope = max(slope, 1 + self._size_slope())  # Time grows at least as the terms do.
            earlier, latest = (_scaled(sample, slope, goal) for sample in self._times[-2:])
            seconds = min(latest, 3 * earlier)
            limits.check("seconds", seconds, f"the coefficients would take about {seconds:.1e} s")


def watched_stages(
    windows: Iterator[list[Element]], stops: Sequence[int], copies: float
) -> Iterator[tuple[int, list[Element]]]:
    """The terms before each of the stops, which double; or an early refusal.

    A stage holds so many copies of a term, and its time grows as the terms do.
    """
    sizes, goal, began = Forecast(), stops[-1], thread_time()
    for stop, window in zip(stops, windows, strict=False):
        yield stop, window
        size, spent = max(map(bits_of, window)), thread_time() - began
        sizes.record(stop, size)
        if stop < goal and (spent > _CHEAP_SECONDS or size * copies / 8 > _CHEAP_BYTES):
            bits = sizes.bits(goal)
            limits.check("term_bits", bits, f"a coefficient would have about {bits:.1e} bits")
            limits.check_memory(bits * copies / 8, "the way to the term")
            seconds = spent * max(bits / (size + 1), goal / stop)
            # What the first stage took was mostly spent once.
            if stop > stops[0]:
                limits.check("seconds", seconds, f"the term would take about {seconds:.1e} s")
        began = thread_time()


def watched(
    values: Iterator[Element], first: int, count: int, *, kept: float = 0, stride: int = 1
) -> Iterator[Element]:
    """The next `count` values, whose indices are first, first + stride, …; or an early refusal.

    Each is held `kept` times. The time counts what the consumer does with them.
    """
    if count <= _NEIGHBOURS:
        return islice(values, count)

    # In units of the stride. Further out than this, a run is too short for its terms to grow.
    origin = min(first // stride, 10**12)

    def stretches() -> Iterator[Iterable[Element]]:
        sizes, times, done, step = Forecast(), Forecast(), 0, 0
        while step < count:
            began = thread_time()
            step = min(2 * done + _NEIGHBOURS, count)
            if done:
                sizes.check(origin + step, origin + count, kept, origin)
                times.check(step, count, 0)
            yield islice(values, max(step - done - _NEIGHBOURS, 0))
            last = list(islice(values, min(_NEIGHBOURS, step - done)))
            yield last
            # Size follows the index, and time the length of this run.
            sizes.record(origin + step, sum(map(bits_of, last)) / _NEIGHBOURS)
            times.record(step, 0, thread_time() - began)
            done = step

    return chain.from_iterable(stretches())
