"""Which files of a folder pitcheck wrote, and nobody has changed since. Only those may be replaced."""

import ctypes
import hashlib
import json
import re
import sys
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from .scratch import SET_ASIDE

RECORD = ".written-by-pitcheck"

_SIGNATURES = {
    ".json": rb'\A\{\s*"format":\s*\d+,\s*"version":(?>.*?"verdict":).*?"segments":',
    ".html": rb'<meta name="generator" content="pitcheck ',
    ".dxf": rb"\n8\r?\nPITCHECK-",  # CAD programs pad their group codes, so this is lost when one saves the file
    ".ifc": rb"'Pitcheck_Result'",
    ".pdf": rb"/Creator \(pitcheck\)",
    ".docx": rb"<dc:creator>pitcheck [^<]*</dc:creator>\s*<dc:language>[^<]*</dc:language>\s*</cp:coreProperties>",
    ".csv": rb",verdict,governing,flooded_movement,",
    ".svg": rb'\A<svg xmlns="[^"]+" viewBox="[^"]+" width="[\d.]+mm" height="[\d.]+mm" font-family=',
    ".png": rb"\A.{37}pHYs.{17}IDAT",  # and its name, since nothing in it says who drew it
    ".bcf": rb"<CreationAuthor>pitcheck</CreationAuthor>",
}
"""How the outputs of release 0.1, which kept no record, are known. A new format needs no entry."""


def digest(file: Path) -> str:
    """Of the file's content."""
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


class Record:
    """The hidden file in which a folder lists our outputs.

    `digests` holds each one's content, and that of the one before it, which a failed or killed run puts back.
    `standing_in` names, for a file that is there only because another could not be replaced, that other.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.digests: dict[str, list[str]] = {}
        self.standing_in: dict[str, str] = {}
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            saved = json.loads((folder / RECORD).read_bytes())
            present = {file.name for file in folder.iterdir()}
            self.digests = {name: list(sums) for name, sums in saved["sha256"].items() if name in present}
            self.standing_in = {name: str(of) for name, of in saved["standing_in"].items() if name in self.digests}

    def is_ours(self, name: str) -> bool:
        """Raises OSError where the file cannot be read."""
        file = self.folder / name
        if file.is_symlink() or not file.is_file():
            return False
        return digest(file) in self.digests[name] if name in self.digests else _is_signed(file)

    def save(self, coming: Mapping[str, Path], scratch: Path) -> None:
        """Add the files that are about to take these names. What they replace has been set aside in `scratch`."""
        for name, file in coming.items():
            self.digests[name] = [digest(one) for one in (file, scratch / f"{SET_ASIDE}{name}") if one.is_file()]
        # A program that asks for the result file alone finds nothing else in the folder.
        if self.digests.keys() <= {"results.json"} and not (self.folder / RECORD).exists():
            return
        (fresh := scratch / RECORD).write_text(json.dumps({"sha256": self.digests, "standing_in": self.standing_in}))
        if sys.platform == "win32":
            hidden = 2
            ctypes.windll.kernel32.SetFileAttributesW(str(fresh), hidden)
        fresh.replace(self.folder / RECORD)


def _is_signed(file: Path) -> bool:
    if (signature := _SIGNATURES.get(file.suffix.lower())) is None:
        return False
    if file.suffix.lower() == ".png" and not re.match(r"sweep-|.+\.sheet\d+\.png", file.name):
        return False
    if file.suffix.lower() not in (".docx", ".bcf"):
        return bool(re.search(signature, file.read_bytes(), re.DOTALL))
    with suppress(zipfile.BadZipFile, RuntimeError), zipfile.ZipFile(file) as archive:
        names = archive.namelist()
        parts = (archive.read(name) for name in names if name.endswith(("core.xml", "markup.bcf")))
        return names == ["bcf.version"] or any(re.search(signature, part) for part in parts)
    return False
