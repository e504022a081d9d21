"""Running a recurrence. This is the one place that deals with its singular indices."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, count, islice, pairwise, repeat
from typing import Any

from holoseries.algebra import integers, polynomials
from holoseries.algebra.fields import Element, Field
from holoseries.algebra.integers import divide_exactly, gcd, lowest_terms, mpz
from holoseries.algebra.rationals import QQ
from holoseries.operators.recurrence import RecurrenceOperator


class Holonomic:
    """A sequence a(0), a(1), …, zero before that, whose recurrence holds in every row.

    Where the leading coefficient vanishes the row says nothing of its last term, and
    `definition` is asked for it.
    """

    def __init__(
        self, field: Field, recurrence: RecurrenceOperator, definition: Callable[[int], Element]
    ) -> None:
        self.field, self.definition, self.order = field, definition, recurrence.order
        self.singular = [
            k + self.order
            for k in polynomials.integer_roots(recurrence.coefficients[-1])
            if k + self.order >= 0
        ]
        self.recurrence = recurrence.primitive().at(-self.order)
        """Without common factors, and indexed by its last term; valid outside `singular`."""

    @cached_property
    def integral(self) -> list[list[int]]:
        return integers.integer_coefficients(self.recurrence.coefficients)

    def run(self, start: int = 0, earlier: Sequence[Any] = ()) -> Iterator[Any]:
        """a(start), a(start + 1), … from the terms just before; only a window of them is kept.

        Rational terms come as GMP integers or as `Ratio`s.
        """
        window = [*[self.field.zero] * self.order, *earlier][len(earlier) :]
        if self.field is QQ:
            return self._run_rational(start, window)
        return self._run_generic(start, window)

    def window_before(self, index: int) -> list[Any]:
        """The terms that `run` needs in order to start at `index`."""
        return list(deque(islice(self.run(), index), self.order))

    def modulo(self, prime: int, length: int) -> list[int]:
        """The first terms under the field's reduction modulo a prime far above their number."""
        reduce, field = self.field.reduction(prime), self.field
        rows = [[reduce(field(c)) for c in p.coeffs()] for p in self.recurrence.coefficients]
        places, singular = [j for j, row in enumerate(rows) if row], set(self.singular)
        values = [0] * self.order
        for k, (*weights, leading) in zip(
            range(length), zip(*(_values(rows[j], 0) for j in places), strict=True), strict=False
        ):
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

    def _run_rational(self, start: int, earlier: list[Any]) -> Iterator[Any]:
        # The window holds numerators over one denominator, which for most series stays 1.
        *lower, leading = self.integral
        places = [j for j, c in enumerate(lower) if c]
        rows = (
            zip(*(_values([-c for c in lower[j]], start) for j in places), strict=True)
            if places
            else repeat(())
        )
        primes = denominator = mpz(integers.lcm(1, 1, *(mpz(v.denominator) for v in earlier)))
        window = deque(
            (mpz(v.numerator) * (denominator // mpz(v.denominator)) for v in earlier), self.order
        )
        singular, zero = set(self.singular), mpz(0)
        for k, row, divisor in zip(count(start), rows, _values(leading, start), strict=False):
            if k in singular:
                given = self.definition(k)
                total, divisor = mpz(given.numerator) * denominator, mpz(given.denominator)
            else:
                total = zero
                for j, weight in zip(places, row):  # noqa: B905 (the check would cost a tenth of the loop)
                    total = total + window[j] * weight if total else window[j] * weight
            value, remainder = divmod(total, divisor)
            if remainder:
                common = gcd(remainder, divisor) * (1 if divisor > 0 else -1)
                value, growth = divide_exactly(total, common), divisor // common
                window = deque((v * growth for v in window), self.order)
                denominator, primes = denominator * growth, integers.lcm(primes, growth)
            window.append(value)
            yield value if denominator == 1 else lowest_terms(value, denominator, primes)


def _values(coefficients: list[int], start: int) -> Iterator[int]:
    """A polynomial at start, start + 1, …, as running sums of its finite differences."""
    table = [
        sum(c * n**i for i, c in enumerate(coefficients))
        for n in range(start, start + len(coefficients))
    ]
    differences = []
    while table:
        differences.append(table[0])
        table = [b - a for a, b in pairwise(table)]
    values: Iterator[int] = repeat(differences.pop())
    for difference in reversed(differences):
        values = accumulate(values, initial=difference)
    return values
