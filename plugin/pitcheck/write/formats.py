"""The output formats. A writer takes the results, a folder, the input's stem and the language."""

import importlib
import re
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from pitcheck_core.model.messages import InputError, nearest
from pitcheck_core.model.pit import Pit
from pitcheck_core.model.results import Results
from pitcheck_core.workers import idle_helpers, shared_map

from ..faults import as_input_error
from ..text import Text
from .atomic import in_the_way, staged
from .authorship import Record

WRITERS = {
    "json": ("json", "write_json"),
    "dxf": ("dxf", "write_dxf"),
    "dwg": ("dwg", "write_dwg"),
    "ifc": ("ifc", "write_ifc"),
    "ifc4": ("ifc", "write_ifc4"),
    "html": ("html", "write_html"),
    "docx": ("docx", "write_docx"),
    "short": ("docx", "write_short"),
    "bcf": ("bcf", "write_bcf"),
    "png": ("sheets", "write_png"),
    "pdf": ("sheets", "write_pdf"),
    "vtu": ("vtu", "write_vtu"),
}
USUAL = ("json", "dxf", "ifc", "html", "docx", "vtu")
_SLOW = ("html", "docx", "short", "png", "pdf")
_WORTH_SHARING = 8
"""Segments whose reports repay starting another process."""
_HUGE = 100
"""Each process holds a copy of the results, so from this many segments only two write, and not three."""
_SUFFIXES = r"(checked|overlay)\.dxf|overlay\.dwg|(ifc4\.)?checked\.ifc|bcf|sheets\.pdf|sheet\d+\.png|.+\.vtu"


def usual_formats(drawing: Path | None) -> tuple[str, ...]:
    """The formats that are written unless others are asked for. A DWG gets an overlay that it can attach."""
    return (*USUAL, "dwg") if drawing and drawing.suffix.lower() == ".dwg" else USUAL


def chosen_formats(formats: Iterable[str] | None, pit: Pit | None = None) -> tuple[str, ...]:
    """The formats asked for, as a list or as text with commas; the usual ones for the pit where none are."""
    usual = usual_formats(Path(pit.provenance.drawing.path) if pit and pit.provenance.drawing else None)
    names = formats.replace("，", ",").split(",") if isinstance(formats, str) else formats or usual
    chosen = tuple(dict.fromkeys(name.strip().lower() for name in names if name.strip())) or usual
    for name in chosen:
        if name not in WRITERS:
            raise InputError("file.unknown_format", name=name, nearest=nearest(name, WRITERS), known=tuple(WRITERS))
    return chosen


def output_stem(pit: Pit) -> str:
    """The drawing's name, else the project file's."""
    provenance = pit.provenance
    source = provenance.drawing or next(iter(provenance.files), None)
    return Path(source.path).stem if source else "pit"


def left_over(results: Results, folder: Path, written: Iterable[Path]) -> tuple[str, ...]:
    """The names of outputs in the folder that this run did not write, and whose verdict may no longer hold."""
    return tuple(sorted(_outputs(results.pit, folder) - {file.name for file in written}))


def obstacles(pit: Pit, folder: Path, formats: Iterable[str] | None) -> list[InputError]:
    """What would keep these outputs from their places, so that the user can see to it while the pit is checked."""
    suffixes, names = tuple(f".{name.rstrip('4')}" for name in chosen_formats(formats, pit)), _outputs(pit, folder)
    return in_the_way(folder, lambda name: name in names and name.replace("short.docx", "short").endswith(suffixes))


def _outputs(pit: Pit, folder: Path) -> set[str]:
    """The files in the folder that have the name of an output of a check."""
    usual = re.compile(rf"results\.json|report\.(html|docx|short\.docx)|{re.escape(output_stem(pit))}\.({_SUFFIXES})")
    record = Record(folder)
    reports = {name for name in record.digests if name.startswith("report")}
    return {*reports, *(file.name for file in folder.glob("*") if usual.fullmatch(file.name))} - {*record.standing_in}


def write_all(
    results: Results, folder: Path, formats: Iterable[str] | None, text: Text, divert: bool = False, workers: int = 1
) -> list[Path]:
    """Write each format, and move the files into the folder when all are made. `divert` is as for `staged`.

    With more `workers`, other processes write a large pit's reports meanwhile. The files are the same.
    """
    formats = chosen_formats(formats, results.pit)
    inputs = frozenset(Path(file.path) for file in results.pit.provenance.files)
    jobs, modules, size = _jobs(formats, results.pit), helper_modules(formats, results.pit), len(results.segments)
    workers = min(workers, 1 + idle_helpers() if size < _WORTH_SHARING else 3 if size < _HUGE else 2)
    with staged(folder, inputs, text if divert else None) as scratch:
        list(shared_map(partial(_write, results, scratch, text), jobs, workers, long=True, modules=modules))
        return sorted(folder / file.name for file in scratch.iterdir())


def helper_modules(formats: Iterable[str] | None, pit: Pit) -> list[str]:
    """What the first process that helps to write will need."""
    return [f"{__package__}.{WRITERS[name][0]}" for name in _jobs(formats, pit)[-1]]


def _jobs(asked: Iterable[str] | None, pit: Pit) -> list[list[str]]:
    """This process starts with the first job, and another with the last. The short JSON falls to whichever is free."""
    formats = sorted(chosen_formats(asked, pit), key=list(WRITERS).index)
    slow = [name for name in formats if name in _SLOW]
    apart = [*slow[:-1], "json", slow[-1]] if slow and "json" in formats else slow
    return [job for job in ([name for name in formats if name not in apart], *([name] for name in apart)) if job]


def _write(results: Results, folder: Path, text: Text, formats: list[str]) -> None:
    for module, function in (WRITERS[name] for name in formats):
        try:
            writer = getattr(importlib.import_module(f"{__package__}.{module}"), function)
        except ImportError as error:
            raise as_input_error(error) or error from None
        writer(results, folder, output_stem(results.pit), text)
