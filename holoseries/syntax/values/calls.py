"""The functions of the catalogue at exact arguments. SymPy is asked only for what no rule here gives."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache, partial

import sympy as sp

from holoseries.algebra.extensions.sizes import bits_of
from holoseries.algebra.fields import counting
from holoseries.algebra.fields.counting import check_bits, mpq
from holoseries.algebra.fields.integers import mpz
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import as_fraction, field_of
from holoseries.catalogue import discrete, elementary, factorials, orthogonal
from holoseries.catalogue.entry import Formula, Function, U
from holoseries.catalogue.index import as_call
from holoseries.errors import InputError
from holoseries.limits import limits
from holoseries.operators.forecast import watched
from holoseries.symbolic import reading
from holoseries.symbolic.writing import to_sympy
from holoseries.syntax.values.arithmetic import (
    ONE,
    RATIONAL,
    ZERO,
    Value,
    add,
    balanced,
    divide,
    element,
    multiply,
    of_rational,
    plain,
    power,
    subtract,
)

_HALF = mpq(1, 2)
# An argument of more bits is not quoted in a message.
_QUOTED_BITS = 200


def call_value(function: Function, arguments: Sequence[Element]) -> Element:
    """By SymPy, which knows the special values."""
    if function.discrete:
        return element(routine_of(function)(*map(plain, arguments)))
    if function in orthogonal.ENTRIES:
        return _orthogonal(function, arguments)
    if function is factorials.POLYGAMMA:
        function.rule_for([to_sympy(arguments[0])])  # It refuses an order that is not whole.
    if function.lists and not arguments[-1]:
        return element(ONE)
    if function.work:
        size = max(abs(as_fraction(value) or Fraction(0)) for value in arguments)
        limits.check("degree", size * function.work, f"an argument of {function.name} is too large")
    if function.expands:
        return reading.function_value(lambda *parts: sp.expand_func(function(*parts)), *arguments)
    return reading.function_value(function, *arguments)


def _orthogonal(function: Function, arguments: Sequence[Element]) -> Element:
    """By its hypergeometric form, which takes n steps where SymPy's polynomial takes n²."""
    *parameters, point = map(to_sympy, arguments)
    rule = function.rule_for(parameters)
    assert isinstance(rule, Formula)
    values = {U: point}
    for series in rule.expression.atoms(sp.hyper):
        call = as_call(series)
        assert call
        parts = (plain(reading.element_of(part.xreplace({U: point}))) for part in call[1])
        values[series] = to_sympy(element(_hypergeometric(call[0], *parts)))
    return reading.element_of(rule.expression.xreplace(values))


def _by_sympy(function: Function, *arguments: Value) -> Value:
    return plain(call_value(function, list(map(element, arguments))))


def _written(name: str, arguments: Sequence[Value]) -> str:
    parts = (str(to_sympy(element(a))) if bits_of(a) < _QUOTED_BITS else "…" for a in arguments)
    return f"{name}({', '.join(parts)})"


def _discrete(function: Function, *arguments: Value) -> Value:
    assert function.discrete
    if any(type(argument) not in RATIONAL for argument in arguments):
        raise InputError(f"{_written(function.name, arguments)} needs rational arguments")
    if not function.discrete.of_reals:
        if any(type(argument) is not mpz for argument in arguments):
            raise InputError(f"{_written(function.name, arguments)} is taken of integers only")
        arguments = tuple(map(int, arguments))
    try:
        return of_rational(function.discrete.routine(*arguments))
    except (ValueError, ZeroDivisionError):
        raise InputError(
            f"{_written(function.name, list(map(plain, arguments)))} is undefined"
        ) from None


def is_pole(function: Function, argument: Value) -> bool:
    """Of a factorial or a double factorial."""
    if type(argument) is not mpz:
        return False
    return bool(argument <= 0 if function is factorials.GAMMA else argument < 0 == argument % 2)


def _rising(start: Value, length: Value) -> Value:
    if type(length) is not mpz:
        return divide(_gamma(plain(add(start, length))), _gamma(start))
    if length < 0:
        return divide(ONE, _rising(add(start, length), -length))
    if type(start) is mpz:
        choices = counting.binomial(start + length - 1, length)
        return choices and multiply(choices, counting.factorial(length))
    check_bits(length * (bits_of(start) + length.bit_length()))
    limits.check("terms" if type(start) is mpq else "degree", length, "a product is very long")
    product = balanced(multiply, (add(start, mpz(k)) for k in range(length)))
    return ONE if product is None else product


def _falling(start: Value, length: Value) -> Value:
    return _rising(plain(add(subtract(start, length), ONE)), length)


@lru_cache(maxsize=256)
def _gamma_of_fraction(fraction: Value) -> Value:
    return _by_sympy(factorials.GAMMA, fraction)


