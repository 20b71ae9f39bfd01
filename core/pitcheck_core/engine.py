"""A whole run: every check on every section and stage, gathered by segment."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

from .bracing.analysis.coupling import braced_cuts
from .codes import CODES, NATIONAL, code_of
from .judging.outcome import BY_GIVEN_LIMIT
from .judging.premise import Side
from .judging.registry import SiteCheck, make_check, registry
from .judging.unavailable import UnavailableError
from .judging.vetting import Trials, Vetting, broken_in, is_unpassed, premise_table
from .judging.waivers import waiver_notes, with_waivers
from .model.exhibits import Exhibit, Note, WallResponse
from .model.messages import InputError, Message, nearest
from .model.pit import Pit
from .model.results import CheckResult, Results, SectionResult, SegmentResult, StageResult, only
from .model.section import Case, Section
from .pressure.analysis.profile import profile
from .sections.build import Cut
from .sections.fitted import fitted_case
from .workers import shared_map

Progress = Callable[[int, int], None]
"""Told how many sections are done, and how many there are."""
_MANY_SECTIONS = 16
"""With this many for each process, sections are shared from the start, without being timed first."""


@dataclass(frozen=True)
class Solved:
    """All that one section yields, not yet named after a borehole.

    `broken` are its own premises that do not hold, and `trials` what has been tried in its stead, in any run.
    """

    stages: tuple[StageResult, ...]
    checks: tuple[CheckResult, ...]
    notes: tuple[Note, ...]
    broken: tuple[str, ...] = ()
    trials: Trials = field(default_factory=dict, compare=False)
    _named: dict[str, list[CheckResult]] = field(default_factory=dict, compare=False)

    def checks_in(self, borehole: str) -> list[CheckResult]:
        """The results, named after a borehole."""
        if borehole not in self._named:
            self._named[borehole] = [check.in_borehole(borehole) for check in self.checks]
        return self._named[borehole]


def check_pit(
    pit: Pit, progress: Progress | None = None, solved: dict[Section, Solved] | None = None, workers: int = 1
) -> Results:
    """Check a pit. Sections that are equal are solved once.

    `solved` holds the sections of an earlier run with the same plan, water, methods and limits, and gains this run's.
    """
    notes = _Notes(len(pit.segments))
    notes.add(_limit_notes(pit))
    if not pit.is_closed:
        length = sum(segment.run.length for segment in pit.segments)
        notes.add([Note("not_covered", Message("note.pit_not_closed", length=length, perimeter=pit.outline.perimeter))])
    cuts = [braced_cuts(pit, segment) for segment in pit.segments]
    solved = {} if solved is None else solved
    for section in dict.fromkeys(cut.section for group in cuts for cut in group):
        if (answer := solved.pop(section, None)) is not None:
            solved[section] = answer  # under this run's own object, which is found without comparing all its parts
    sections = list(dict.fromkeys(cut.section for group in cuts for cut in group if cut.section not in solved))
    busy = min(len(sections) // _MANY_SECTIONS, workers)
    for done, answer in enumerate(shared_map(solve, sections, busy if busy > 1 else workers, busy > 1), start=1):
        solved[sections[done - 1]] = answer
        if progress:
            progress(done, len(sections))
    segments, sides, held = [], {}, {}
    forces = {
        s.name: _forces(solved[cut.section] for cut in group) for s, group in zip(pit.segments, cuts, strict=True)
    }
    for segment, group in zip(pit.segments, cuts, strict=True):
        answers = [(cut, solved[cut.section]) for cut in group]
        notes.add((note for cut, answer in answers for note in (*cut.notes, *answer.notes)), segment.name)
        own = {c.borehole: Vetting(Side(pit, segment, c.borehole, c.section, forces), s.trials) for c, s in answers}
        sides[segment.name] = own
        segments.append(SegmentResult(segment=segment, sections=_sections(answers), checks=_checks(answers, own)))
        held[segment.name] = [own[cut.borehole].record(_made(s.checks), s.broken) for cut, s in answers]
    if pit.continuum:
        from .continuum.analysis.jobs import with_models  # a check without the model does not even import it

        segments = with_models(pit, pit.continuum, segments, progress, workers)
    found = [*_site_items(pit, tuple(segments), sides), premise_table(held)]
    for cut in (cut for group in cuts for cut in group):
        cut.section.memo.clear()
    notes.add(item for item in found if isinstance(item, Note))
    segments = [_with_site_checks(segment, found) for segment in segments]
    for checked in segments if pit.limits else ():
        notes.add(_relaxed_notes(checked), checked.name)
    notes.add(waiver_notes(pit, segments, registry(code_of(pit)).rules))
    return Results(
        pit=pit,
        segments=tuple(with_waivers(pit, segment) for segment in segments),
        exhibits=tuple(item for item in found if not isinstance(item, SiteCheck | Note)),
        warnings=(*pit.provenance.warnings, *notes.messages("warning")),
        assumptions=(*pit.provenance.assumptions, *notes.messages("assumption")),
        not_covered=tuple(notes.messages("not_covered")),
    )


def get_ready() -> None:
    """Load what solving will need, in a process that has time to spare."""
    import scipy.linalg
    import scipy.special  # noqa: F401

    registry(CODES[NATIONAL])


def solve(section: Section) -> Solved:
    """Every check and exhibit of one section."""
    names = registry(code_of(section.pit)).checks
    checks = tuple(result for case in section.cases for name in names for result in make_check(name, case))
    shown = [list(_exhibits(fitted_case(case))) for case in section.cases]
    stages = tuple(_stage(case, exhibits) for case, exhibits in zip(section.cases, shown, strict=True))
    notes = tuple(dict.fromkeys(_reworded(section, (note for exhibits in shown for note in only(exhibits, Note)))))
    broken = broken_in(section, (name for name in _made(checks) if name in names))
    section.memo.clear()
    return Solved(stages, checks, notes, broken)


def _reworded(section: Section, notes: Iterable[Note]) -> Iterator[Note]:
    reworded = code_of(section.pit).reworded
    for note in notes:
        if key := reworded.get(note.message.key, note.message.key):
            yield Note(note.kind, Message(key, **note.message.values))


def _forces(answers: Iterable[Solved]) -> dict[str, float]:
    greatest: dict[str, float] = {}
    for support in (support for answer in answers for stage in answer.stages for support in stage.supports):
        if isinstance(support.name, str):
            greatest[support.name] = max(support.force, greatest.get(support.name, 0.0))
    return greatest


def _made(checks: Iterable[CheckResult]) -> Iterable[str]:
    return dict.fromkeys(check.id for check in checks if check.verdict != "not_applicable")


def _site_items(
    pit: Pit, segments: tuple[SegmentResult, ...], sides: dict[str, dict[str, Vetting]]
) -> Iterator[SiteCheck | Exhibit]:
    known = registry(code_of(pit))
    for function in known.sites:
        for item in function(pit, segments):
            if not isinstance(item, SiteCheck):
                yield item
                continue
            if not (premises := known.site_premises[function]) and item.result.verdict == "pass":
                raise TypeError(f"{function.__name__} gives a pass, so it must state its premises")
            own = sides[item.segment]
            side = own.get(item.result.borehole) or next(iter(own.values()))
            yield SiteCheck(item.segment, side.vetted_under(item.result, premises))


def _exhibits(case: Case) -> Iterator[Exhibit]:
    for function in registry(code_of(case.pit)).exhibits:
        with suppress(UnavailableError):  # the checks that need the same analysis say why
            yield from function(case)


def _stage(case: Case, exhibits: list[Exhibit]) -> StageResult:
    response = next(iter(only(exhibits, WallResponse)), None)
    return StageResult(
        state=case.stage,
        profile=profile(case, response),
        supports=response.supports if response else (),
        exhibits=tuple(item for item in exhibits if not isinstance(item, Note | WallResponse)),
    )


def _sections(answers: list[tuple[Cut, Solved]]) -> tuple[SectionResult, ...]:
    return tuple(SectionResult(borehole=cut.borehole, section=cut.section, stages=s.stages) for cut, s in answers)


def _checks(answers: list[tuple[Cut, Solved]], sides: dict[str, Vetting]) -> tuple[CheckResult, ...]:
    own = [check for cut, s in answers for check in sides[cut.borehole].all_vetted(s.checks_in(cut.borehole))]
    settled = {check.id for check in own if is_unpassed(check)}
    return (*own, *(doubt for side in sides.values() for doubt in side.all_doubts(settled)))


def _with_site_checks(segment: SegmentResult, found: list[SiteCheck | Exhibit]) -> SegmentResult:
    own = (item.result for item in found if isinstance(item, SiteCheck) and item.segment == segment.name)
    return replace(segment, checks=(*segment.checks, *own))


def _limit_notes(pit: Pit) -> Iterator[Note]:
    rules = registry(code_of(pit)).rules
    for name, limit in pit.limits.items():
        if name not in rules:
            raise InputError("input.unknown_key", at=("limits", name), name=name, nearest=nearest(name, rules))
        rule = rules[name]
        usual = sorted({rule.limits[segment.shoring.grade - 1] for segment in pit.segments} if rule.limits else ())
        if not usual:
            yield Note("warning", Message("note.limit_given", check=name, limit=limit, source=rule.source))
        elif usual != [limit]:
            laxer = limit < usual[-1] if rule.relation == ">=" else limit > usual[0]
            message = Message("note.limit_changed", check=name, limit=limit, usual=tuple(usual), source=rule.source)
            yield Note("warning" if laxer else "assumption", message)


def _relaxed_notes(segment: SegmentResult) -> Iterator[Note]:
    for result in segment.checks:
        if result.role == "required" and result.reason and result.reason.key == BY_GIVEN_LIMIT:
            about = {"check": Message(f"check.{result.id}"), "source": result.source}
            if result.force == "mandatory":
                mandate = result.mandate or result.source
                yield Note("warning", Message("note.mandate_passes_by_given_limit", mandate=mandate, **about))
            else:
                yield Note("warning", Message("note.passes_by_given_limit", **about))


class _Notes:
    """Notes in the order first made, each with the segments that it is about unless that is all of them."""

    def __init__(self, segments: int) -> None:
        self._everywhere = (0, segments)
        self._about: dict[Note, dict[str, None]] = {}

    def add(self, notes: Iterable[Note], segment: str | None = None) -> None:
        for note in notes:
            self._about.setdefault(note, {}).update({segment: None} if segment else {})

    def messages(self, kind: str) -> Iterator[Message]:
        for note, segments in self._about.items():
            if note.kind == kind and len(segments) in self._everywhere:
                yield note.message
            elif note.kind == kind:
                yield Message("note.in_segments", segments=tuple(segments), note=note.message)
