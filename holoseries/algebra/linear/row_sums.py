"""Many rows of a recurrence at once: the sums of coefficients[j](n)·values[n + j], exactly."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial, reduce
from itertools import chain, islice, repeat
from operator import add, mul

from flint import fmpz_poly

from holoseries.algebra.fields.interface import Element, Polynomial
from holoseries.algebra.fields.rationals import QQ, field_of

# Measured: up to this degree, a pass of FLINT for each power of n beats one of Python for all.
_FEW_POWERS = 8


def vanish(
    coefficients: Sequence[Polynomial], columns: Sequence[Iterable[Element]], rows: range
) -> bool:
    """Whether the columns, which begin at the first row, cancel with coefficients[j](n) in row n."""
    field = field_of(coefficients[0])
    factors: Sequence[Callable[[Element], Element]] = coefficients
    points: Sequence[Element] = rows
    if field is QQ:
        factors = QQ.integral(coefficients)
    else:
        points = list(map(field, rows))
    products: list[Iterator[Element]] = [
        map(mul, map(factor, points), column)
        for coefficient, factor, column in zip(coefficients, factors, columns, strict=True)
        if coefficient
    ]
    return not any(reduce(partial(map, add), products)) if products else True


def recurrence_holds(
    coefficients: Sequence[Polynomial],
    values: Sequence[Element],
    integers: fmpz_poly | None,
    rows: range,
) -> bool:
    """For values that are 0 before the first. `integers` has them as coefficients, if it can."""
    degree = max(c.degree() for c in coefficients)
    zeros, start = max(-rows.start, 0), max(rows.start, 0)
    if integers is None or degree > _FEW_POWERS:
        zero = field_of(coefficients[0]).zero
        columns = [
            islice(chain(repeat(zero, zeros), values), start + j, None)
            for j in range(len(coefficients))
        ]
        return vanish(coefficients, columns, rows)
    # Coefficient m of the total is row m + rows.start. Horner's rule runs in the operator t·d/dt.
    factors = [factor(fmpz_poly([rows.start, 1])) for factor in QQ.integral(coefficients)]
    series, total = integers.left_shift(zeros), fmpz_poly()
    for power in reversed(range(degree + 1)):
        total = total.derivative().left_shift(1)
        for j, factor in enumerate(factors):
            if factor[power]:
                total += series.right_shift(start + j) * factor[power]
    return not total.truncate(len(rows))
