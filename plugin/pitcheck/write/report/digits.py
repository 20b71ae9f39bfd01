"""Numbers with as many digits as a reader with a calculator needs, and no more."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

from pitcheck_core.model.working import Step, UndefinedStepError, Working

from .formula import symbols_in

FIGURES = 4
"""The significant figures of a result, and the least of a number that is substituted."""
_ALL_FIGURES = 17
_NOISE = 1e-11
"""What binary arithmetic leaves where the answer is zero, or adds to a round number, relatively."""
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_NUDGE = 1 + 4e-15
"""Makes a half round upward, as people round it, on whichever side of the half its binary form lies."""


def _exponent(value: float) -> int:
    return math.floor(math.log10(abs(value) * (1 + _NOISE)))


def _is_plain(value: float) -> bool:
    return 1e-4 <= abs(value) < 1e8


@lru_cache(maxsize=4096)
def significant(value: float, figures: int = FIGURES) -> str:
    """Rounded half up. Zeros at the end are kept only where it was rounded.

    A number below 100 000, or a whole one, keeps every digit before the point.
    """
    if figures >= _ALL_FIGURES:
        return repr(value + 0.0)
    if abs(value) < _NOISE:
        return "0"
    nudged = value * _NUDGE
    plain = _is_plain(value) and (
        _exponent(value) < max(figures, 5) or math.isclose(value, round(value), rel_tol=_NOISE)
    )
    printed = f"{nudged:.{max(figures - 1 - _exponent(value), 0)}f}" if plain else f"{nudged:.{figures - 1}e}"
    digits, mark, exponent = printed.partition("e")
    if "." in digits and abs(float(printed) - value) <= _NOISE * abs(value):
        digits = digits.rstrip("0").removesuffix(".")
    return digits + mark + exponent


def in_print(number: str) -> str:
    """A printed number for running text and tables, where `2e-08` is 2×10⁻⁸."""
    digits, _, exponent = number.partition("e")
    return f"{digits}×10{str(int(exponent)).translate(_RAISED)}" if exponent else number


def substitution(step: Step, values: Mapping[str, float]) -> tuple[dict[str, str], int]:
    """The numbers to print in a step's formula, and their figures: the fewest that still give its printed result."""
    formula = step.formula or ""
    used = {symbol: values[symbol] for symbol in symbols_in(formula) if symbol in values}
    result = significant(step.value)
    shown = FIGURES if "e" in result else max(FIGURES, len(result.lstrip("-").partition(".")[0]))
    for figures in range(FIGURES, _ALL_FIGURES + 1):
        numbers = {symbol: significant(value, figures) for symbol, value in used.items()}
        calculator = Working()
        calculator.given("", **{symbol: float(number) for symbol, number in numbers.items()})
        try:
            if float(significant(calculator.let("", formula), shown)) == float(result):
                break
        except UndefinedStepError:  # rounding made a divisor zero, or a root's argument negative
            continue
    return numbers, figures


def column(values: Sequence[float | None], unit: str = "") -> list[str]:
    """Numbers to one count of decimals, which gives the largest its four figures. Metres have at least two."""
    finite = [value for value in values if value is not None and math.isfinite(value)]
    largest = max(map(abs, finite), default=0.0)
    if largest >= _NOISE and not _is_plain(largest):
        return ["–" if value is None or not math.isfinite(value) else in_print(significant(value)) for value in values]
    least = 2 if unit == "m" else 0
    decimals = max(FIGURES - 1 - _exponent(largest), least, int(largest < 1e4)) if largest >= _NOISE else least
    while decimals > least and all(abs(round(value, decimals - 1) - value) < 1e-9 for value in finite):
        decimals -= 1
    style = f"z.{decimals}f"
    return ["–" if value is None or not math.isfinite(value) else format(value * _NUDGE, style) for value in values]
