"""The checks and exhibits that a run makes, collected by decorators."""

import importlib
import pkgutil
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from importlib.util import find_spec
from typing import NamedTuple, TypeVar

from ..codes import Code, code_of
from ..codes.rule import Rule
from ..model.exhibits import Exhibit
from ..model.messages import Message
from ..model.pit import Pit
from ..model.results import CheckResult, SegmentResult
from ..model.section import Case, Section, per_section
from ..model.working import UndefinedStepError
from ..sections.fitted import FOLLOW_THE_READINGS, fitted_case
from .drainage import GOVERNING_DRAINAGE, drainage_cases, unless_worse, worse_of
from .outcome import Outcome, judge, not_checked
from .premise import Breach, Premise, SectionPremise, SitePremise, qualified
from .unavailable import UnavailableError


class SiteCheck(NamedTuple):
    """A result made for the site as a whole, and the segment that answers for it."""

    segment: str
    result: CheckResult


class SecondCase(NamedTuple):
    """Other conditions under which a check is made too, and what its result says where they are the worse."""

    case: Case
    reason: Message


SecondCaseFunction = Callable[[str, Case], SecondCase | None]
CheckFunction = Callable[[Case], Outcome | Iterable[Outcome]]
VariantFunction = Callable[[Case, CheckFunction], Outcome | Iterable[Outcome]]
ExhibitFunction = Callable[[Case], Iterable[Exhibit]]
SiteFunction = Callable[[Pit, tuple[SegmentResult, ...]], Iterable[SiteCheck | Exhibit]]
C = TypeVar("C", bound=CheckFunction)
V = TypeVar("V", bound=VariantFunction)
E = TypeVar("E", bound=ExhibitFunction)
S = TypeVar("S", bound=SiteFunction)

FAMILIES = (
    "support",
    *("embedment", "gravity", "basal", "weak", "heave", "overall", "slope", "nail", "passive", "wall", "strut"),
    *("raker", "waling", "post", "bracing"),
    *("anchor", "uplift", "boiling", "equivalent", "seal", "floor", "ground", "dewatering", "building"),
    *("pipeline", "monitored"),
)
"""The order of the results, by the first word of their ids."""


@dataclass(frozen=True)
class Registry:
    """All that is run under one design code. `rules` also holds those of site checks.

    `premises` are those of each check, by its id, and `site_premises` those of each function's results.
    """

    rules: dict[str, Rule] = field(default_factory=dict)
    checks: dict[str, CheckFunction] = field(default_factory=dict)
    exhibits: list[ExhibitFunction] = field(default_factory=list)
    sites: list[SiteFunction] = field(default_factory=list)
    premises: dict[str, tuple[Premise, ...]] = field(default_factory=dict)
    site_premises: dict[SiteFunction, tuple[Premise, ...]] = field(default_factory=dict)
    _gathered: dict[tuple[str, ...], tuple[Premise, ...]] = field(default_factory=dict, init=False)

    @cached_property
    def on_site(self) -> dict[str, tuple[SitePremise, ...]]:
        """The premises of each check that look at the whole site."""
        return {name: tuple(p for p in own if isinstance(p, SitePremise)) for name, own in self.premises.items()}

    def premises_of(self, checks: Iterable[str]) -> tuple[Premise, ...]:
        """Those of all these checks, each once."""
        if (names := tuple(checks)) not in self._gathered:
            self._gathered[names] = tuple(dict.fromkeys(p for name in names for p in self.premises.get(name, ())))
        return self._gathered[names]


_COLLECTED = Registry()
_SECOND_CASES: list[SecondCaseFunction] = []
_VARIANTS: dict[str, list[tuple[Callable[[Section], object], VariantFunction]]] = {}


def _declare(rule: Rule | str) -> str:
    if isinstance(rule, str):
        return rule
    _COLLECTED.rules.setdefault(rule.id, rule)
    return rule.id


def check(rule: Rule | str, *, premises: Iterable[Premise]) -> Callable[[C], C]:
    """Make this check on every section and stage. It answers with one outcome, or one for each subject.

    Given an id, it is made under each design code that has a rule of that id. Given a rule, it is made under every
    code, and by that rule unless the code has its own. No pass stands where one of its `premises` does not hold.
    """
    if not (stated := tuple(dict.fromkeys(premises))):
        raise TypeError("a check must state its premises")

    def register(function: C) -> C:
        _COLLECTED.checks[name := _declare(rule)] = function
        _COLLECTED.premises[name] = stated
        return function

    return register


def exhibit(function: E) -> E:
    """Show what this yields with every section and stage."""
    _COLLECTED.exhibits.append(function)
    return function


def second_case(function: SecondCaseFunction) -> SecondCaseFunction:
    """Where this gives another case for a check's id, make the check on that too, and keep the worse result."""
    _SECOND_CASES.append(function)
    return function


def variant(*names: str, of: Callable[[Section], object]) -> Callable[[V], V]:
    """Make these checks by this function on the sections `of` one kind. It is given the usual function too."""

    def register(function: V) -> V:
        for name in names:
            _VARIANTS.setdefault(name, []).append((of, function))
        return function

    return register


