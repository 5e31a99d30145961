"""Files as named bytes."""

import glob
import hashlib
import io
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, takewhile
from pathlib import Path

from ...messages import InputError
from . import limits
from .encodings import as_utf8

HEAD_BYTES = 1 << 16
PASTED = "pasted table"


class Damaged(InputError):
    """The file is of a known format, but not whole."""


@dataclass(frozen=True, eq=False)
class Source:
    name: str
    content: bytes = field(repr=False)

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    @cached_property
    def head(self) -> str:
        """The start as text, by which formats are recognised."""
        return as_utf8(self.content[:HEAD_BYTES], self.name, lenient=True)[0].decode().lstrip()

    @property
    def stem(self) -> str:
        """The name without its extension, or the (1) that a browser adds to a second download."""
        return re.sub(r"( \(\d\))?\.[A-Za-z]\w{0,7}$", "", self.name.removesuffix(".gz")) or self.name

    def lines(self, encoding: str | None = None) -> Iterator[tuple[int, str]]:
        content = as_utf8(self.content, self.name, encoding)[0]
        return enumerate((line.decode(errors="replace").rstrip("\r\n") for line in io.BytesIO(content)), 1)

    def damaged(self, cause: str) -> Damaged:
        return damaged(self.name, cause)


def damaged(name: str, cause: str) -> Damaged:
    return Damaged(f"{name} is damaged or cut short: {cause}. Copy or export it again.")


def load(path: str | os.PathLike[str]) -> Source:
    file = Path(path)
    try:
        limits.check_size(file.name, file.stat().st_size, limits.MOST_FILE_BYTES)
        return Source(file.name, file.read_bytes())
    except OSError as error:
        raise InputError(f"{path} cannot be opened: {error.strerror}. Give the path of a file.") from None


def expanded(paths: Sequence[str | os.PathLike[str]]) -> list[Path]:
    """With wildcards matched, which not every shell does. A file that has such a name is meant as it is."""
    found: list[Path] = []
    for path in (os.fspath(x) for x in paths):
        if os.path.lexists(path) or not re.search(r"[*?]|\[.+]", path):
            found.append(Path(path))
            continue
        pattern = os.path.expanduser(path)
        # Brackets may be part of a folder's name.
        matches = _matches(pattern) or _matches(pattern.replace("[", "[[]"))
        if not matches:
            raise InputError(f"No file matches {path}. Check the folder and the pattern.")
        found += matches
    return found


def _matches(pattern: str) -> list[Path]:
    paths = [x for x in map(Path, glob.glob(pattern, recursive=True)) if not is_clutter(x.name)]
    # A folder stands for its files, and ** would name them a second time.
    return sorted(x for x in paths if "**" not in pattern or x.is_file())


def load_all(paths: Sequence[str | os.PathLike[str]]) -> list[Source]:
    """A folder stands for all the files in it."""
    files: list[Path] = []
    for path in expanded(paths):
        inside = (
            x for x in path.rglob("*") if x.is_file() and not is_clutter(x.relative_to(path).as_posix())
        )
        files += sorted(islice(inside, limits.MOST_FILES + 1)) if path.is_dir() else [path]
    limits.check_count("The upload", len(files), limits.MOST_FILES, "files", "Join them into fewer.")
    names = below_shared_folder([Path(os.path.abspath(file)).parts for file in files])
    return [Source(name, load(file).content) for name, file in zip(names, files, strict=True)]


def below_shared_folder(paths: Sequence[Sequence[str]]) -> list[str]:
    """Names keep the folders that differ, which may be what tells scenarios apart."""
    folders = zip(*(path[:-1] for path in paths), strict=False)
    shared = len(list(takewhile(lambda names: len(set(names)) == 1, folders)))
    return ["/".join(path[shared:]) for path in paths]


def is_clutter(path: str) -> bool:
    *folders, name = path.split("/")
    hidden = any(x == "__MACOSX" or (x.startswith(".") and x.strip(".")) for x in folders)
    return hidden or not name or name.startswith((".", "~$")) or name in ("Thumbs.db", "desktop.ini")
