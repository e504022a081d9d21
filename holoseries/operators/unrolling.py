"""Running a recurrence. This is the one place that deals with its singular indices."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, count, islice, repeat
from math import log
from operator import neg

from holoseries.algebra.far_terms import product_trees
from holoseries.algebra.fields import integers
from holoseries.algebra.fields.integers import divide_exactly, gcd, lowest_terms, mpz
from holoseries.algebra.fields.interface import Element, Field
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.polynomials import univariate
from holoseries.algebra.polynomials.univariate import integer_values
from holoseries.limits import limits
from holoseries.operators.forecast import watched
from holoseries.operators.recurrence import RecurrenceOperator

# Measured: binary splitting wins from this many steps, times the square of the order.
_SPLITTING_STEPS = 400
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

    def run(self, start: int = 0, earlier: Sequence[Element] = ()) -> Iterator[Element]:
        """a(start), a(start + 1), … from the terms just before; only a window of them is kept.

        Rational terms come as GMP integers or as `Ratio`s.
        """
        window = [*[self.field.zero] * self.order, *earlier][len(earlier) :]
        if self.field is QQ:
            return self._run_rational(start, window)
        return self._run_generic(start, window)

    def window_before(self, index: int) -> list[Element]:
        """The terms that `run` needs in order to start at `index`."""
        self.check_reach(index)
        return self._moved([self.field.zero] * self.order, 0, index)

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
        terms = watched(self.run(start, window), start, stop - start)
        return list(deque(chain(window, terms), self.order))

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
        limits.check(
            "seconds",
            Fraction(index * self.order**2 // self.recurrence.stride**3, 10**7),
            "the term lies very far out",
        )
        bits, length = 0, 2
        for length, value in enumerate(islice(self.run(), min(_SAMPLE, index // 20 + 2)), 1):
            bits = max(bits, value.numerator.bit_length(), value.denominator.bit_length())
            if bits > _SAMPLE_BITS and length > self.order + 8:
                break
        estimate = bits * index / length
        coefficients = self.recurrence.coefficients
        if coefficients[0].degree() != coefficients[-1].degree():  # The growth is a factorial's.
            estimate *= log(index + 2) / log(length)
        limits.check("term_bits", estimate, f"the term would have about {estimate:.1e} bits")
        # The matrices have order² entries, as large as the terms.
        linked = self.order // self.recurrence.stride
        if index > _SPLITTING_STEPS * linked**2:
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

    def _run_generic(self, start: int, earlier: list[Element]) -> Iterator[Element]:
        *lower, leading = self.recurrence.coefficients
        terms = [(j, -c) for j, c in enumerate(lower) if c]
        window, zero, singular = deque(earlier, self.order), self.field.zero, set(self.singular)
        for k in count(start):
            if k in singular:
                value = self.definition(k)
            else:
                value = sum((window[j] * c(k) for j, c in terms if window[j]), zero)
                value = value and value * (1 / leading(k))
            window.append(value)
            yield value

    def _run_rational(self, start: int, earlier: list[Element]) -> Iterator[Element]:
        # The window holds numerators over one denominator, which for most series stays 1.
        *lower, leading = self.integral
        places = [j for j, c in enumerate(lower) if c]
        columns = [integer_values(list(map(neg, lower[j])), start) for j in places]
        rows = zip(*columns, strict=True) if columns else repeat(())
        numerators, denominator = integers.over_common_denominator(earlier)
        window = deque(numerators, self.order)
        primes = denominator  # A short number with all the denominator's prime factors.
        singular, zero = set(self.singular), mpz(0)
        for k, row, divisor in zip(
            count(start), rows, integer_values(leading, start), strict=False
        ):
            if k in singular:
                given = self.definition(k)
                total, divisor = mpz(given.numerator) * denominator, mpz(given.denominator)
            else:
                total = zero
                for j, weight in zip(places, row):  # noqa: B905 (the check would cost a tenth of the loop)
                    total = total + window[j] * weight if total else window[j] * weight
            value, remainder = divmod(total, divisor)
            if remainder:  # The denominator grows by what does not cancel.
                common = gcd(remainder, divisor) * (1 if divisor > 0 else -1)
                value, growth = divide_exactly(total, common), divisor // common
                window = deque((v * growth for v in window), self.order)
                denominator, primes = denominator * growth, integers.lcm(primes, growth)
            window.append(value)
            yield value if denominator == 1 else lowest_terms(value, denominator, primes)
