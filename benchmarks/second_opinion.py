"""Every verdict against strength reduction: `python benchmarks/second_opinion.py [--page docs/verification.md]`.

Each seeded section is made as small as the code's checks allow. Then it is checked whole, and weakened in the
finite-element model until it collapses. The exit status is 1 if one with a low factor passes without a warning.
All of it takes about three minutes of CPU.
"""

import argparse
import hashlib
import json
import statistics
import sys
from functools import cache
from pathlib import Path

import tomli_w
from plausible_sections import KINDS, Family

import pitcheck
from pitcheck.read.assemble import Assembly
from pitcheck.read.draft import Draft
from pitcheck_core.continuum.analysis.layout import default_size
from pitcheck_core.continuum.analysis.stages import safety_of
from pitcheck_core.judging.registry import make_check
from pitcheck_core.judging.unavailable import UnavailableError
from pitcheck_core.sections.build import cut_sections

LOW, AMPLE = 1.1, 1.2
"""A pass with a factor under the first must carry a warning. One with a factor over the second must not."""
WARNINGS = {"note.crust_in_tension", "note.sand_in_bare_face"}
EACH, FACES = 22, ("nails", "slope", "composite_nails")
"""Faces have the lowest factors, so they get twice as many sections."""
STEPS = 32
SIZING = (
    *("embedment_ratio", "gravity_embedment", "gravity_width", "basal_heave", "weak_layer_heave", "boiling", "uplift"),
    *("embedment_stability", "gravity_sliding", "gravity_overturning", "gravity_tension", "gravity_shear"),
    *("heave_circle", "nail_heave", "nail_pullout", "passive_reaction", "anchor_pullout", "embedment_sliding"),
    *("slope_local_slip", "overall_slip", "overall_slip_cracked"),
)
"""The checks that size a section, the cheapest first."""
OF_TIES = ("anchor_pullout", "slope_local_slip")
OF_MEMBERS = ("wall_", "strut_", "waling_", "post_", "bracing_", "anchor_", "nail_facing", "nail_anchor")
"""Members' strength and detailing do not count: stronger ones would pass, and walls never break in the model."""
OF_GROUND = ("wall_height", "anchor_pullout")

MARK = "<!-- From here on, the page is written by benchmarks/second_opinion.py. -->"
PAGE = f"""{MARK}
## A second opinion on the verdicts

Each seeded section is made as small as the checks of JGJ 120 allow, in soft clay, thin weak or pervious beds, high
water or under loads near the crest. Those that pass get a factor F by [strength reduction](methods/continuum.md).
Members' strength and detailing are left aside. [The method, and what it found](methods/second-opinion.md).

    python benchmarks/second_opinion.py --page docs/verification.md

| Support | Sections | Pass | No F found | Median F | Least F | F < {LOW} | Of those, warned | Warned, F ≥ {AMPLE} |
|---|--:|--:|--:|--:|--:|--:|--:|--:|
"""


def pit_of(project):
    assembly = Assembly([Draft(data=project)], project["name"])
    if assembly.pit is None:
        raise assembly.errors[0]
    return assembly.pit


def section_of(project):
    pit = pit_of(project)
    return cut_sections(pit, pit.segments[0])[0].section


def unpassed(results):
    return [r.id for r in results if r.role == "required" and r.verdict in ("fail", "not_checked")]


def least_step(passes, start):
    """The first step from `start` that passes, by growing strides and then by halving; None if none does."""
    low, stride = start - 1, 1
    while not passes(high := min(low + stride, STEPS)):
        if high == STEPS:
            return None
        low, stride = high, 3 * stride
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if passes(middle) else (middle, high)
    return high


def least_sizes(family):
    """The least sizes, in steps, with which every sizing check passes; or a check that none passes.

    The last stage mostly governs, so it is sized first. One check may undo another, as when a deeper toe meets mud.
    """
    section = cache(lambda *sizes: section_of(family.project(*(step / STEPS for step in sizes))))
    fails = cache(lambda name, stage, *sizes: unpassed(make_check(name, section(*sizes).cases[stage])))
    sizes, last = [0, 0, 0], len(section(0, 0, 0).stages) - 1
    for stages in ([last], range(last, -1, -1)):
        while name := next((n for n in SIZING if any(fails(n, stage, *sizes) for stage in stages)), None):
            which = 2 if name == "uplift" and family.ground == "relieved" else int(name in OF_TIES)

            def passes(step, name=name, which=which, stages=stages):
                trial = (*sizes[:which], step, *sizes[which + 1 :])
                return not any(fails(name, stage, *trial) for stage in stages)

            if (step := least_step(passes, sizes[which] + 1)) is None:
                return name
            sizes[which] = step
    return sizes


