"""What the command line asks of the dashboard."""

import argparse
import re
import secrets
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from analysis.messages import InputError
from analysis.readers.files.sources import expanded, is_clutter
from analysis.study.keeping.folder import Folder

_STREAMLIT_FLAG = re.compile(r"--\w+(\.\w+)+(=.*)?", re.DOTALL)


@dataclass(frozen=True)
class Launch:
    files: tuple[Path, ...] = ()
    autosave: Folder | None = None
    name: str = field(default_factory=lambda: secrets.token_hex(8))  # tells this start from earlier ones


def split_flags(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """Streamlit's and ours. Its flags all have a dot in their name, and take one value."""
    theirs: list[str] = []
    ours: list[str] = []
    rest = iter(arguments)
    for argument in rest:
        if argument == "--":
            ours += [argument, *rest]
        elif _STREAMLIT_FLAG.fullmatch(argument):
            value = None if "=" in argument else next(rest, None)
            theirs += [argument] if value is None else [argument, value]
        else:
            ours.append(argument)
    return theirs, ours


def launch_from(arguments: Sequence[str]) -> Launch:
    """Exits with a message if it cannot be done. What is in the files is for the Data page to judge."""
    parser = argparse.ArgumentParser(prog="halfwidth", add_help=False, allow_abbrev=False)
    parser.add_argument("files", nargs="*", metavar="FILE")
    parser.add_argument("--autosave", type=Path, metavar="FOLDER")
    given = parser.parse_args(arguments) if "--" in arguments else parser.parse_intermixed_args(arguments)
    try:
        files = tuple(map(_existing, expanded(given.files)))
        return Launch(files, _folder(given.autosave, files) if given.autosave else None)
    except InputError as fault:
        print(f"halfwidth: {fault}", file=sys.stderr)
        raise SystemExit(2) from None


def _existing(path: Path) -> Path:
    try:
        path.stat()
    except OSError as error:
        raise InputError(
            f"{path} cannot be opened: {error.strerror}. Give the path of a file or a folder, or one of the "
            "commands summary and report."
        ) from None
    return path.absolute()


def _folder(given: Path, files: Sequence[Path]) -> Folder:
    path = given.expanduser().resolve()
    for named in map(Path.resolve, files):
        if path.is_relative_to(named) and not is_clutter((path / "file").relative_to(named).as_posix()):
            raise InputError(
                f"What is saved in {given} would be read as part of the results in {named}. Give --autosave "
                "a folder outside it."
            )
    return Folder(path)