def _gamma(argument: Value) -> Value:
    if type(argument) is mpz:
        if argument <= 0:
            raise InputError("the factorial of a negative integer is infinite")
        return counting.factorial(argument - 1)
    if type(argument) is not mpq:
        return _by_sympy(factorials.GAMMA, argument)
    whole, fraction = divmod(argument, 1)
    return multiply(_gamma_of_fraction(fraction), _rising(fraction, mpz(whole)))


def _binomial(top: Value, low: Value) -> Value:
    if type(low) is mpz:
        if type(top) is mpz:
            return counting.binomial(top, low)
        return ZERO if low < 0 else divide(_falling(top, low), counting.factorial(low))
    rest = plain(subtract(top, low))
    if type(rest) is mpz:
        return _binomial(top, rest)
    above, *below = (_gamma(add(part, ONE)) for part in (top, low, rest))
    return divide(above, multiply(*below))


def _hypergeometric(function: Function, *arguments: Value) -> Value:
    assert function.lists
    *parameters, point = arguments
    upper, lower = parameters[: function.lists[0]], parameters[function.lists[0] :]
    degree, pole = (
        min((-p for p in part if type(p) is mpz and p <= 0), default=None)
        for part in (upper, lower)
    )
    if pole is not None and (degree is None or degree > pole):
        raise InputError(f"a hypergeometric series has no value with the lower parameter {-pole}")
    if degree is None:
        return _by_sympy(function, *arguments)
    limits.check("terms", degree, "a hypergeometric polynomial has very many terms")

    def terms() -> Value:
        term = ONE
        for k in map(mpz, range(degree)):
            above = balanced(multiply, [point, *(add(a, k) for a in upper)])
            below = balanced(multiply, [k + 1, *(add(b, k) for b in lower)])
            term = multiply(term, divide(above, below))
            yield term

    total = ONE
    for term in watched(terms(), 0, int(degree)):
        total = add(total, term)
    return total


@lru_cache(maxsize=1024)
def _cosine(half_turns: Value) -> Value:
    """cos(π·half_turns), from the one cosine of its denominator, by Chebyshev's recurrence."""
    if half_turns.numerator == 1 or half_turns.denominator == 1:
        limits.check("field_degree", half_turns.denominator // 2, "the cosine of a fraction of π")
        return plain(reading.element_of(sp.cos(sp.pi * sp.Rational(str(half_turns)))))
    first = _cosine(mpq(1, half_turns.denominator))
    before, current = ONE, first
    for _ in range(half_turns.numerator - 1):
        before, current = current, subtract(multiply(add(first, first), current), before)
    return plain(current)


# Each is a quotient of two among 1, the sine and the cosine.
_CIRCULAR = {
    sp.cos: (2, 0),
    sp.sin: (1, 0),
    sp.tan: (1, 2),
    sp.cot: (2, 1),
    sp.sec: (0, 2),
    sp.csc: (0, 1),
}


def _multiple_of(unit: sp.Expr, value: Value) -> Value | None:
    """The rational quotient, if there is one."""
    if type(value) in RATIONAL:
        return None if value else ZERO
    if not reading.has_pi(field_of(value)):
        return None
    quotient = plain(divide(value, reading.element_of(unit)))
    return quotient if type(quotient) in RATIONAL else None


def _circular(function: Function, angle: Value) -> Value:
    half_turns = _multiple_of(sp.pi, angle)
    if half_turns is None:
        return _by_sympy(function, angle)
    angles = ZERO, _HALF - half_turns, half_turns
    return divide(*(_cosine(mpq(angles[place]) % 2) for place in _CIRCULAR[function.symbolic]))


_HALF_TURN = sp.I * sp.pi


def _exponential(exponent: Value) -> Value:
    half_turns = _multiple_of(_HALF_TURN, exponent)
    if half_turns is None:
        return _by_sympy(elementary.EXP, exponent)
    return power(-ONE, half_turns % 2)


def _absolute(value: Value) -> Value:
    return abs(value) if type(value) in RATIONAL else _by_sympy(elementary.ABS, value)


_ROUTINES: dict[Function, Callable[..., Value]] = {
    factorials.GAMMA: _gamma,
    factorials.BINOMIAL: _binomial,
    factorials.RISING_FACTORIAL: _rising,
    discrete.FALLING_FACTORIAL: _falling,
    elementary.EXP: _exponential,
    elementary.ABS: _absolute,
}


def routine_of(function: Function) -> Callable[..., Value]:
    """It takes `plain` values. Those of a function of real numbers must be rational."""
    if function in _ROUTINES:
        return _ROUTINES[function]
    if function.discrete:
        return partial(_discrete, function)
    if function.lists:
        return partial(_hypergeometric, function)
    return partial(_circular if function.symbolic in _CIRCULAR else _by_sympy, function)
