"""JSON and JSON Lines to lists and dicts. Numbers stay as they were written."""

import json
import re
from collections import Counter
from typing import Any

import numpy as np

from ....messages import InputError, quoted
from ...files import limits
from ...files.encodings import as_utf8
from ...files.sources import Source

# "[run number]" heads a table, and "[1] 3.2" is how R prints.
_START = re.compile(
    r"""\{\s*["'}{\[]|\[\s*(["{\[\]]|(-?\d[\d.eE+-]*|-?Infinity|NaN|null|true|false)\s*(,|\]\s*($|\[)))"""
)
_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_BETWEEN = re.compile(r"[\s,]*")


class Number(str):
    __slots__ = ()


def is_json(source: Source) -> bool:
    return bool(_START.match(source.head))


def parsed(source: Source, encoding: str | None) -> tuple[Any, list[str], list[str]]:
    """The content, remarks and warnings. Several documents, as in JSON Lines, make a list."""
    limits.check_size(source.name, len(source.content), limits.MOST_JSON_BYTES)
    content, remarks = as_utf8(source.content, source.name, encoding)
    remedy = "Export a list with a record for each run."
    limits.check_count(source.name, _depth(content), limits.MOST_NESTING, "levels of nesting", remedy)
    repeated: dict[str, None] = {}

    def as_dict(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(pairs)) < len(pairs):
            repeated.update({key: None for key, n in Counter(key for key, _ in pairs).items() if n > 1})
        return found

    decoder = json.JSONDecoder(
        parse_float=Number, parse_int=Number, parse_constant=Number, object_pairs_hook=as_dict, strict=False
    )
    text, documents, place = content.decode(errors="replace"), [], 0
    try:
        while (gap := _BETWEEN.match(text, place)) and gap.end() < len(text):
            document, place = decoder.raw_decode(text, gap.end())
            documents.append(document)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{source.name} is cut short or is not valid JSON: see line {error.lineno:,}, character "
            f"{error.colno:,}. Copy it again, or write it with a JSON library."
        ) from None
    twice = f"{source.name} has {quoted(repeated)} twice in one object, and only the last was read."
    return documents[0] if len(documents) == 1 else documents, remarks, [twice] if repeated else []


def _depth(content: bytes) -> int:
    """Counted before parsing, since the parser calls itself for each level."""
    brackets = np.frombuffer(_STRING.sub(b"", content).translate(None, _NOT_BRACKETS), np.uint8)
    opens = (brackets == ord("[")) | (brackets == ord("{"))
    return int(np.cumsum(np.where(opens, np.int8(1), np.int8(-1)), dtype=np.int32).max(initial=0))
