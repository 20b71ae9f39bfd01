"""One check of a segment: its governing case in full, and its other cases in a table."""

from collections.abc import Iterator, Mapping, Sequence

from pitcheck_core.model.results import CheckResult, SegmentResult
from pitcheck_core.model.working import Step, Working

from ...draw.figures.wording import check_words, stage_words, utilisation_words
from ...text import Text
from ...text.citations import cited
from ...text.numbers import value_and_limit
from ...text.remedies import remedy_after_reason
from .blocks import Below, Block, Equation, Grid, Paragraph, Part, Words, joined, split_grid
from .digits import FIGURES, in_print, significant, substitution
from .exhibits import capital, table_grids
from .formula import Node, in_numbers, in_symbols, name_of, number_of, symbols_in
from .marks import check_status, signed
from .paper import Paper

LONG_TABLE = 20
"""A table with more rows than this is not always put on paper."""
MOST_STAGES = 7


def check_part(segment: SegmentResult, check: CheckResult, anchor: str, paper: Paper, text: Text) -> Part:
    """Clause, values, formulas, result, limit and verdict."""
    blocks = [*_basis(segment, check, text)]
    if check.working:
        blocks += [*_tables(segment, check, check.working, paper, text), *working_blocks(check.id, check.working, text)]
    blocks += [*_result(segment, check, text), *_cases(segment, check, text)]
    folded = check.verdict == "pass" or (check.role == "advisory" and not check.waiver)
    return Part(check_words(check, text), blocks, anchor, check_status(check, text), folded)


def governing_blocks(segment: SegmentResult, check: CheckResult, text: Text) -> Iterator[Block]:
    """The same for the short form, without long tables or the other cases."""
    yield from _basis(segment, check, text)
    if working := check.working:
        for table in working.tables:
            if len(table.rows) <= LONG_TABLE:
                yield from table_grids(table, text, steps=working.steps)
            else:
                yield Paragraph(text("report.short.in_full", title=text(f"table.{table.name}")))
        yield from working_blocks(check.id, working, text)
    yield from _result(segment, check, text)


def _basis(segment: SegmentResult, check: CheckResult, text: Text) -> Iterator[Block]:
    state = segment.section(check.borehole).stages[check.stage].state
    source = cited(check.source, text)
    clause = text("report.check.clause" if check.confirmed else "report.check.unconfirmed", source=source)
    stage = stage_words(check.stage, state, text).replace(" -", " −")  # a line may break after a hyphen
    case = text("report.check.case", borehole=check.borehole, stage=stage)
    advisory = [text("report.check.advisory")] if check.role == "advisory" and not check.waiver else []
    force = [text(f"force.{check.force}.sentence", source=check.mandate or source)] if check.force else []
    yield Paragraph(text("report.space").join([clause, *force, *advisory, case]), "lead")


def _tables(segment: SegmentResult, check: CheckResult, working: Working, paper: Paper, text: Text) -> Iterator[Block]:
    for table in working.tables:
        grids = list(table_grids(table, text, steps=working.steps))
        wanted = check.role == "required" and (paper.claim(segment, (check.id, table.name)) or check.verdict == "fail")
        if wanted or len(table.rows) <= LONG_TABLE:
            yield from grids
        else:
            yield paper.aside(text(f"table.{table.name}"), grids)


