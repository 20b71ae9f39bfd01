"""The Python interface, `read`, `check` and `write`, and what the commands and hosts share with it.

Heavy packages are imported when a call needs them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pitcheck_core.model.messages import InputError

from .text import Language, Text

if TYPE_CHECKING:
    from pitcheck_core.model.forecast import Calibrated
    from pitcheck_core.model.pit import Pit
    from pitcheck_core.model.results import Results
    from pitcheck_core.reuse import Memory

File = str | PathLike[str]


def read(path: File, *, project: File | None = None, boreholes: Iterable[File] = ()) -> Pit:
    """The pit in a DXF, DWG, IFC or project file, completed by a project file and by files of boreholes."""
    from .read.files import gather
    from .read.findings import distinct_errors
    from .read.schema import RefusalError

    with explained():
        assembly = gather(Path(path), None if project is None else Path(project), [Path(file) for file in boreholes])
        if assembly.pit is None:
            raise RefusalError(distinct_errors(assembly)).first()
        return assembly.pit


def check(pit: Pit, *, progress: Callable[[int, int], None] | None = None, workers: int = 1) -> Results:
    """Every check, on every segment, adjacent borehole and stage.

    `progress` is told the sections done and their number. With more `workers`, a long run starts other processes, so
    the calling script needs an `if __name__ == "__main__"` guard; the results are the same.
    """
    return recheck(pit, None, progress, workers)


def with_continuum(pit: Pit) -> Pit:
    """The same pit, asking for a finite-element model of each section as a [continuum] table does."""
    from dataclasses import replace

    from pitcheck_core.model.continuum import Continuum

    return pit if pit.continuum else replace(pit, continuum=Continuum())


def with_codes_compared(pit: Pit) -> Pit:
    """The same pit, asking for the design codes side by side as `compare_codes` does."""
    from dataclasses import replace

    return replace(pit, methods=replace(pit.methods, compare_codes=True))


def recheck(pit: Pit, memory: Memory | None, progress: Callable[[int, int], None] | None, workers: int = 1) -> Results:
    """The same, solving only the sections that have changed since the run in `memory`."""
    from pitcheck_core.engine import check_pit

    with explained(pit), _threads().limit(limits=1):
        results = check_pit(pit, progress, memory.recall(pit) if memory else None, workers)
        if pit.methods.compare_codes:
            from pitcheck_core.design.comparison import with_comparison

            results = with_comparison(results, workers)
    if memory:
        memory.keep_only(results)
    return results


def calibrate(pit: Pit, progress: Callable[[int, int], None] | None = None) -> Calibrated:
    """Fit each segment to its readings and forecast its remaining stages. `progress` may raise to stop the run."""
    from pitcheck_core.design.calibration.calibrate import calibrate_pit

    with explained(pit), _threads().limit(limits=1):
        return calibrate_pit(pit, progress)


@cache
def _threads() -> Any:
    """The libraries that compute in threads. Finding them takes a while."""
    import scipy.linalg  # noqa: F401  (its BLAS must be loaded before it can be held to one thread)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def write(
    results: Results, out: File, *, formats: Iterable[str] | None = None, lang: Language | None = None
) -> list[Path]:
    """Write the results into a folder, all of them or none, and return the files."""
    from .write.formats import write_all

    with explained(results.pit):
        return write_all(results, Path(out), formats, Text(lang))


def default_folder(source: Path) -> Path:
    """Where an input's results go unless told: beside it."""
    return source.with_name(f"{source.stem}-pitcheck")


@contextmanager
def explained(pit: Pit | None = None) -> Iterator[None]:
    """Give an input error its file and place, and words in place of its key."""
    try:
        yield
    except InputError as error:
        if pit is not None and pit.provenance.files:
            from .read.files import locate

            locate(error, pit.provenance.origins, Path(pit.provenance.files[0].path).name)
        error.args = ("\n".join(map(Text().error, (error, *error.others))),)
        raise
