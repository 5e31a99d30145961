"""Files as named bytes."""

import hashlib
import io
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from ...messages import InputError
from . import limits
from .encodings import as_utf8

HEAD_BYTES = 1 << 16
PASTED = "pasted table"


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

    def damaged(self, cause: str) -> InputError:
        return damaged(self.name, cause)


def damaged(name: str, cause: str) -> InputError:
    return InputError(f"{name} is damaged or cut short: {cause}. Copy or export it again.")


def load(path: str | os.PathLike[str]) -> Source:
    file = Path(path)
    try:
        limits.check_size(file.name, file.stat().st_size, limits.MOST_FILE_BYTES)
        return Source(file.name, file.read_bytes())
    except OSError as error:
        raise InputError(f"{path} cannot be opened: {error.strerror}. Give the path of a file.") from None


def load_all(paths: list[str | os.PathLike[str]]) -> list[Source]:
    """Files of the same name keep their folder, which is what tells them apart."""
    sources = [load(path) for path in paths]
    if len({source.name for source in sources}) == len(sources):
        return sources
    folders = [Path(path).resolve().parent.name for path in paths]
    return [Source(f"{folder}/{x.name}", x.content) for folder, x in zip(folders, sources, strict=True)]
