"""Holding results to the premises that look at the whole site, and the record of which premises held."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from operator import attrgetter

from ..codes import code_of
from ..model.exhibits import Cell, Table
from ..model.messages import Message
from ..model.results import CheckResult, worst
from ..model.section import Section
from .premise import Breach, Premise, SectionPremise, Side, SitePremise, Trial, qualified
from .registry import make_check, registry

Trials = dict[Section, dict[str, CheckResult | None]]
"""For each section that has been tried, the worst unpassed result of each check that was made on it."""
_ID = attrgetter("id")


def is_unpassed(result: CheckResult) -> bool:
    """Whether it keeps its segment from passing."""
    return result.role == "required" and result.verdict in ("fail", "not_checked")


class Vetting:
    """The site's premises on one side, each tested when a result first rests on it. `trials` gains what is tried."""

    def __init__(self, side: Side, trials: Trials) -> None:
        self.side = side
        self._known, self._trials = registry(code_of(side.pit)), trials
        self._tested: dict[SitePremise, tuple[Breach | Trial, ...]] = {}
        self._of_check: dict[str, list[Breach]] = {}
        self._tried: dict[Trial, dict[str, CheckResult | None]] = {}
        self._failed_trial: set[SitePremise] = set()

    def _found(self, premise: SitePremise) -> tuple[Breach | Trial, ...]:
        if premise not in self._tested:
            self._tested[premise] = premise.findings(self.side)
        return self._tested[premise]

    def _breaches(self, premise: SitePremise) -> list[Breach]:
        return [each for each in found if isinstance(each, Breach)] if (found := self._found(premise)) else []

    def _premises(self, check: str) -> tuple[SitePremise, ...]:
        return self._known.on_site.get(check, ())

    def _all_premises(self, checks: Iterable[str]) -> list[SitePremise]:
        return [premise for premise in self._known.premises_of(checks) if isinstance(premise, SitePremise)]

    def vetted(self, result: CheckResult) -> CheckResult:
        """A section's result, as it stands in this place."""
        if (breaches := self._of_check.get(result.id)) is None:
            breaches = self._of_check[result.id] = [b for p in self._premises(result.id) for b in self._breaches(p)]
        return qualified(result, breaches) if breaches else result

    def all_vetted(self, results: Sequence[CheckResult]) -> Sequence[CheckResult]:
        """The same for many. On most sides no premise is broken, and they stand as they are."""
        stated = self._all_premises(dict.fromkeys(map(_ID, results)))
        return list(map(self.vetted, results)) if any(map(self._breaches, stated)) else results

    def vetted_under(self, result: CheckResult, premises: Iterable[Premise]) -> CheckResult:
        """A result that was made for the site as a whole, held to premises of both kinds."""
        cases = self.side.section.cases
        case = cases[min(result.stage, len(cases) - 1)]
        found = (self._breaches(p) if isinstance(p, SitePremise) else p.breaches(case) for p in premises)
        return qualified(result, (breach for breaches in found for breach in breaches))

    def doubts(self, check: str) -> Iterator[CheckResult]:
        """A `not_checked` at the last stage for each trial in which this check does not pass."""
        for premise in self._premises(check) if self._counts(check) else ():
            for trial in self._found(premise):
                if isinstance(trial, Trial) and (result := self._try(trial, check)):
                    self._failed_trial.add(premise)
                    yield replace(
                        result,
                        verdict="not_checked",
                        reason=trial.reason,
                        borehole=self.side.borehole,
                        stage=len(self.side.section.stages) - 1,
                    )

    def _counts(self, check: str) -> bool:
        return self._known.rules[check].role == "required" or check in self.side.pit.limits

    def _try(self, trial: Trial, check: str) -> CheckResult | None:
        if trial not in self._tried:  # the key is a copy, which does not keep the trial's analyses alive
            self._tried[trial] = self._trials.setdefault(replace(trial.section), {})
        known = self._tried[trial]
        if check not in known:
            result = worst(r for case in trial.section.cases for r in make_check(check, case) if is_unpassed(r))
            known[check] = result and replace(result, working=None, curves=())
        return known[check]

    def all_doubts(self, settled: Collection[str]) -> Iterator[CheckResult]:
        """Those of every check but the `settled` ones, which the segment's own results already hold against it."""
        checks = [check for check in self._known.checks if check not in settled and self._counts(check)]
        if any(isinstance(found, Trial) for premise in self._all_premises(checks) for found in self._found(premise)):
            yield from (doubt for check in checks for doubt in self.doubts(check))

    def record(self, made: Iterable[str], broken: Iterable[str]) -> dict[str, bool]:
        """Whether each premise of these checks held, if it concerns this side. `broken` are the section's own."""
        section, failed = self.side.section, {*broken, *(premise.id for premise in self._failed_trial)}
        return {
            premise.id: premise.id not in failed and not (isinstance(premise, SitePremise) and self._breaches(premise))
            for premise in dict.fromkeys((*self._known.premises_of(made), *self._failed_trial))
            if premise.concerns(section)
        }


def broken_in(section: Section, made: Iterable[str]) -> tuple[str, ...]:
    """The section premises of these checks that do not hold at some stage."""
    premises = (p for p in registry(code_of(section.pit)).premises_of(made) if isinstance(p, SectionPremise))
    return tuple(p.id for p in premises if any(p.breaches(case) for case in section.cases))


def premise_table(records: Mapping[str, Iterable[Mapping[str, bool]]]) -> Table:
    """Each premise with the segments where it held, and where not, from the records of each segment's sides."""
    held: dict[str, dict[str, bool]] = {}
    for segment, sides in records.items():
        for name, holds in (item for side in sides for item in side.items()):
            where = held.setdefault(name, {})
            where[segment] = holds and where.get(segment, True)

    def cells(where: Mapping[str, bool]) -> Iterator[Cell]:
        for wanted in (True, False):
            names = tuple(segment for segment, holds in where.items() if holds == wanted)
            everywhere = len(names) == len(records)
            yield Message("premises.everywhere") if everywhere else Message("premises.segments", names=names or ("–",))

    rows = [[Message(f"premise.{name}"), *cells(where)] for name, where in held.items()]
    return Table("premises", (("premise", ""), ("held", ""), ("broken", "")), rows)