def site(*rules: Rule, premises: Iterable[Premise] = ()) -> Callable[[S], S]:
    """Run this once, when every section is done. It yields exhibits, and results under the code's rules or these.

    One that can give a pass must state its `premises`, which are tested on the segment that a result is filed under.
    """

    def register(function: S) -> S:
        for rule in rules:
            _declare(rule)
        _COLLECTED.sites.append(function)
        _COLLECTED.site_premises[function] = tuple(dict.fromkeys(premises))
        return function

    return register


@cache
def registry(code: Code) -> Registry:
    """All checks, by family from the ground's stability to the neighbours, whatever order they were imported in."""
    _import_checks()
    rules = {**_COLLECTED.rules, **code.rules}
    names = sorted(rules, key=_rank)
    return Registry(
        {name: rules[name] for name in names},
        {name: _COLLECTED.checks[name] for name in names if name in _COLLECTED.checks},
        sorted(_COLLECTED.exhibits, key=_module_name),
        sorted(_COLLECTED.sites, key=_module_name),
        _COLLECTED.premises,
        _COLLECTED.site_premises,
    )


def _import_checks() -> None:
    """Every module in the `checks` folder of every subject."""
    core = importlib.import_module(__name__.partition(".")[0])
    for subject in pkgutil.iter_modules(core.__path__, f"{core.__name__}."):
        if subject.ispkg and (spec := find_spec(f"{subject.name}.checks")):
            for module in pkgutil.iter_modules(spec.submodule_search_locations, f"{spec.name}."):
                importlib.import_module(module.name)


def _module_name(function: Callable[..., object]) -> str:
    return function.__module__.rpartition(".")[2]


def _rank(name: str) -> tuple[int, str]:
    family = name.partition("_")[0]
    return FAMILIES.index(family) if family in FAMILIES else len(FAMILIES), name


def make_check(name: str, case: Case) -> Iterator[CheckResult]:
    """The results of one check on one case, held to the premises that a section alone can test.

    A failure that rests only on a bound from memory is `not_checked`, and keeps its numbers.
    """
    if case.shoring.wall.type not in registry(code_of(case.pit)).rules[name].walls:
        return iter(())
    results = list(_with_readings(name, case))
    if any(r.verdict == "fail" for r in results) and (why := code_of(case.pit).pressure.recalled_bound(case)):
        without = list(_with_readings(name, Case(_lenient(case.section), case.index)))
        cleared = {r.subject for r in without} - {r.subject for r in without if r.verdict != "pass"}
        doubted = Breach(why, voids=("fail",))
        results = [qualified(result, [doubted]) if result.subject in cleared else result for result in results]
    return iter(results)


@per_section
def _lenient(section: Section) -> Section:
    return replace(section, lenient=True)


def _with_readings(name: str, case: Case) -> Iterator[CheckResult]:
    fitted = fitted_case(case)
    if fitted is case or name in FOLLOW_THE_READINGS:
        return _in_worst_case(name, fitted)
    design, measured = (list(_in_worst_case(name, each)) for each in (case, fitted))
    return worse_of(design, measured, (Message("reason.design_governs"), Message("reason.fitted_governs")))


def _in_worst_case(name: str, case: Case) -> Iterator[CheckResult]:
    results = list(_in_worse_drainage(name, case))
    for function in _SECOND_CASES:
        if results and (second := function(name, case)):
            results = list(unless_worse(results, list(_in_worse_drainage(name, second.case)), second.reason))
    return iter(results)


def _in_worse_drainage(name: str, case: Case) -> Iterator[CheckResult]:
    cases = drainage_cases(case)
    if len(cases) == 1:
        return _results(name, case)
    long_term, construction = (list(_results(name, each)) for each in cases)
    return worse_of(long_term, construction, GOVERNING_DRAINAGE)


def _results(name: str, case: Case) -> Iterator[CheckResult]:
    known = registry(code_of(case.pit))
    rule, function = known.rules[name], known.checks[name]
    own_way = next((way for concerns, way in _VARIANTS.get(name, ()) if concerns(case.section)), None)
    try:
        answer = own_way(case, function) if own_way else function(case)
        outcomes = [answer] if isinstance(answer, Outcome) else list(answer)
    except UndefinedStepError as error:
        # A check that the user's limit makes required has had no chance to say so.
        rule = replace(rule, role="required") if name in case.pit.limits else rule
        outcomes = [not_checked(Message("reason.undefined_step", symbol=str(error)))]
    except UnavailableError as error:
        outcomes = [not_checked(error.reason)]
    for outcome in outcomes:
        result = judge(rule, outcome, case)
        yield qualified(
            result, (breach for own in _of_a_section(known.premises[name]) for breach in own.breaches(case))
        )


@cache
def _of_a_section(premises: tuple[Premise, ...]) -> tuple[SectionPremise, ...]:
    return tuple(premise for premise in premises if isinstance(premise, SectionPremise))
