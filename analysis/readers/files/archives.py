"""Zip, tar and gzip archives, unpacked in memory. Members never reach the disk."""

import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO

from ...messages import InputError
from . import limits
from .sources import Source, below_shared_folder, is_clutter

ZIP, GZIP = b"PK\x03\x04", b"\x1f\x8b"
ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    ValueError,
    RuntimeError,
    OverflowError,
)
_OFFICE_PARTS = {"[Content_Types].xml", "content.xml", "xl/workbook.xml"}
# Its members have the same names in every archive, and belong together, so they keep the archive's name.
_EMA_PART = "experiments.csv"


def _is_tar(source: Source) -> bool:
    return source.content[257:263] in (b"ustar\x00", b"ustar ") and b"\x00" in source.content[:257]


def is_office_file(source: Source) -> bool:
    """Workbooks are zip archives too."""
    if not source.content.startswith(ZIP):
        return False
    try:
        return bool(_OFFICE_PARTS & set(zipfile.ZipFile(io.BytesIO(source.content)).namelist()))
    except ZIP_FAULTS:
        raise source.damaged("its list of contents is missing") from None


class Unpacker:
    """Counts across all archives of one upload, so that nesting does not get round the limits."""

    def __init__(self) -> None:
        self.size = 0
        self.files = 0

    def members(self, source: Source, depth: int = 0) -> Iterator[Source]:
        zipped = source.content.startswith((ZIP, b"PK\x05\x06")) and not is_office_file(source)
        if not zipped and not source.content.startswith(GZIP) and not _is_tar(source):
            yield source
            return
        remedy = "Unpack it and load the files themselves."
        limits.check_count(source.name, depth + 1, limits.MOST_NESTED_ARCHIVES, "nested archives", remedy)
        try:
            inner = self._unzipped(source) if zipped else self._unwrapped(source)
        except InputError:
            raise
        except (*ZIP_FAULTS, tarfile.TarError) as error:
            raise source.damaged(f"it cannot be unpacked ({error})") from None
        for member in inner:
            yield from self.members(member, depth + 1)

    def _count(self, name: str, size: int) -> None:
        self.size += size
        limits.check_size(name, self.size, limits.MOST_UNPACKED_BYTES, unpacked=True)

    def _gunzipped(self, source: Source) -> Source:
        # Gzip does not state its size reliably, so it is measured first, keeping nothing.
        with gzip.open(io.BytesIO(source.content)) as stream:
            while block := stream.read(4 * limits.MEGABYTE):
                self._count(source.name, len(block))
        return Source(source.name.removesuffix(".gz"), gzip.decompress(source.content))

    def _unwrapped(self, source: Source) -> list[Source]:
        """A compressed tar is one archive, and its bytes count once."""
        if not source.content.startswith(GZIP):
            return self._untarred(source)
        inner = self._gunzipped(source)
        if not _is_tar(inner):
            return [inner]
        self.size -= len(inner.content)
        return self._untarred(Source(source.name, inner.content))

    def _untarred(self, source: Source) -> list[Source]:
        contents, paths = [], []
        with tarfile.open(fileobj=io.BytesIO(source.content), mode="r:", errors="replace") as archive:
            for entry in archive:
                self.files += 1
                limits.check_count(
                    source.name, self.files, limits.MOST_FILES, "files", "Join them into fewer."
                )
                if entry.size < 0:
                    raise source.damaged("a file in it has no size")
                if entry.isdir() or is_clutter(entry.name):
                    continue
                if not entry.isfile() or not (stream := archive.extractfile(entry)):
                    raise InputError(
                        f"{source.name} holds a link or device, “{entry.name}”. Pack the files themselves."
                    )
                self._count(source.name, entry.size)
                contents.append(stated_bytes(stream, entry.size))
                paths.append(entry.name.removeprefix("./").split("/"))
            # The library takes a damaged or missing entry for the end.
            if source.content[archive.offset : archive.offset + tarfile.BLOCKSIZE] != bytes(
                tarfile.BLOCKSIZE
            ):
                raise source.damaged("its end mark is missing")
        if not paths:
            raise InputError(f"{source.name} is an archive with no files in it. Pack the results again.")
        names = below_shared_folder(paths)
        folder = re.sub(r"(\.tar)?(\.\w+)?$", "", source.name) + "/" if _EMA_PART in names else ""
        return [Source(folder + name, content) for name, content in zip(names, contents, strict=True)]

    def _unzipped(self, source: Source) -> list[Source]:
        archive = zipfile.ZipFile(io.BytesIO(source.content))
        entries = [entry for entry in archive.infolist() if not is_clutter(entry.filename)]
        if not entries:
            raise InputError(f"{source.name} is an archive with no files in it. Pack the results again.")
        if any(entry.flag_bits & 1 for entry in entries):
            raise InputError(f"{source.name} has a password. Unpack it and load the files themselves.")
        self.files += len(entries)
        limits.check_count(source.name, self.files, limits.MOST_FILES, "files", "Join them into fewer.")
        self._count(source.name, sum(entry.file_size for entry in entries))
        names = below_shared_folder([entry.filename.replace("\\", "/").split("/") for entry in entries])
        return [
            Source(name, stated_bytes(archive.open(entry), entry.file_size))
            for name, entry in zip(names, entries, strict=True)
        ]


def stated_bytes(stream: IO[bytes], size: int) -> bytes:
    """A member up to the size that was checked, whatever it really holds."""
    with stream:
        return stream.read(size + 1)
