"""Running a recurrence. This is the one place that deals with its singular indices."""

from bisect import bisect_left
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, count, islice, repeat
from math import log

from holoseries.algebra.extensions.numerators import Numerators
from holoseries.algebra.far_terms import product_trees
from holoseries.algebra.far_terms.steps import rational_steps
from holoseries.algebra.fields import integers
from holoseries.algebra.fields.interface import Element, Field
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.polynomials import univariate
from holoseries.algebra.polynomials.univariate import integer_values
from holoseries.limits import limits
from holoseries.operators.forecast import watched, watched_stages
from holoseries.operators.recurrence import RecurrenceOperator

# Measured: binary splitting wins from this many steps, times the square of the order.
_SPLITTING_STEPS = 400
# The same where the terms are polynomials.
_POLYNOMIAL_STEPS = 150
# So many steps do not repay bringing a recurrence and its terms over one denominator.
_SHORT_RUN = 4
# Where they are not rational, binary splitting goes in stages of at least so many steps.
_FIRST_STAGE = 64
# Measured: a stage takes the memory of about so many terms, for each one in the window.
_COPIES = 18
# The growth of the terms is judged from so many of them, or from fewer if they reach so many bits.
_SAMPLE, _SAMPLE_BITS = 1000, 1_000_000
# Measured: binary splitting takes about so many seconds for a bit of a matrix entry's product.
_SECONDS_A_BIT = 1e-7


