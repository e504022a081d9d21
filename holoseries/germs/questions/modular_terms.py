"""One distant coefficient modulo a number: the choice of method."""

from contextlib import suppress
from fractions import Fraction
from math import gcd

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.far_terms import baby_giant, diagonals, prime_powers, sections
from holoseries.algebra.fields import integers, modular
from holoseries.algebra.fields.integers import integer_coefficients, multiplicity
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ, as_fraction, field_of
from holoseries.algebra.polynomials.univariate import integer_roots, integer_value
from holoseries.errors import InputError, LimitExceeded
from holoseries.germs.curve import factor_through, on_stream
from holoseries.germs.germ import Germ
from holoseries.germs.knowledge import curve_of
from holoseries.germs.questions.far_terms import NEAR, by_constant_recurrence, exact_term
from holoseries.germs.reader import Reader
from holoseries.limits import limits
from holoseries.operators.unrolling import Holonomic
from holoseries.streams.expansion import Expansion

# Up to this index, the exact term is cheaper than the search for a modular way to it.
_NEAR_MODULO = 2000
_LONGEST_DIAGONAL, _LARGEST_SECTION = 1_000_000, 3_000_000
_LONGEST_MODULAR_SERIES = 20_000_000
_HIGHEST_PRIME_POWER = 512
_MOST_SUMMANDS = 200
# In microseconds: beyond it, periods are left to the other methods.
_DEAREST_PERIOD = 20_000_000


def _residue(numerator: int, denominator: int, modulus: int) -> int:
    if gcd(int(denominator % modulus), modulus) > 1:
        raise InputError(
            f"the coefficient has no value modulo {integers.decimal(modulus)}: "
            f"its denominator shares a factor with that"
        )
    return int(numerator % modulus) * pow(int(denominator % modulus), -1, modulus) % modulus


def modular_term(reader: Reader, index: int, modulus: int) -> int:
    value = None
    if reader.formula and reader.formula.is_direct:
        with suppress(LimitExceeded):
            value = reader[index]
    if value is None:
        residue = _without_the_exact_term(reader, index, modulus)
        if residue is not None:
            return residue
        value = exact_term(reader, index)
    value = value if field_of(value) is QQ else as_fraction(value)
    if value is None:
        raise InputError(
            "the coefficient is not a rational number, so it has no value modulo a number"
        )
    return _residue(value.numerator, value.denominator, modulus)


def _without_the_exact_term(reader: Reader, index: int, modulus: int) -> int | None:
    germ, stream = reader.germ, reader.stream
    if index < max(stream.known, NEAR) or germ.field is not QQ:
        return None
    if stream.length is not None and index >= stream.length:
        return 0
    if germ.quotient:
        top, bottom = integer_coefficients([germ.quotient.top, germ.quotient.bottom])
        if gcd(bottom[0], modulus) == 1:
            return _residue(*sections.rational_term(top, bottom, index, modulus), modulus)
    if index < _NEAR_MODULO or reader.skips_to(index):
        return None
    if fraction := by_constant_recurrence(reader, index, modulus):
        return _residue(*fraction, modulus)
    if (residue := _by_summands(germ, index, modulus)) is not None:
        return residue
    residues, product = [0], 1
    for prime, power in sorted(integers.factors(modulus).items()):
        for method in (_by_sections, _by_periods, _by_giant_steps):
            if (residue := method(germ, index, prime, power)) is not None:
                break
        else:
            return None
        residues = modular.combine(residues, product, [residue], prime**power)
        product *= prime**power
    return residues[0]


def _by_summands(germ: Germ, index: int, modulus: int) -> int | None:
    """Their equations are smaller than the sum's; but the sum may have a residue where they have none."""
    total, exponent = 0, germ.expansion.exponent(index)
    parts = list(germ.summands)
    for _ in range(_MOST_SUMMANDS):
        if not parts:
            return total % modulus if germ.summands else None
        part = parts.pop()
        parts += part.summands
        if not part.summands and (place := part.expansion.index(exponent)) is not None:
            try:
                total += modular_term(Reader(part), place, modulus)
            except (InputError, LimitExceeded):
                return None
    return None


def _stream_curve(germ: Germ) -> Bivariate:
    """The curve of the germ's stream, as a power series in its own variable."""
    assert germ.algebraic
    curve = on_stream(curve_of(germ.algebraic), germ.expansion)
    return factor_through(curve, Expansion(germ.expansion.stream)).polynomial


def _by_sections(germ: Germ, index: int, prime: int, power: int) -> int | None:
    """For an algebraic series that is prefix + x^k·p^j·z, where z passes through a simple point modulo p."""
    if (
        not germ.algebraic
        or prime > min(index, _LONGEST_MODULAR_SERIES)
        or not integers.is_prime(prime)
        or (germ.algebraic.height * germ.algebraic.degree) ** 2 > _LARGEST_SECTION
    ):
        return None
    try:
        curve = _stream_curve(germ)
    except LimitExceeded:
        return None
    values = [QQ.rational(value) for value in germ.expansion.stream.values(100)]
    for skip in range(64) if curve.field is QQ else ():
        orders = (
            multiplicity(prime, v.numerator) - multiplicity(prime, v.denominator)
            for v in values[skip:]
            if v
        )
        scale = min(orders, default=0)
        scaled = Bivariate(
            QQ, (row * QQ(Fraction(prime) ** (scale * j)) for j, row in enumerate(curve.rows))
        ).primitive()
        start = QQ(values[skip] / Fraction(prime) ** scale)
        if scale >= 0 and QQ.reduction(prime)(scaled.fibre(0).derivative()(start)):
            if scale >= power:
                return 0
            residue = _through_simple_point(scaled, start, index - skip, prime, power - scale)
            return None if residue is None else residue * prime**scale
        moved = curve.shift_y(QQ(values[skip]))
        curve = Bivariate(QQ, (row.left_shift(j) for j, row in enumerate(moved.rows))).primitive()
    return None


