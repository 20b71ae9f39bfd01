"""All that the server holds: the open project, the long task that is running, and the pages that look on."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pitcheck_core.model.messages import InputError

from ..read.draft import Document
from ..text import Language
from . import shelf
from .jobs import Job
from .project import Project, defect

_FEW = 4
"""So few sections are solved before anyone could read how far it has come."""


class Desk:
    """Every page shows the same project, so a second tab is only a second view."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.project: Project | None = None
        self.job: Job | None = None
        self.outputs: dict[str, Path] = {}
        self.outputs_stamp = 0
        self.dropped_into: Path | None = None
        self.opening = ""
        self.fault: InputError | None = None
        """Why the file that the application was started on could not be opened."""
        self.pages: list[Callable[[], object]] = []
        self.was_visited = self.has_quit = self.is_writing = False
        self.is_ending: Callable[[], bool] = lambda: False
        self._lock = threading.Lock()

    def changed(self) -> None:
        """Tell every page."""
        for tell in list(self.pages):
            with suppress(RuntimeError):  # its loop has ended
                tell()

    @contextmanager
    def visited(self, tell: Callable[[], object]) -> Iterator[None]:
        """While a page is open."""
        self.pages.append(tell)
        self.was_visited = True
        try:
            yield
        finally:
            self.pages.remove(tell)

    def open(self, file: Path) -> None:
        """Put another project on the desk."""
        if not file.is_file():
            raise InputError("file.not_found", file=file)
        if file.suffix.lower() not in shelf.OPENED:
            raise InputError("app.cannot_open", file=file)
        with self._lock:
            self.opening = file.name
            self.changed()
            try:
                project = Project(file.resolve(), self.changed)
                self.close()
                self.project = project
                shelf.remember(project.source)
            finally:
                self.opening = ""
                self.changed()

    def open_soon(self, file: Path) -> None:
        """Open a file while the page loads."""

        def work() -> None:
            try:
                self.open(file)
            except Exception as error:
                self.fault, self.opening = error if isinstance(error, InputError) else defect(), ""
                self.changed()

        self.opening = file.name
        threading.Thread(target=work, daemon=True).start()

    def close(self) -> None:
        """Clear the desk. There is nothing to save."""
        if self.project:
            self.project.close()
        if self.job:
            self.job.cancel()
        self.project, self.job, self.outputs, self.fault = None, None, {}, None
        self.changed()

    def require_project(self) -> Project:
        """The open project."""
        if self.project is None:
            raise InputError("app.changed_meanwhile")
        return self.project

    def state(self) -> Document:
        """What a page needs to know whether its views are current."""
        state: Document = {"opening": self.opening, "project": None, "job": self.job and self.job.state()}
        if project := self.project:
            status = project.status
            state |= {
                "project": str(project.source),
                "stamp": project.reading.stamp,
                "checked": project.last.stamp if project.last else 0,
                "status": status,
                "partial": status == "done" and project.checked.partial,
                "progress": project.progress if status == "checking" and project.progress[1] > _FEW else None,
                "history": project.history,
                "writing": self.is_writing,
            }
        return state