class Holonomic:
    """A sequence a(0), a(1), …, zero before that, whose recurrence holds in every row.

    Where the leading coefficient vanishes the row says nothing of its last term, and
    `definition` is asked for it; so it is for the first `irregular` terms, whose rows may fail,
    and for any further `singular` indices. It is asked for no others.
    """

    def __init__(
        self,
        field: Field,
        recurrence: RecurrenceOperator,
        definition: Callable[[int], Element],
        irregular: int = 0,
        *,
        singular: Iterable[int] = (),
    ) -> None:
        self.field, self.definition, self.order = field, definition, recurrence.order
        roots = (k + self.order for k in univariate.integer_roots(recurrence.coefficients[-1]))
        self.singular = sorted({*range(irregular), *singular, *(k for k in roots if k >= 0)})
        self.recurrence = recurrence.primitive().at(-self.order)
        """Without common factors, and indexed by its last term; valid outside `singular`."""

    @cached_property
    def integral(self) -> list[list[int]]:
        return integers.integer_coefficients(self.recurrence.coefficients)

    @cached_property
    def _numerators(self) -> Numerators | None:
        return Numerators.of(self.field, self.recurrence.coefficients)

    def run(self, start: int = 0, earlier: Sequence[Element] = ()) -> Iterator[Element]:
        """a(start), a(start + 1), … from the terms just before; only a window of them is kept.

        Rational terms may come as GMP integers or as `Ratio`s, and algebraic ones as `Unreduced`.
        """
        window = deque([*[self.field.zero] * self.order, *earlier], self.order)
        for stop in self.singular[bisect_left(self.singular, start) :]:
            for value in islice(self._steps(list(window), start), stop - start):
                window.append(value)
                yield value
            window.append(value := self.definition(stop))
            yield value
            start = stop + 1
        yield from self._steps(list(window), start)

    def _steps(self, window: list[Element], start: int) -> Iterator[Element]:
        """The run up to the next singular index."""
        if not any(self.recurrence.coefficients[:-1]):
            return repeat(self.field.zero)
        if self.field is QQ:
            return rational_steps(self.integral, window, start)
        return self._steps_in_field(list(map(self.field, window)), start)

    def _steps_in_field(self, earlier: list[Element], start: int) -> Iterator[Element]:
        *lower, leading = self.recurrence.coefficients
        terms = [(j, -c) for j, c in enumerate(lower) if c]
        window, zero = deque(earlier, self.order), self.field.zero
        for k in count(start):
            if k == start + _SHORT_RUN and self._numerators:
                yield from self._numerators.steps(window, k)
            value = sum((window[j] * c(k) for j, c in terms if window[j]), zero)
            value = value and value * (1 / leading(k))
            window.append(value)
            yield value

    def window_before(self, index: int) -> list[Element]:
        """The terms that `run` needs in order to start at `index`."""
        self.check_reach(index)
        window, stride = [self.field.zero] * self.order, self.recurrence.stride
        if self.field is QQ or stride == 1 or index <= _SPLITTING_STEPS * stride:
            return self._moved(window, 0, index)
        for offset in range(stride):
            strand, place = self.strand(index + offset)
            window[offset::stride] = strand.window_before(place)
        return window

    def at_each(self, indices: range) -> Iterator[Element]:
        """The terms at rising indices, each reached from the one before."""
        self.check_reach(indices[-1])
        window, start = [self.field.zero] * self.order, 0
        for index in indices:
            window, start = self._moved(window, start, index), index
            yield next(self.run(index, window))

    def _moved(self, window: list[Element], start: int, index: int) -> list[Element]:
        """From the window before `start` to that before `index`."""
        for stop in [*(k for k in self.singular if start <= k < index), index]:
            window = self._advance(window, start, stop)
            if stop < index:
                window, start = [*window, self.definition(stop)][1:], stop + 1
        return window

    def _advance(self, window: list[Element], start: int, stop: int) -> list[Element]:
        """From the window before `start` to that before `stop`, with no singular index between."""
        if self.field is QQ and self.order and stop - start > _SPLITTING_STEPS * self.order**2:
            numerators, scale = integers.over_common_denominator(window)
            moved, denominator = product_trees.advance(
                self.integral, list(map(int, numerators)), start, stop
            )
            return [QQ(value) / QQ(denominator * scale) for value in moved]
        if self.field is not QQ and self.order:
            window, start = self._by_stages(window, start, stop)
        terms = watched(self.run(start, window), start, stop - start)
        window = list(deque(chain(window, terms), self.order))
        return window if self.field is QQ else list(map(self.field, window))

    def _by_stages(self, window: list[Element], start: int, stop: int) -> tuple[list[Element], int]:
        """A later window and its place, as far towards `stop` as binary splitting pays.

        It goes by … stop/4 and stop/2, which shows how the terms grow.
        """
        linked = self.order // self.recurrence.stride
        least = _POLYNOMIAL_STEPS if self.field.generators else _SPLITTING_STEPS
        if stop - start <= least * self.order**2 or not self._numerators:
            return window, start
        halves = (stop >> k for k in reversed(range(stop.bit_length())))
        stops = [half for half in halves if half >= start + _FIRST_STAGE]
        stages = self._numerators.stages(window, start, stops)
        reached = [(start, window)], watched_stages(stages, stops, _COPIES * (linked + 1))
        ((start, window),) = deque(chain(*reached), 1)
        return window, start

    def term(self, index: int) -> Element:
        """One term. Where the recurrence links only every m-th term, the others are never made."""
        if not self.order:
            return next(self.run(index))
        sequence, index = self.strand(index)
        return next(sequence.run(index, sequence.window_before(index)))

    def strand(self, index: int) -> tuple["Holonomic", int]:
        """The terms up to `index` that the recurrence links to that one, and its place among them."""
        stride = self.recurrence.stride
        if stride == 1:
            return self, index
        residue = index % stride
        linked = RecurrenceOperator(self.recurrence.field, self.recurrence.coefficients[::stride])
        singular = [k // stride for k in self.singular if k % stride == residue and k <= index]
        strand = Holonomic(
            self.field,
            linked.at(residue + self.order, stride),
            lambda k: self.definition(residue + k * stride),
            singular=singular,
        )
        return strand, index // stride

    def check_reach(self, index: int) -> None:
        """Refuse a term that the growth of the first ones shows to be too large or too slow."""
        if self.field is not QQ:
            limits.check("terms", index, "a coefficient that is not rational lies very far out")
            return
        coefficients, stride = self.recurrence.coefficients, self.recurrence.stride
        linked = self.order // stride
        is_split = index > _SPLITTING_STEPS * linked**2
        products = linked**2 if is_split else sum(map(bool, coefficients[:-1]))
        limits.check(
            "seconds", Fraction(index * products // stride, 10**7), "the term lies very far out"
        )
        bits, length = 0, 2
        for length, value in enumerate(islice(self.run(), min(_SAMPLE, index // 20 + 2)), 1):
            bits = max(bits, value.numerator.bit_length(), value.denominator.bit_length())
            if bits > _SAMPLE_BITS and length > self.order + 8:
                break
        estimate = bits * index / length
        if coefficients[0].degree() != coefficients[-1].degree():  # The growth is a factorial's.
            estimate *= log(index + 2) / log(length)
        limits.check("term_bits", estimate, f"the term would have about {estimate:.1e} bits")
        # The matrices have order² entries, as large as the terms.
        if is_split:
            limits.check_memory(estimate * (linked**2 + 1) / 2, "the way to the term")
            seconds = estimate * linked**2 * _SECONDS_A_BIT
            limits.check("seconds", seconds, f"the term would take about {seconds:.1e} s")

    def modulo(self, prime: int, length: int) -> list[int]:
        """The first terms under the field's reduction modulo a prime far above their number."""
        reduce, singular = self.field.reduction(prime), set(self.singular)
        places, columns = [], []
        for j, coefficient in enumerate(self.recurrence.coefficients):
            if coefficient:
                residues = [reduce(self.field(c)) for c in coefficient.coeffs()]
                places.append(j)
                columns.append(integer_values(residues, 0))
        values = [0] * self.order
        for k, (*weights, leading) in enumerate(islice(zip(*columns, strict=True), length)):
            if k in singular:
                values.append(reduce(self.definition(k)))
            elif leading % prime:
                total = sum(
                    weight * values[k + j] for j, weight in zip(places, weights, strict=False)
                )
                values.append(-total * pow(leading, -1, prime) % prime)
            else:
                raise ZeroDivisionError
        return values[self.order :]
