"""An open project: its file, which every edit is saved to at once, and the results that follow it."""

import itertools
import os
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from pitcheck_core.model.messages import InputError
from pitcheck_core.model.results import Results
from pitcheck_core.reuse import Memory
from pitcheck_core.workers import kept_helpers

from .. import api
from ..hosts.rewriting import parse_ahead, project_content
from ..hosts.running import project_of
from ..read.assemble import Assembly
from ..read.draft import Document, Draft
from ..read.kept import Store, keeping
from ..write.atomic import save
from .reading import Reading, read

INTERVAL = 0.3
"""Seconds between looks at the files."""
MOST_UNDONE = 200
_MANY_SEGMENTS = 8

_stamps = itertools.count(1)
Marks = dict[Path, tuple[int, int] | None]


@dataclass(frozen=True)
class Checked:
    """What came of checking the reading with this stamp: results, or the fault or defect that stopped it.

    The finite-element model is too slow to follow each edit. Results are `partial` where it is asked for and not run.
    """

    stamp: int
    results: Results | None = None
    error: InputError | None = None
    partial: bool = False


class _SupersededError(Exception):
    """A newer reading has come while a check ran."""


class Project:
    """`changed` is called, from any thread, whenever what a page shows may have changed."""

    def __init__(self, source: Path, changed: Callable[[], None]) -> None:
        self.source, self.file, self._changed = source, project_of(source), changed
        self.store: Store = {}
        self.checked = Checked(0)
        self.last: Checked | None = None
        """The latest check that gave results. A page may show them, as out of date."""
        self.progress = (0, 0)
        self.is_reading = False
        self._undo: list[bytes | None] = []
        self._redo: list[bytes | None] = []
        self._lock, self._due, self._closed = threading.RLock(), threading.Event(), threading.Event()
        self._memory = Memory()
        self._marks: Marks = {}
        self._content: bytes | None = None
        self.reading = self._read([source, self.file])
        self._due.set()
        for work in (self._check_when_due, self._watch):
            threading.Thread(target=work, daemon=True).start()

    def close(self) -> None:
        """Stop watching and checking."""
        self._closed.set()
        self._due.set()

    @property
    def status(self) -> str:
        """Only `done` has results that answer the files as they are."""
        reading, checked = self.reading, self.checked
        if self.is_reading:
            return "reading"
        if reading.assembly.pit is None or (checked.stamp == reading.stamp and checked.error):
            return "blocked"
        return "done" if checked.stamp == reading.stamp else "checking"

    @property
    def history(self) -> tuple[bool, bool]:
        """Whether there is anything to undo, and to redo."""
        return bool(self._undo), bool(self._redo)

    def errors(self, reading: Reading) -> list[InputError]:
        """All that stands in the way of this reading's results."""
        checked = self.checked
        return [*reading.errors, *([checked.error] if checked.error and checked.stamp == reading.stamp else [])]

    def current_results(self) -> Results:
        """The results of the files as they are at this moment."""
        self.refresh()
        checked = self.checked
        if self.status != "done" or checked.results is None or checked.partial:
            raise InputError("app.not_current")
        return checked.results

    def complete(self, stamp: int, results: Results) -> None:
        """Take the results of a whole run, unless the files have changed since it began."""
        with self._lock:
            if stamp == self.reading.stamp:
                self.checked = self.last = Checked(stamp, results)

    def edit(self, stamp: int, change: Callable[[Reading], Document]) -> int:
        """Save a change of the document, if it was made on what the files say now; return the new stamp."""
        with self._lock:
            self.refresh()
            reading, before = self.reading, self._content
            if stamp != reading.stamp:
                raise InputError("app.changed_meanwhile")
            if reading.own is None:
                raise reading.errors[0]
            document = change(reading)
            if document != reading.own:
                self._save(project_content(self.source, self.file, document))
                self._undo, self._redo = [*self._undo[-MOST_UNDONE:], before], []
                self._reload()
            return self.reading.stamp

    def step(self, back: bool) -> int:
        """Undo or redo. A project file that was changed outside has no history, so that change is never undone."""
        with self._lock:
            self.refresh()
            source, target = (self._undo, self._redo) if back else (self._redo, self._undo)
            if source:
                now = self._content
                self._save(source[-1])
                source.pop()
                target.append(now)
                self._reload()
            return self.reading.stamp

    def refresh(self) -> None:
        """Pick up what other programs have saved."""
        with self._lock:
            outside = _content(self.file) != self._content
            if outside:
                self._undo, self._redo = [], []
            if outside or _marks(list(self._marks)) != self._marks:
                self._reload()

    def _save(self, content: bytes | None) -> None:
        """The file is replaced in one step, so a crash leaves either the old one or the new."""
        if _content(self.file) != self._content:
            raise InputError("app.changed_meanwhile")
        if content is None:
            self.file.unlink()
        else:
            save(self.file, content)

    def _read(self, files: list[Path]) -> Reading:
        """Files are marked before they are read, so that one saved meanwhile is read again."""
        before, self._content = _marks(files), _content(self.file)
        with keeping(self.store):
            reading = read(next(_stamps), self.source, self.file)
        self._marks = {file: before.get(file, mark) for file, mark in _marks(reading.files()).items()}
        return reading

    def _reload(self) -> None:
        self.is_reading = True
        self._changed()
        try:
            self.reading = self._read(list(self._marks))
        except Exception:
            self.reading = Reading(next(_stamps), self.source, self.file, None, Assembly([Draft()], ""), [defect()])
            self._marks = _marks(list(self._marks))
        self.is_reading = False
        self._due.set()
        self._changed()

    def _watch(self) -> None:
        rested = ahead = 0
        while not self._closed.wait(INTERVAL):
            with self._lock:
                if rested == self.checked.stamp == self.reading.stamp != ahead:
                    ahead = rested
                    parse_ahead(self.file)
                rested = self.checked.stamp
                if (seen := _marks(list(self._marks))) == self._marks:
                    continue
                self.is_reading = True
                self._changed()
                # CAD programs save in several steps: wait until the files have stopped changing.
                while not self._closed.wait(INTERVAL) and seen != (seen := _marks(list(seen))):
                    pass
                self._marks = dict.fromkeys(seen, (-1, -1))
                self.refresh()

    def _check_when_due(self) -> None:
        """A large pit keeps another process waiting, to solve some of the sections that an edit changes."""
        with kept_helpers() as crew:
            while self._due.wait() and not self._closed.is_set():
                self._due.clear()
                reading, self.progress = self.reading, (0, 0)
                if len(reading.names) >= _MANY_SEGMENTS and (os.cpu_count() or 1) > 1 and not crew.idle:
                    crew.start_one(["pitcheck_core.engine:get_ready"])
                with suppress(_SupersededError):
                    checked = self._check(reading, 1 + len(crew.idle))
                    if checked.stamp > self.checked.stamp:
                        self.checked, self.last = checked, checked if checked.results else self.last
                    self._changed()

    def _check(self, reading: Reading, workers: int) -> Checked:
        def progress(done: int, total: int) -> None:
            if reading is not self.reading or self._closed.is_set():
                raise _SupersededError
            self.progress = done, total
            self._changed()

        if (pit := reading.assembly.pit) is None:
            return Checked(reading.stamp)
        try:
            quick = replace(pit, continuum=None) if pit.continuum else pit
            results = api.recheck(quick, self._memory, progress, workers)
            return Checked(reading.stamp, results, partial=pit.continuum is not None)
        except InputError as error:
            return Checked(reading.stamp, error=error)
        except _SupersededError:
            raise
        except Exception:
            return Checked(reading.stamp, error=defect())


def defect() -> InputError:
    """The exception that is being handled, as a fault that a page can show."""
    return InputError("app.defect", trace=traceback.format_exc(limit=-3))


def _content(file: Path) -> bytes | None:
    try:
        return file.read_bytes()
    except OSError:
        return None


def _marks(files: list[Path]) -> Marks:
    marks: Marks = dict.fromkeys(files)
    for file in files:
        with suppress(OSError, ValueError):
            status = file.stat()
            marks[file] = status.st_mtime_ns, status.st_size
    return marks
