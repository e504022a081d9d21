"""Each model as text or LaTeX."""

from collections.abc import Callable
from fractions import Fraction
from functools import singledispatch

import sympy as sp

from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import field_of
from holoseries.api.models.curve import NamedCurve, NamedField, NamedPlace
from holoseries.api.models.equation import NamedEquation
from holoseries.api.models.frame import Frame
from holoseries.api.models.model import Model, free_name, parameters_of
from holoseries.api.models.ode import NamedODE
from holoseries.api.models.recurrence import NamedRecurrence
from holoseries.api.models.results.asymptotics import NamedAsymptotics
from holoseries.api.models.results.closed_form import NamedClosedForm
from holoseries.api.models.results.poles import NamedPart, NamedParts
from holoseries.api.models.results.views import Conjugates, Expression, FirstTerms
from holoseries.api.models.series import NamedSeries
from holoseries.api.output.growth import written_growth
from holoseries.api.output.notation import Style
from holoseries.api.output.spelling import Spelling, roles_read, spelling_of
from holoseries.germs.germ import Germ
from holoseries.germs.questions.coefficients import first_terms
from holoseries.symbolic.writing import factored_to_sympy, polynomial_to_sympy, to_sympy
from holoseries.syntax.formulas.formula import Kind

_SHOWN_TERMS = 6


def written(model: Model, latex: bool = False) -> str:
    def spelling(symbols: set[str]) -> Spelling:
        variables = _variables(model)
        if latex or variables is None:
            return Spelling()
        kind = Kind.RECURRENCE if isinstance(model, NamedRecurrence) else Kind.EQUATION
        return spelling_of(frozenset(symbols - variables), frozenset(variables), kind)

    text, style = with_legend(lambda style: _render(model, style), latex, spelling)
    return text + remark(model, style)


def with_legend(
    render: Callable[[Style], str],
    latex: bool = False,
    spelling: Callable[[set[str]], Spelling] = lambda _: Spelling(),
) -> tuple[str, Style]:
    """Only a first draft shows which names occur. If some clash, the text is written again."""
    style = Style(latex)
    text = render(style) + style.legend()
    needed = spelling(style.symbols)
    if needed.respelled or any(root.name in style.symbols for root in style.names.values()):
        style = Style(latex, style.symbols, needed)
        text = render(style) + style.legend()
    return text, style


def _variables(model: Model) -> set[str] | None:
    """The names in a formula that are no parameters; None for what is not one formula."""
    match model:
        case NamedSeries():
            return {model.frame.variable.name}
        case FirstTerms():
            return {model.series.frame.variable.name}
        case NamedClosedForm():
            return {model.series.frame.variable.name, model.index.name}
        case NamedCurve():
            return {model.x.name, model.y.name}
        case NamedEquation():
            return {model.variable.name, model.unknown.name}
        case Expression():
            return set()
    return None


def remark(model: Model, style: Style) -> str:
    """Says that a result is a guess."""
    if model.proved:
        return ""
    if isinstance(model, NamedAsymptotics) and not model.is_guess:
        text = "not proved: its constants are numerical"
        return rf" \quad \text{{({text})}}" if style.latex else f"  [{text}]"
    text = "a guess"
    if model.confirmed:
        text += (
            f", confirmed by {model.confirmed} further {'terms' if model.confirmed > 1 else 'term'}"
        )
    if model.evidence is not None:
        text += f", with {model.evidence} bits of evidence"
    return rf" \quad \text{{({text})}}" if style.latex else f"  [{text}]"


def _local_power(frame: Frame, exponent: Fraction | sp.Expr, style: Style) -> str:
    return style.power(frame.variable, frame.at, exponent, frame.point.side)


def _term(frame: Frame, exponent: Fraction, value: Element, style: Style) -> str:
    coefficient = frame.with_logarithm(to_sympy(value, style.names))
    return style.times(coefficient, _local_power(frame, exponent, style))


def written_terms(germ: Germ, frame: Frame, style: Style, count: int) -> str:
    terms, rest = first_terms(germ, count)
    parts = [_term(frame, exponent, value, style) for exponent, value in terms]
    if rest is not None:
        parts.append("O" + style.bracketed(_local_power(frame, rest, style) or "1"))
    return style.sum(parts)


def _after_prefactor(series: NamedSeries, text: str, style: Style) -> str:
    prefactor = series.prefactor(style.names)
    if prefactor == 1 or text == "0":
        return text
    if text == "1":
        return style(prefactor)
    return style(prefactor) + (" " if style.latex else "*") + style.bracketed(text)


@singledispatch
def _render(model: Model, style: Style) -> str:
    raise TypeError(f"{type(model).__name__} has no written form")


@_render.register
def _series(series: NamedSeries, style: Style, count: int = _SHOWN_TERMS) -> str:
    text = series.defined.ask(lambda reader: written_terms(reader.germ, series.frame, style, count))
    return _after_prefactor(series, text, style)


@_render.register
def _first_terms(view: FirstTerms, style: Style) -> str:
    return _series(view.series, style, view.count)


@_render.register
def _conjugates(view: Conjugates, style: Style) -> str:
    """On two lines, so that a legend follows the field."""
    terms, germ = _first_terms(view, style), view.series.germ
    facts = [f"with {'conjugates' if view.other_count > 1 else 'conjugate'} {view.others}"]
    if germ.expansion.ramification > 1:
        facts.append(f"ramification {germ.expansion.ramification}")
    facts.append(f"coefficients in {_field(NamedField(germ.field, germ.field), style)}")
    return f"{terms}\n{'; '.join(facts)}"