def _through_simple_point(
    curve: Bivariate, start: Element, index: int, prime: int, power: int
) -> int | None:
    if power == 1:
        rows = integer_coefficients(curve.rows)
        if min(prime * sections.terms_needed(rows), index) > _LONGEST_MODULAR_SERIES:
            return None
        return sections.algebraic_term(rows, QQ.reduction(prime)(start), index, prime)
    rows = integer_coefficients(curve.shift_y(start).primitive().rows)
    length = diagonals.length_needed(rows, prime, power) * (1 + (prime**power).bit_length() // 32)
    if length > min(_LONGEST_DIAGONAL, 10 * index):
        return None
    return diagonals.algebraic_term(rows, index, prime, power)


def _regular_stretch(germ: Germ, index: int) -> tuple[Holonomic, int, int] | None:
    """A rational recurrence, where it takes over for good, and the place of the term in it."""
    sequence = germ.sequence_if_any
    if sequence is None or sequence.field is not QQ or not sequence.order:
        return None
    sequence, index = sequence.strand(index)
    start = max([0, *(k + 1 for k in sequence.singular if k <= index)])
    return (sequence, start, index) if start <= index else None


def _by_periods(germ: Germ, index: int, prime: int, power: int) -> int | None:
    """For a small prime, if it divides no leading coefficient or the recurrence has two terms."""
    if (
        prime > index // 64
        or not integers.is_prime(prime)
        or not (found := _regular_stretch(germ, index))
    ):
        return None
    sequence, start, index = found
    coefficients, modulus = sequence.integral, prime**power
    if prime_powers.cost(coefficients, index, prime, power) > min(
        _DEAREST_PERIOD, baby_giant.cost(coefficients, min(index, 10**100))[0]
    ):
        return None
    is_regular = all(integer_value(coefficients[-1], k) % prime for k in range(prime))
    if not is_regular and sequence.order > 1:
        return None
    numerators, scale = integers.over_common_denominator(sequence.window_before(start))
    if sequence.order == 1:
        top, bottom = [-c for c in coefficients[0]], coefficients[1]
        zeros = integer_roots(QQ.polynomial(top))
        if not top or not numerators[0] or any(start <= k <= index for k in zeros):
            return 0
        parts = [(top, start, index + 1), ([int(numerators[0])], 0, 1)]
        parts += [(bottom, start, index + 1), ([int(scale)], 0, 1)]
        orders, units = zip(
            *(prime_powers.product_of_values(*p, prime, power) for p in parts), strict=True
        )
        order = orders[0] + orders[1] - orders[2] - orders[3]
        return _residue(
            units[0] * units[1] * pow(prime, max(order, 0), modulus),
            units[2] * units[3] * (prime if order < 0 else 1),
            modulus,
        )
    lost = multiplicity(prime, scale)
    vector, denominator = prime_powers.advance(
        coefficients, list(map(int, numerators)), start, index + 1, prime, power + lost
    )
    common = gcd(vector[-1], prime**lost)
    return _residue(vector[-1] // common, denominator * int(scale) // common, modulus)


def _by_giant_steps(germ: Germ, index: int, prime: int, power: int) -> int | None:
    """Where the prime divides leading coefficients on the way, the work is done modulo a higher power of it."""
    if not (found := _regular_stretch(germ, index)):
        return None
    sequence, start, index = found
    if index - start < sequence.order**2:  # One matrix has more entries than the way has steps.
        return None
    if (index - start) * len(sequence.integral[-1]) > prime * _HIGHEST_PRIME_POWER // 4:
        return None
    limits.check(
        "seconds",
        min(baby_giant.cost(sequence.integral, min(index, 10**100))) / 10**6,
        "a term modulo this number would take very long",
    )
    limits.check_memory(
        baby_giant.memory(sequence.integral, min(index, 10**100), prime**power),
        "a term modulo this number",
    )
    window, common_scale = integers.over_common_denominator(sequence.window_before(start))
    numerators, scale, exponent = list(map(int, window)), int(common_scale), power
    while exponent <= _HIGHEST_PRIME_POWER * power:
        try:
            vector, denominator = baby_giant.advance(
                sequence.integral, numerators, start, index + 1, prime**exponent
            )
        except ValueError:
            return None
        denominator = denominator * scale % prime**exponent
        lost = multiplicity(prime, denominator) if denominator else exponent
        if lost + power <= exponent:
            common = gcd(vector[-1], prime**lost)
            return _residue(vector[-1] // common, denominator // common, prime**power)
        exponent = (
            lost + power if denominator else max(2 * exponent, (index - start) // prime + power + 1)
        )
    return None