def verdict_of(project):
    results = pitcheck.check(pit_of(project))
    counted = (c for c in results.segments[0].checks if c.id in OF_GROUND or not c.id.startswith(OF_MEMBERS))
    keys = (m.values.get("note", m).key for m in results.warnings)
    return {"unpassed": sorted(set(unpassed(counted))), "warnings": sorted(set(keys))}


def factor_of(project):
    """Nought where a stage collapses. One that the coarse mesh puts just over `LOW` is found again on the default."""
    section = section_of(project)
    try:
        safety = safety_of(section)
        if LOW <= (safety.factor or 0) < 1.12 * LOW:
            safety = safety_of(section, default_size(section.shoring))
    except UnavailableError as error:
        return {"factor": None, "why": error.reason.key}
    return {"factor": safety.factor or 0.0, "stage": safety.stage, "aside": safety.aside}


def kept(folder, kind, project, compute):
    """What is computed for a project, from the folder if it is there."""
    if folder is None:
        return compute()
    path = folder / kind / hashlib.sha256(json.dumps(project).encode()).hexdigest()[:20]
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(compute()))
    return json.loads(path.read_text())


def opinion(family, folder):
    row = {"name": family.name, "kind": family.kind, "ground": family.ground}
    sizes = kept(folder, "sizes", family.project(0.5, 0.5, 0.5), lambda: least_sizes(family))
    if isinstance(sizes, str):
        return row | {"unpassed": [sizes]}
    project = family.project(*(step / STEPS for step in sizes))
    row |= {"project": project} | kept(folder, "verdicts", project, lambda: verdict_of(project))
    return row if row["unpassed"] else row | kept(folder, "factors", project, lambda: factor_of(project))


def is_low(row):
    return row.get("factor") is not None and row["factor"] < LOW


def is_warned(row):
    return not row["unpassed"] and bool(WARNINGS.intersection(row["warnings"]))


def table_line(name, rows):
    passed = [row for row in rows if not row["unpassed"]]
    factors = [row["factor"] for row in passed if row["factor"] is not None]
    spread = [f"{each(factors):.2f}" if factors else "–" for each in (statistics.median, min)]
    low, needless = [*filter(is_low, passed)], [r for r in passed if is_warned(r) and (r["factor"] or 0) >= AMPLE]
    counts = len(rows), len(passed), len(passed) - len(factors), *spread, len(low), sum(map(is_warned, low))
    return "| " + " | ".join(map(str, (name, *counts, len(needless)))) + " |\n"


def section_of_page(rows):
    kinds = dict.fromkeys(row["kind"] for row in rows)
    lines = [table_line(k.replace("_", " ").capitalize(), [row for row in rows if row["kind"] == k]) for k in kinds]
    return "".join([PAGE, *lines, table_line("**All**", rows)])


def main(words=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--each", type=int, default=EACH, help="sections of each kind, and twice as many faces")
    parser.add_argument("--first", type=int, default=0, help="the first one's number, to try other sections")
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument(
        "--cache", type=Path, help="keep sizes, verdicts and factors here; delete what a change outdates"
    )
    parser.add_argument("--save", type=Path, help="write the project file of each section to look into here")
    parser.add_argument("--page", type=Path, help="put the counts at the end of this page")
    options, rows = parser.parse_args(words), []
    for kind in options.kinds:
        for number in range(options.first, options.first + options.each * (1 + (kind in FACES))):
            rows.append(row := opinion(Family(kind, number), options.cache))
            if not row["unpassed"] and (row["factor"] is None or is_low(row) or is_warned(row)):
                print(
                    row["name"],
                    row["ground"],
                    row["factor"] or row.get("why", 0),
                    "warned" * is_warned(row),
                    flush=True,
                )
                if options.save:
                    options.save.mkdir(parents=True, exist_ok=True)
                    text = tomli_w.dumps({"format": 1, **row["project"]})
                    (options.save / f"{row['name']}.toml").write_text(text, encoding="utf-8")
    print(counts := section_of_page(rows))
    if options.page:
        above = options.page.read_text("utf-8").partition(MARK)[0]
        options.page.write_text(f"{above.rstrip()}\n\n{counts}", encoding="utf-8")
    return any(is_low(row) and not is_warned(row) for row in rows)


if __name__ == "__main__":
    sys.exit(main())
