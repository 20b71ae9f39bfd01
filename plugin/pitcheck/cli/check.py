"""`pitcheck check`."""

import gc
import os
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from .. import api
from ..text import Text
from .arguments import add_sources, expanded, tell_of_project
from .status import BAD_INPUT, DEFECT, NOT_PASSED, PASSED, guarded, warn
from .watch import Watch

if TYPE_CHECKING:
    from pitcheck_core.workers import Crew

MOST_WORKERS = 4


def add_arguments(parser: ArgumentParser, text: Text) -> None:
    """Declare the command's arguments."""
    parser.add_argument("inputs", nargs="+", type=Path, metavar="INPUT", help=text("cli.input"))
    add_sources(parser, text)
    parser.add_argument("--out", type=Path, metavar="DIR", help=text("cli.check.out"))
    parser.add_argument("--formats", metavar="LIST", help=text("cli.check.formats"))
    parser.add_argument("--jobs", type=int, metavar="N", help=text("cli.check.jobs"))
    parser.add_argument("--continuum", action="store_true", help=text("continuum.flag"))
    parser.add_argument("--compare-codes", action="store_true", help=text("cli.check.compare_codes"))
    parser.add_argument("--watch", action="store_true", help=text("cli.check.watch"))


def run(arguments: Namespace, text: Text) -> int:
    """Check every input, going on past a bad one; the worst status is returned."""
    from pitcheck_core.workers import kept_helpers

    if not arguments.watch:
        gc.set_threshold(2_000_000)  # a process that will soon end can put off looking for cycles longer still
    with kept_helpers() as crew:
        # A helper's start-up is hidden behind ours, if it is started before the pit's size is known.
        if _is_the_program() and _workers(arguments) > 1 and not arguments.formats:
            crew.start_one(["pitcheck_core.engine:get_ready"])
        return _run(_Batch(arguments, text, crew), arguments, text)


def _is_the_program() -> bool:
    """Another script that calls `main` may lack the guard without which a helper would run it again."""
    script = Path(sys.argv[0])
    return script.stem == "pitcheck" or script.parts[-2:] == ("pitcheck", "__main__.py")


def _workers(arguments: Namespace) -> int:
    return int(arguments.jobs or min(os.cpu_count() or 1, MOST_WORKERS))


def _run(batch: "_Batch", arguments: Namespace, text: Text) -> int:
    from .terminal import say

    while True:
        batch.watch.begin()
        status = batch.run()
        if not arguments.watch:
            return status
        if len(batch.verdicts) < len(batch.inputs):
            say(text("hosts.earlier_files"), "incomplete")
        say(text("cli.check.watching"))
        batch.watch.wait()


class _Batch:
    """The inputs of one command, and every file that they have turned out to depend on."""

    def __init__(self, arguments: Namespace, text: Text, crew: "Crew") -> None:
        from pitcheck_core.reuse import Memory

        from ..write.formats import chosen_formats

        self.arguments, self.text, self.crew, self.workers = arguments, text, crew, _workers(arguments)
        chosen_formats(arguments.formats)  # a misspelt one is refused before any work
        self.inputs: list[Path] = list(
            dict.fromkeys(file for pattern in arguments.inputs for file in expanded(pattern))
        )
        self.watch = Watch([*self.inputs, *arguments.boreholes, *filter(None, [arguments.project])])
        self.memories = {source: Memory() for source in self.inputs if arguments.watch}
        self.verdicts: dict[Path, str] = {}

    def run(self) -> int:
        from .terminal import say, show_table

        self.verdicts.clear()
        statuses = [guarded(partial(self._attempt, source), self.text) for source in self.inputs]
        if len(self.inputs) > 1:
            stopped = {BAD_INPUT: self.text("cli.check.bad_input"), DEFECT: self.text("cli.check.stopped")}
            rows = []
            for source, status in zip(self.inputs, statuses, strict=True):
                verdict = self.verdicts.get(source, "fail")
                words = self.text(f"verdict.{verdict}") if source in self.verdicts else stopped.get(status, "")
                rows.append((verdict, [str(source), words]))
            say()
            show_table([self.text("cli.check.file"), self.text("word.verdict")], rows)
        return max(statuses)

    def _attempt(self, source: Path) -> int:
        try:
            with self.watch.noting_locks():
                return self._check(source)
        finally:
            self.crew.dismiss()  # they hold these results

    def _check(self, source: Path) -> int:
        from ..write.atomic import PartlyWrittenError
        from ..write.formats import helper_modules, left_over, obstacles, write_all
        from .summary import show_results
        from .terminal import progress_bar, say

        arguments, text, folder = self.arguments, self.text, self._folder(source)
        tell_of_project(source, arguments, text)
        with progress_bar(text("cli.check.reading")):
            pit = api.read(source, project=arguments.project, boreholes=arguments.boreholes)
        pit = api.with_continuum(pit) if arguments.continuum else pit
        pit = api.with_codes_compared(pit) if arguments.compare_codes else pit
        self.watch.add(Path(file.path) for file in pit.provenance.files)
        warn(obstacles(pit, folder, arguments.formats), text)
        self.crew.modules = helper_modules(arguments.formats, pit)
        if len(pit.segments) < 2:
            self.crew.dismiss()
        with progress_bar(text("cli.check.checking")) as progress:
            results = api.recheck(pit, self.memories.get(source), progress, self.workers)
        diverted = None
        try:
            gc.freeze()  # the writers make many objects, and the results need not be searched for cycles each time
            with progress_bar(text("cli.check.writing")), api.explained(pit):
                written = write_all(results, folder, arguments.formats, text, divert=True, workers=self.workers)
        except PartlyWrittenError as error:
            diverted, written = error, list(error.files)
        finally:
            gc.unfreeze()
        show_results(results, text)
        say(text("cli.check.written", folder=str(folder), files=tuple(file.name for file in written)))
        blocked = [Path(str(fault.file)) for fault in (diverted, *diverted.others)] if diverted else []
        if earlier := left_over(results, folder, [*written, *blocked]):
            say(text("cli.check.left_over", files=earlier), "incomplete")
        self.verdicts[source] = results.verdict
        if diverted:
            raise diverted
        return PASSED if results.verdict == "pass" else NOT_PASSED

    def _folder(self, source: Path) -> Path:
        """Several inputs get a folder each, numbered where their names are alike."""
        out: Path | None = self.arguments.out
        if len(self.inputs) == 1:
            return out or api.default_folder(source)
        folders = [out / file.stem if out else api.default_folder(file) for file in self.inputs]
        index = self.inputs.index(source)
        alike = Counter(str(folder).lower() for folder in folders)[str(folders[index]).lower()] > 1
        return folders[index].with_name(f"{folders[index].name}-{index + 1}") if alike else folders[index]