@_render.register
def _expression(view: Expression, style: Style) -> str:
    return style(view.value)


@_render.register
def _curve(curve: NamedCurve, style: Style) -> str:
    """The unknown is written as y(x) where the names alone would be given other roles."""
    x, y = curve.x.name, curve.y.name
    parameters = frozenset(symbol.name for symbol in parameters_of(curve.polynomial.field))
    is_plain = style.latex or roles_read(y, x, parameters) in (None, (x, y))
    applied, terms = f"{style(curve.y)}({style(curve.x)})", []
    for j, row in reversed(curve.polynomial.sparse().items()):
        unknown = style(curve.y**j) if is_plain else applied + f"^{j}" * (j > 1)
        terms.append((factored_to_sympy(row, curve.x, style.names), unknown if j else ""))
    text = style.equation(terms)
    return text if is_plain else _introduced(text, x, y, style)


def _introduced(equation: str, x: str, y: str, style: Style) -> str:
    """Names the unknown first where even y(x) would not mark it, as beside a parameter called y."""
    term, parameters = f"{y}({x})", frozenset(style.symbols - {x, y})
    if style.latex or roles_read(term, x, parameters) == (x, y):
        return equation
    return f"{term} satisfies {equation}"


@_render.register
def _field(field: NamedField, style: Style) -> str:
    rationals = r"\mathbb{Q}" if style.latex else "Q"
    labels = ", ".join(style(label.as_coeff_Mul()[1]) for label in field.generators(style.names))
    return rationals + style.bracketed(labels) if labels else rationals


@_render.register
def _place(place: NamedPlace, style: Style) -> str:
    count = "1 branch" if len(place.branches) == 1 else f"{len(place.branches)} branches"
    words = style.words(f" ({count}, ramification {place.ramification}, over ")
    first = _series(place.branches[0], style, 3) + " " * style.latex
    return f"{first}{words}{_field(place.field, style)})"


def _equation(equation: NamedEquation, style: Style, unknowns: list[str]) -> str:
    terms = [
        (factored_to_sympy(c, equation.variable, style.names), unknown)
        for c, unknown in zip(reversed(equation.polynomials), reversed(unknowns), strict=True)
        if c
    ]
    return style.equation(terms, equation.right_side)


@_render.register
def _ode(ode: NamedODE, style: Style) -> str:
    def derivative(order: int) -> str:
        marks = f"^{{({order})}}" if style.latex and order > 3 else "'" * order
        return f"{style(ode.unknown)}{marks}({style(ode.variable)})"

    text = _equation(ode, style, [derivative(i) for i in range(ode.order + 1)])
    return _introduced(text, ode.variable.name, ode.unknown.name, style)


@_render.register
def _recurrence(recurrence: NamedRecurrence, style: Style) -> str:
    name, n = style(recurrence.unknown), recurrence.variable
    indices = [style(n + i) if c else "" for i, c in enumerate(recurrence.polynomials)]
    shifts = [f"{name}_{{{index}}}" if style.latex else f"{name}({index})" for index in indices]
    text = _equation(recurrence, style, shifts)
    if recurrence.start is None:
        return text
    if style.latex:
        return rf"{text} \quad \text{{for }} {style(n)} \geq {recurrence.start}"
    return f"{text} for {style(n)} >= {recurrence.start}"


@_render.register
def _closed_form(form: NamedClosedForm, style: Style) -> str:
    frame = form.series.frame
    terms = [_term(frame, exponent, value, style) for exponent, value in form.parts.finite.items()]
    for coefficient, exponent in form.sums(style.names):
        sign = "-" if coefficient.as_coeff_Mul()[0] < 0 else ""
        body = style.times(
            -coefficient if sign else coefficient, _local_power(frame, exponent, style)
        )
        if style.latex:
            terms.append(rf"{sign}\sum_{{{form.index}=0}}^{{\infty}} {body}")
        else:
            terms.append(f"{sign}Sum({body}, ({form.index}, 0, oo))")
    prefactor = form.series.prefactor(style.names)
    if prefactor != 1 and len(terms) == 1 and not form.parts.finite:
        sign = "-" * terms[0].startswith("-")
        return sign + style.times(prefactor, terms[0].removeprefix("-"))
    return _after_prefactor(form.series, style.sum(terms), style)


@_render.register
def _asymptotics(result: NamedAsymptotics, style: Style) -> str:
    return written_growth(result.formula, style)


@_render.register
def _principal_part(part: NamedPart, style: Style) -> str:
    poles, x, names = part.group.poles, part.variable, style.names
    is_single = poles.degree() == 1
    if is_single:
        pole = to_sympy(-poles[0], names)
    else:
        pole = free_name("pqr", [x, *parameters_of(field_of(poles))])
    terms = [
        style.times(to_sympy(c, names), style.power(x, pole, Fraction(-m)))
        for m, c in reversed(list(enumerate(part.group.coefficients, 1)))
        if c
    ]
    if is_single:
        return style.sum(terms)
    where = r" \text{ at each root of } " if style.latex else " at each root of "
    return style.sum(terms) + where + style(polynomial_to_sympy(poles, pole, names))


@_render.register
def _principal_parts(whole: NamedParts, style: Style) -> str:
    lines = [_principal_part(part, style) for part in whole.parts]
    if whole.polynomial != 0 or not lines:
        lines.insert(0, style(whole.polynomial))
    return (r";\quad " if style.latex else "\n").join(lines)
