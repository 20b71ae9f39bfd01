"""The command line. Exit status: 0 all required checks pass, 1 not so, 2 bad input, 3 a defect of ours."""

import argparse
import atexit
import gc
import importlib
import os
from collections.abc import Sequence

from ..text import LANGUAGES, Text
from ..version import __version__
from .status import BAD_INPUT, INTERRUPTED, guarded, set_up_streams

COMMANDS = ("open", "check", "inspect", "init", "design", "sweep", "calibrate", "clean", "install")


def build_parser(text: Text) -> argparse.ArgumentParser:
    """Each command is a module with `add_arguments(parser, text)` and `run(arguments, text)`."""
    parser = argparse.ArgumentParser(
        prog="pitcheck", description=text("cli.about"), epilog=text("cli.status"), add_help=False, allow_abbrev=False
    )
    _add_common(parser, text)
    parser.add_argument("--version", action="version", version=f"pitcheck {__version__}", help=text("cli.version"))
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND", title=text("cli.commands"))
    for name in COMMANDS:
        module, about = importlib.import_module(f"{__name__}.{name}"), text(f"cli.{name}.about")
        command = commands.add_parser(name, help=about, description=about, add_help=False, allow_abbrev=False)
        module.add_arguments(command, text)
        _add_common(command, text)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)  # results are many small objects without cycles; looking for cycles only costs time
    atexit.register(gc.freeze)  # and the process need not look once more as it ends
    set_up_streams()
    early = argparse.ArgumentParser(prog="pitcheck", add_help=False, allow_abbrev=False)
    early.add_argument("--lang", choices=LANGUAGES)
    known, rest = early.parse_known_args(argv)
    parser = build_parser(text := Text(known.lang))
    if not rest:
        parser.exit(BAD_INPUT, parser.format_help())
    arguments = parser.parse_args(argv)
    try:
        return guarded(lambda: arguments.run(arguments, text), text)
    except KeyboardInterrupt:
        return INTERRUPTED


def _add_common(parser: argparse.ArgumentParser, text: Text) -> None:
    parser.add_argument("--lang", choices=LANGUAGES, help=text("cli.lang"))
    parser.add_argument("-h", "--help", action="help", help=text("cli.help"))