def working_blocks(scope: str, working: Working, text: Text) -> Iterator[Block]:
    """The values that were given, with all the digits that any formula needs of them, and then each step."""
    units = {step.symbol: step.unit for step in working.steps}
    used = {symbol for step in working.steps if step.formula for symbol in symbols_in(step.formula)}
    needed: dict[str, int] = {}
    equations = []
    for step in working.steps:
        if step.formula:
            numbers, figures = substitution(step, working.values)
            needed |= {symbol: max(figures, needed.get(symbol, 0)) for symbol in numbers}
            marked = {symbol: number + "°" * (units[symbol] == "°") for symbol, number in numbers.items()}
            sides = _sides(step, step.formula, marked, step.symbol in used)
            equations.append(Equation(capital(text.symbol(scope, step.symbol)), sides, step.unit.replace("°", "")))
    given = [
        (text.symbol(scope, step.symbol), step_words(step, needed.get(step.symbol, FIGURES), step.symbol in used))
        for step in working.steps
        if not step.formula
    ]
    if given:
        half = (len(given) + 1) // 2
        rows = [(*left, *right) for left, right in zip(given[:half], [*given[half:], ("", "")], strict=False)]
        yield Grid("", (), rows, "llll", whole=True)
    yield from equations


def _sides(step: Step, formula: str, numbers: Mapping[str, str], used: bool) -> tuple[Node, ...]:
    """A side that would only repeat its neighbour is left out, and so is a word that no later step refers to."""
    name, result = name_of(step.symbol), number_of(significant(step.value) + "°" * (step.unit == "°"))
    sides: list[Node] = [name] if name.letter or used else []
    sides += [in_symbols(formula), in_numbers(formula, numbers)] if numbers else [in_numbers(formula, numbers)]
    return (*sides[:-1], result) if sides[-1] == result else (*sides, result)


def step_words(step: Step, figures: int = FIGURES, used: bool = False) -> Words:
    """Such as "h = 9 m"."""
    name = name_of(step.symbol)
    value = in_print(significant(step.value, figures)) + (step.unit if step.unit in ("", "°") else f" {step.unit}")
    return (name, f" = {value}") if name.letter or used else value


def result_words(check: CheckResult, text: Text) -> Words:
    """Value, limit, utilisation and verdict, as far as the check has them."""
    value, limit = value_and_limit(check)
    found = ""
    if check.value is not None:
        found = text("report.check.value", value=value)
    if check.value is not None and check.limit is not None:
        found = text("report.check.compared", value=value, limit=limit, utilisation=utilisation_words(check) or "–")
    return found and found + text("report.space"), check_status(check, text)


def _result(segment: SegmentResult, check: CheckResult, text: Text) -> Iterator[Block]:
    yield Paragraph(result_words(check, text), "result")
    notes = [text(check.reason)] if check.reason else []
    if check.waiver:
        notes.append(text("waiver.check", reason=check.waiver))
    if check.id in segment.sections[0].section.pit.limits:
        notes.append(text("report.check.own_limit"))
    if advice := remedy_after_reason(check, text):
        notes.append(advice)
    if notes:
        yield Paragraph(text("report.space").join(notes))


def _cases(segment: SegmentResult, governing: CheckResult, text: Text) -> Iterator[Grid]:
    """Boreholes and subjects down, stages across."""
    checks = [check for check in segment.checks if check.id == governing.id and check.verdict != "not_applicable"]
    if len(checks) < 2:
        return
    stages = sorted({check.stage for check in checks})
    one_limit = len({check.limit for check in checks if check.value is not None}) < 2
    cells: dict[tuple[str, str], dict[int, list[Words]]] = {}
    for check in checks:
        value, limit = value_and_limit(check)
        status = signed("" if check.value is None else value, check.verdict, check.role == "advisory")
        cell = status if one_limit or check.value is None or check.limit is None else (status, Below(limit))
        cells.setdefault((check.borehole, check.subject or ""), {}).setdefault(check.stage, []).append(cell)
    rows: list[Sequence[Words]] = [
        [f"{borehole} ({subject})" if subject else borehole, *(joined(" ", row.get(s, ["–"])) for s in stages)]
        for (borehole, subject), row in cells.items()
    ]
    headings = [text("word.borehole"), *(text("report.stage", number=stage + 1) for stage in stages)]
    caption = text("report.check.cases", check=text(f"check.{governing.id}"))
    yield from split_grid(Grid(caption, headings, rows, "l" + "c" * len(stages)), MOST_STAGES)
