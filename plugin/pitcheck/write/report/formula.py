"""A step's formula as it is set in print: one tree, from which both MathML and Word's equations are written."""

import ast
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache

GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθκλμνξπρστφχψω"
}
_PREFIXES = {"delta": "Δ", "sum": "Σ"}
_PRODUCTS = ("EA", "EI")
_TRIGONOMETRIC = ("sin", "cos", "tan")
_ANGLES = (45, 90, 180, 360)
"""The constants that are degrees when they stand in a sine, cosine or tangent."""


@dataclass(frozen=True, slots=True)
class Name:
    """A symbol: an italic letter with an upright prefix and index. One that is a whole word has only a prefix."""

    letter: str
    index: str = ""
    prefix: str = ""


@dataclass(frozen=True, slots=True)
class Number:
    """Digits, without a sign or an exponent, and perhaps with a degree mark."""

    digits: str


@dataclass(frozen=True, slots=True)
class Sign:
    """An operator or a comma. The empty one stands between factors that are written side by side."""

    sign: str


@dataclass(frozen=True, slots=True)
class Row:
    """Things side by side."""

    items: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    """One thing over another."""

    above: "Node"
    below: "Node"


@dataclass(frozen=True, slots=True)
class Power:
    """A base with its exponent."""

    base: "Node"
    exponent: "Node"


@dataclass(frozen=True, slots=True)
class Root:
    """A square root."""

    inner: "Node"


@dataclass(frozen=True, slots=True)
class Fenced:
    """Something between a pair of brackets or bars."""

    inner: "Node"
    fences: str = "()"


@dataclass(frozen=True, slots=True)
class Call:
    """A function of its arguments, raised to `exponent` as in tan²(x)."""

    function: str
    arguments: Fenced
    exponent: "Node | None" = None


Node = Name | Number | Sign | Row | Fraction | Power | Root | Fenced | Call
PLUS, MINUS, TIMES, BESIDE, COMMA = Sign("+"), Sign("−"), Sign("×"), Sign(""), Sign(",")


@cache
def name_of(symbol: str) -> Name:
    """`gamma_m1` is γ with the index m1, `Eak` is E with ak, `delta_h` is Δh, and `radius` stays a word."""
    first, *rest = symbol.split("_")
    if first in _PREFIXES and rest:
        inner = name_of("_".join(rest))
        return Name(inner.letter, inner.index, _PREFIXES[first] + inner.prefix)
    stem = first.rstrip("0123456789")
    if stem in GREEK or stem in _PRODUCTS:
        letter, index = GREEK.get(stem, stem), first[len(stem) :]
    elif re.fullmatch("[a-z]{4,}|top|arm", first):
        return Name("", prefix=symbol.replace("_", " "))
    else:
        letter, index = first[:1], first[1:]
    return Name(letter, ",".join(GREEK.get(part, part) for part in (index, *rest) if part))


@lru_cache(maxsize=4096)
def number_of(printed: str) -> Node:
    """A number such as `-1.5e-07` or `30°`."""
    if printed.startswith("-"):
        return Row((MINUS, number_of(printed[1:])))
    digits, _, exponent = printed.removesuffix("°").partition("e")
    if not exponent:
        return Number(printed)
    return Row((Number(digits), TIMES, Power(Number("10"), number_of(str(int(exponent))))))


