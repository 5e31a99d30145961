"""The ways in which pandas and others write a table as JSON, turned into lists of records or of values."""

import re
from typing import Any

from ....messages import InputError
from ...files import limits
from . import shapes as shapes

_INDEX_PAIR = re.compile(
    r"""[(\[]['"]?([^,]*?)['"]?, ?(\d+)[)\]]"""
)  # ('fast', 3), of an index of two levels


def simplified(node: Any, file: str) -> Any:
    if isinstance(node, list):
        return _under_header(node, file)
    if not isinstance(node, dict) or not node:
        return node
    if isinstance(node.get("data"), list) and shapes.is_series(node.get("columns", node.get("index"))):
        return _split(node, file)
    if all(_is_column(x) for x in node.values()) and not shapes.are_numbered(node):
        return _by_column(node, file)
    if _are_pairs(node) and all(isinstance(x, dict) for x in node.values()):
        return [_labels(key) | record for key, record in node.items()]
    return node


def _under_header(rows: list[Any], file: str) -> list[Any]:
    if len(rows) < 2 or not all(map(shapes.is_series, rows)) or not rows[0]:
        return rows
    headed = all(map(shapes.is_text, rows[0])) and not all(map(shapes.is_text, rows[1]))
    return _records(rows[0], rows[1:], file) if headed else rows


def _records(names: list[Any], rows: list[Any], file: str) -> list[Any]:
    if len(set(names)) < len(names) or any(not isinstance(x, list) or len(x) != len(names) for x in rows):
        raise InputError(
            f"{file} has rows that do not match the names of its columns. Export it with one value in each "
            "row for each column, and no name twice."
        )
    return [dict(zip(map(str, names), row, strict=True)) for row in rows]


def _split(node: dict[str, Any], file: str) -> Any:
    data, index = node["data"], node.get("index")
    if "columns" in node:
        records = _records(node["columns"], data, file)
    else:
        records = [{str(node.get("name") or "value"): value} for value in data]
    if isinstance(index, list) and len(index) == len(records):
        keys = [f"({', '.join(map(str, x))})" if isinstance(x, list) else str(x) for x in index]
        if _are_pairs(keys):
            records = [_labels(key) | record for key, record in zip(keys, records, strict=True)]
        elif not shapes.count_from(0, keys):
            name = _index_name(keys, list(shapes.fields_of(records)))
            records = [{name: key} | record for key, record in zip(keys, records, strict=True)]
    rest = {key: x for key, x in node.items() if key not in ("columns", "index", "data", "name")}
    return {**rest, "data": records} if rest else records


def _are_pairs(keys: Any) -> bool:
    return bool(keys) and all(map(_INDEX_PAIR.fullmatch, keys))


def _labels(key: str) -> dict[str, str]:
    match = _INDEX_PAIR.fullmatch(key)
    return {"scenario": match[1], "replication": match[2]} if match else {}


def _is_column(node: Any) -> bool:
    keyed = isinstance(node, dict) and (shapes.are_numbered(node) or _are_pairs(node))
    return keyed and all(map(shapes.is_plain, node.values()))


def _index_name(keys: list[str], names: list[str]) -> str:
    if not shapes.are_numbered(keys):
        return "label"
    return "index" if any(map(shapes.names_role, names)) else "replication"


def _by_column(node: dict[str, dict[str, Any]], file: str) -> Any:
    keys = list(dict.fromkeys(key for column in node.values() for key in column))
    limits.check_count(file, len(keys) * len(node), limits.MOST_JSON_CELLS, "cells")
    if _are_pairs(keys):
        return [_labels(key) | {name: x.get(key) for name, x in node.items()} for key in keys]
    columns = {name: [column.get(key) for key in keys] for name, column in node.items()}
    name = _index_name(keys, list(node))
    return columns if name == "index" or shapes.count_from(0, keys) else {name: keys} | columns
