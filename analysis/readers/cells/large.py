"""A quick way through large, regular text tables, which never holds their cells as text.

Any irregularity gives None, and the file then takes the general way, which can say what is wrong and where.
"""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np
import pandas as pd
import pyarrow as pa

from ..files import limits
from ..read_options import ReadOptions
from .delimited import HEAD_LINES, Text, arrow_table, blank_as_null
from .grid import Grid
from .header import find_header
from .table import Table, table_under

_PIECE, _PROBES = 6 << 20, 200
_NUMBER = re.compile(r"-?\d{1,15}(\.\d+)?([eE][-+]?\d+)?|NA|NaN|nan|")
_LABELS = pa.dictionary(pa.int32(), pa.string())


def large_table(text: Text, top: Grid, options: ReadOptions) -> Table | None:
    """`top` is the first lines of the text."""
    if (
        options.cell_range
        or options.transpose
        or options.decimal == ","
        or (options.header_row or 0) > HEAD_LINES / 2
    ):
        return None
    header = find_header(top, options.header_row)
    if not header.names or header.body >= len(top):
        return None
    first_line = int(top.lines[header.body])
    start = sum(map(len, islice(io.BytesIO(text.content), first_line - 1)))
    types = _types(text, start, len(header.names))
    if types is None or (columns := _columns(text, start, types)) is None:
        return None
    body = replace(top, columns=columns, lines=pd.RangeIndex(first_line, first_line + len(columns[0])))
    return table_under(header, top, body, options, list(top.remarks))


def _types(text: Text, start: int, width: int) -> list[pa.DataType] | None:
    """Judged on pairs of lines from all through the file."""
    stream, lines = io.BytesIO(text.content), []
    for offset in np.linspace(start, len(text.content), _PROBES, endpoint=False).astype(int).tolist():
        stream.seek(offset)
        lines += [line.decode(errors="replace").rstrip("\r\n") for line in islice(stream, 1, 3)]
    if any("\r" in line for line in lines):
        return None
    rows = [next(csv.reader([line], delimiter=text.delimiter), []) for line in lines]
    if (
        not rows
        or any(len(row) != width for row in rows)
        or any(re.search(r"\d,\d", x) for row in rows for x in row)
    ):
        return None
    types = []
    for cells in zip(*rows, strict=True):
        # Labels repeat from line to line, or come from a short list.
        fleeting = {
            cell for pair in zip(cells[::2], cells[1::2], strict=False) if pair[0] != pair[1] for cell in pair
        }
        if len(fleeting) < len(cells) / 8:
            types.append(_LABELS)
        else:
            types.append(pa.float64() if all(map(_NUMBER.fullmatch, cells)) else pa.string())
    return types


def _pieces(content: bytes, start: int) -> Iterator[pa.Buffer]:
    while start < len(content):
        end = content.find(b"\n", start + _PIECE) + 1 or len(content)
        yield pa.py_buffer(content)[start:end]
        start = end


def _columns(text: Text, start: int, types: list[pa.DataType]) -> list[pa.ChunkedArray] | None:
    rows = text.content.count(b"\n", start) + (not text.content.endswith(b"\n"))
    limits.check_count(text.name, rows * len(types), limits.MOST_CELLS, "cells")
    # Filling arrays piece by piece avoids holding each column twice.
    filled = {
        i: np.empty(rows, np.int16 if x == _LABELS else float)
        for i, x in enumerate(types)
        if x != pa.string()
    }
    names: dict[int, dict[str, int]] = {i: {} for i, x in enumerate(types) if x == _LABELS}
    strings: dict[int, list[pa.Array]] = {i: [] for i in range(len(types)) if i not in filled}
    done = 0
    for piece in _pieces(text.content, start):
        table = arrow_table(piece, text.delimiter, types)
        if table is None or done + len(table) > rows:
            return None
        for place, column in enumerate(table.columns):
            if place in strings:
                strings[place] += map(blank_as_null, column.chunks)
                continue
            parts = [_codes(x, names[place]) if place in names else x.to_numpy(False) for x in column.chunks]
            if len(names.get(place, ())) > np.iinfo(np.int16).max:
                filled[place] = filled[place].astype(np.int32, copy=False)
            np.concatenate(parts, out=filled[place][done : done + len(table)])
        done += len(table)
    if done < rows or any(np.isinf(filled[place]).any() for place in filled.keys() - names.keys()):
        return None
    columns = {place: pa.chunked_array(chunks, pa.string()) for place, chunks in strings.items()}
    for place, values in filled.items():
        columns[place] = pa.chunked_array(
            [_labels(values, names[place]) if place in names else pa.array(values, from_pandas=True)]
        )
    return [columns[place] for place in range(len(types))]


def _codes(chunk: pa.DictionaryArray, names: dict[str, int]) -> np.ndarray:
    """Places among the names of the whole column; −1 is an empty cell."""
    places = [names.setdefault(name, len(names)) if name else -1 for name in chunk.dictionary.to_pylist()]
    return np.array(places, np.int32)[chunk.indices.to_numpy()]


def _labels(codes: np.ndarray, names: dict[str, int]) -> pa.Array:
    dictionary = pa.array(list(names), pa.string())
    if codes.min() < 0:
        return dictionary.take(pa.array(codes, mask=codes < 0))
    return pa.DictionaryArray.from_arrays(codes, dictionary)