@cache
def _parsed(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


@cache
def symbols_in(formula: str) -> frozenset[str]:
    """Every name that a formula uses, those of functions too."""
    return frozenset(node.id for node in ast.walk(_parsed(formula)) if isinstance(node, ast.Name))


@cache
def in_symbols(formula: str) -> Node:
    """The formula as the standard would print it."""
    return _Setter(None).set(_parsed(formula))


def in_numbers(formula: str, numbers: Mapping[str, str]) -> Node:
    """The formula with these printed numbers in place of its symbols."""
    return _Setter(numbers).set(_parsed(formula))


def _row(*nodes: Node) -> Row:
    return Row(tuple(item for node in nodes for item in (node.items if isinstance(node, Row) else (node,))))


def _fenced(node: Node) -> Fenced:
    """Square brackets go round round ones."""
    nested = isinstance(node, Row) and any(isinstance(item, Fenced) and item.fences == "()" for item in node.items)
    return Fenced(node, "[]" if nested else "()")


def _term(node: Node) -> Node:
    """Fit to be a factor or to be subtracted."""
    return _fenced(node) if isinstance(node, Row) and (PLUS in node.items or MINUS in node.items) else node


def _first(node: Node) -> Node:
    if isinstance(node, Row):
        return _first(node.items[0])
    return _first(node.base) if isinstance(node, Power) else node


class _Setter:
    """Sets Python's tree of a formula, in symbols or else in `numbers`."""

    def __init__(self, numbers: Mapping[str, str] | None, in_angle: bool = False) -> None:
        self._numbers, self._in_angle = numbers, in_angle

    def set(self, node: ast.expr) -> Node:
        match node:
            case ast.Name(id=symbol):
                printed = self._numbers.get(symbol) if self._numbers else None
                return name_of(symbol) if printed is None else number_of(printed)
            case ast.Constant(value=int() | float() as value):
                return number_of(f"{value:.15g}" + ("°" if self._in_angle and value in _ANGLES else ""))
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return _row(MINUS, _term(self.set(operand)))
            case ast.BinOp(left=left, op=operator, right=right):
                return self._operation(self.set(left), operator, self.set(right))
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return self._call(function, arguments)
        raise ValueError(f"{ast.unparse(node)} cannot be set as a formula")

    def _operation(self, left: Node, operator: ast.operator, right: Node) -> Node:
        match operator:
            case ast.Add():
                return _row(left, PLUS, _fenced(right) if _first(right) == MINUS else right)
            case ast.Sub():
                return _row(left, MINUS, _term(right))
            case ast.Mult():
                return self._product(left, right)
            case ast.Div() if isinstance(left, Fraction):
                return Fraction(left.above, self._product(left.below, right))
            case ast.Div():
                return Fraction(left, right)
            case ast.Pow() if isinstance(left, Call) and left.function in _TRIGONOMETRIC and isinstance(right, Number):
                return (
                    Call(left.function, left.arguments, right) if left.exponent is None else Power(_fenced(left), right)
                )
            case ast.Pow():
                return Power(left if isinstance(left, Name | Number | Fenced) else _fenced(left), right)
        raise ValueError(f"{type(operator).__name__} cannot be set in a formula")

    def _product(self, left: Node, right: Node) -> Node:
        right = _term(right)
        crossed = self._numbers is not None or isinstance(_first(right), Number | Fraction)
        return _row(_term(left), TIMES if crossed else BESIDE, right)

    def _call(self, function: str, arguments: list[ast.expr]) -> Node:
        setter = _Setter(self._numbers, function in _TRIGONOMETRIC)
        first, *others = map(setter.set, arguments)
        if function == "sqrt":
            return Root(first)
        if function == "exp":
            return Power(Name("", prefix="e"), first)
        if function == "abs":
            return Fenced(first, "||")
        return Call(
            function, Fenced(Row((first, *(n for other in others for n in (COMMA, other)))) if others else first)
        )


def length(node: Node) -> float:
    """About how wide it prints, in digits."""
    match node:
        case Name():
            return 1.2 * len(node.prefix + node.letter) + 0.7 * len(node.index)
        case Number():
            return len(node.digits) - 0.5 * node.digits.count(".")
        case Sign():
            return 2.2 if node.sign else 0.3
        case Row():
            return sum(map(length, node.items))
        case Fraction():
            return max(length(node.above), length(node.below)) + 0.6
        case Power():
            return length(node.base) + 0.7 * length(node.exponent)
        case Call():
            return len(node.function) + length(node.arguments) + (node.exponent is not None)
    return length(node.inner) + 2
