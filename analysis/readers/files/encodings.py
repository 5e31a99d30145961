"""Text in any encoding to UTF-8."""

import codecs
import re

import pyarrow as pa

from ...messages import InputError
from .code_pages import foreign_words, ranked_code_pages

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 1 << 16
_STRAY = "halfwidth-stray-byte"


def _as_western(fault: UnicodeError) -> tuple[str, int]:
    """A stray byte in UTF-8 is nearly always an accent from a Windows editor."""
    assert isinstance(fault, UnicodeDecodeError)
    return fault.object[fault.start : fault.end].decode("cp1252", "replace"), fault.end


codecs.register_error(_STRAY, _as_western)


def as_utf8(
    content: bytes, name: str, encoding: str | None = None, *, lenient: bool = False
) -> tuple[bytes, list[str]]:
    """The text with usual line ends and no byte-order mark, and a note if the encoding was a guess."""
    notes: list[str] = []
    encoding = encoding or _unicode_encoding(content)
    if encoding is None:
        if not lenient and _is_binary(content):
            raise InputError(
                f"{name} is not text, a workbook or a simulator's file that can be read here. "
                "Export the results as CSV or Excel."
            )
        if not _is_utf8(content):
            encoding = "utf-8" if lenient else _code_page(content)
            notes.append(
                f"{name} is not valid UTF-8 and was read as {encoding}. If names look wrong, set it."
            )
    if encoding:
        try:
            content = content.decode(encoding, _STRAY if encoding == "utf-8" else "replace").encode(
                errors="replace"
            )
        except (LookupError, ValueError):
            raise InputError(f"“{encoding}” is not a text encoding. Try utf-8, utf-16 or cp1252.") from None
    while content.startswith(codecs.BOM_UTF8):
        content = content[3:]
    sample = content[:_SAMPLE]
    if sample.count(b"\r") > sample.count(b"\r\n") + (len(content) > _SAMPLE):
        content = re.sub(rb"\r+\n|\r", b"\n", content)
    if content.endswith((b"\x00", b"\x1a")):
        content = content.rstrip(b"\x00\x1a")
    return content, notes


def needs_a_guess(content: bytes) -> bool:
    """Whether it is text in some encoding that it does not show. XML declares its own."""
    if _unicode_encoding(content) or _is_binary(content) or content.startswith(b"<?xml"):
        return False
    return not _is_utf8(content)


def _is_binary(content: bytes) -> bool:
    sample = content[:_SAMPLE]
    return len(_CONTROL.findall(sample)) > 2 + len(sample) / 50


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:2000:2], content[1:2000:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and len(_CONTROL.findall(letters)) <= len(letters) / 50:
            return encoding
    return None


def _is_utf8(content: bytes) -> bool:
    if content.isascii():
        return True
    offsets = pa.array([0, len(content)], pa.int64()).buffers()[1]
    try:
        # Arrow checks in place, where decoding would copy the file.
        pa.LargeStringArray.from_buffers(1, offsets, pa.py_buffer(content)).validate(full=True)
    except pa.ArrowInvalid:
        return False
    return True


def _code_page(content: bytes) -> str:
    sample = foreign_words(content)
    decoded = sample.decode(errors="replace")
    if sum(letter > "\x7f" for letter in decoded) > 3 * decoded.count("\ufffd"):
        return "utf-8"  # with a stray byte
    return next(iter(ranked_code_pages(sample)), "cp1252")
