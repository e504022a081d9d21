"""Running a recurrence over the integers by binary splitting."""

from collections.abc import Iterator, Sequence
from functools import partial, reduce
from itertools import chain, islice

from flint import fmpz_poly

from holoseries.algebra.far_terms.differences import proportional_values
from holoseries.algebra.far_terms.long_matrices import PARALLEL_BITS, Matrix, applied, product
from holoseries.algebra.fields.integers import Integer, mpz
from holoseries.algebra.threads import side_by_side, thread_count

# Measured: steps are multiplied out as polynomials, once, up to this degree.
_LEAF_DEGREE = 160
# Measured: shorter numbers are multiplied faster than threads take turns.
_BLOCK_BITS = 16_000


def _next_window(
    window: list[fmpz_poly], lower: list[fmpz_poly], leading: fmpz_poly
) -> list[fmpz_poly]:
    """One step of the recurrence, times its leading coefficient."""
    total = sum((c * term for c, term in zip(lower, window, strict=True) if c), fmpz_poly())
    return [term * leading for term in window[1:]] + [-total]


def _transition(polynomials: Sequence[fmpz_poly], length: int) -> list[fmpz_poly]:
    """From the window before k to that before k + length: a denominator, then a matrix by rows."""
    order, denominator = len(polynomials) - 1, fmpz_poly([1])
    # Column j is the window that grows from the j-th unit vector.
    columns = [[fmpz_poly([int(i == j)]) for i in range(order)] for j in range(order)]
    for step in range(length):
        *lower, leading = (p(fmpz_poly([step, 1])) for p in polynomials)
        columns = [_next_window(column, lower, leading) for column in columns]
        denominator *= leading
    parts = [denominator, *chain.from_iterable(zip(*columns, strict=True))]
    # The apparent singularities of a recurrence cancel here.
    common = reduce(fmpz_poly.gcd, parts)
    return [part // common for part in parts]


def _leaves(polynomials: Sequence[fmpz_poly], starts: range) -> Iterator[Matrix]:
    order = len(polynomials) - 1
    for denominator, *entries in proportional_values(_transition(polynomials, starts.step), starts):
        yield Matrix([entries[i : i + order] for i in range(0, order**2, order)], denominator)


def _taken(matrices: Iterator[Matrix], bits: int) -> list[Matrix]:
    """The next ones, until their product has about so many bits."""
    first = next(matrices, None)
    return [] if first is None else [first, *islice(matrices, bits // (first.bits + 1))]


def _blocks(polynomials: Sequence[fmpz_poly], start: int, stop: int) -> Iterator[Matrix]:
    """Short products that together lead from `start` to `stop`."""
    degree = max(1, *(p.degree() for p in polynomials))
    while start < stop:
        # Leaves cost the square of their degree to prepare, and are the fewer the longer they are.
        best = int(((stop - start) * (len(polynomials) - 1) / degree**2) ** (1 / 3))
        length = max(min(best, _LEAF_DEGREE // degree, stop - start), 1)
        starts = range(start, stop - length + 1, length)
        leaves = _leaves(polynomials, starts)
        while block := _taken(leaves, _BLOCK_BITS):
            yield product(block)
        start = starts[-1] + length


def advance(
    coefficients: Sequence[Sequence[int]], window: Sequence[int], start: int, stop: int
) -> tuple[list[Integer], Integer]:
    """From the terms before `start` to those before `stop`, over a common denominator.

    The coefficients are polynomials in the index of the last term, and the last has no root
    in between. Stretches are multiplied out only up to the size of the terms: beyond that a
    matrix holds mostly factors that its denominator cancels.
    """
    vector, scale = list(map(mpz, window)), mpz(1)
    blocks = _blocks([fmpz_poly(list(c)) for c in coefficients], start, stop)
    while True:
        bits = max(value.bit_length() for value in (scale, *vector))
        stretches = (_taken(blocks, bits) for _ in range(thread_count()))
        if not (tasks := [partial(product, stretch) for stretch in stretches if stretch]):
            return vector, scale
        for matrix in side_by_side(tasks, is_worthwhile=bits > PARALLEL_BITS):
            vector, denominator = applied(matrix, vector)
            scale *= denominator
