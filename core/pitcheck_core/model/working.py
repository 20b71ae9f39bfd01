"""A calculation that records itself. Each formula is written once: the text that is evaluated is the text printed."""

import math
from collections.abc import Callable
from functools import cache, partial
from types import CodeType
from typing import Any, NamedTuple

from .exhibits import Table

FUNCTIONS: dict[str, Any] = {
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "abs": abs,
    "min": min,
    "max": max,
    "pi": math.pi,
}
"""All that a formula may use beside its symbols and + - * / **. Angles are in degrees, as on a calculator."""

_SCOPE = {"__builtins__": {}, **FUNCTIONS}


class UndefinedStepError(ArithmeticError):
    """A step has no finite value, so the check that asked for it cannot be made."""


class Step(NamedTuple):
    """A symbol's value, with the formula that gave it unless it was given."""

    symbol: str
    value: float
    unit: str
    formula: str | None


_step: Callable[[tuple[Any, ...]], Step] = partial(tuple.__new__, Step)


@cache
def _compiled(formula: str) -> CodeType:
    return compile(formula, "<formula>", "eval")


class Working:
    """The steps of one check, in order, and the tables behind its sums. Formulas are ours, never a user's text.

    >>> working = Working()
    >>> working.given("°", phi=30.0)
    >>> round(working.let("Kp", "tan(45 + phi/2)**2"), 9)
    3.0
    """

    __slots__ = ("steps", "tables", "values")

    def __init__(self, *tables: Table) -> None:
        self.steps: list[Step] = []
        self.tables = list(tables)
        self.values: dict[str, float] = {}

    def __getstate__(self) -> tuple[Any, ...]:
        """As columns: a large pit has a hundred thousand steps, which go between processes slowly one by one."""
        return self.tables, self.values, tuple(zip(*self.steps, strict=True))

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.tables, self.values, columns = state
        self.steps = list(map(_step, zip(*columns, strict=True)))

    def given(self, unit: str, /, **values: float) -> None:
        """Record values of one unit that come from the input, a table or an analysis."""
        for symbol, value in values.items():
            self._record(symbol, value, unit, None)

    def let(self, symbol: str, formula: str, unit: str = "") -> float:
        """Evaluate a formula of the symbols so far, record it and return its value."""
        try:
            value = eval(_compiled(formula), _SCOPE, self.values)
        except (ArithmeticError, ValueError) as error:
            raise UndefinedStepError(symbol) from error
        return self._record(symbol, value, unit, formula)

    def _record(self, symbol: str, value: float, unit: str, formula: str | None) -> float:
        if symbol in self.values:
            raise KeyError(f"{symbol} is defined twice")
        if isinstance(value, complex) or not math.isfinite(value):
            raise UndefinedStepError(symbol)
        self.values[symbol] = value = float(value)
        self.steps.append(_step((symbol, value, unit, formula)))
        return value
