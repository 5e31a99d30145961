"""Parquet files."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..files import limits
from ..files.sources import Source
from .grid import Grid

_TICKS_A_SECOND = {"s": 1.0, "ms": 1e3, "us": 1e6, "ns": 1e9}


def is_parquet(source: Source) -> bool:
    return source.content.startswith(b"PAR1")


def parquet_grid(source: Source) -> Grid:
    from pyarrow import parquet

    try:
        file = parquet.ParquetFile(pa.BufferReader(source.content))
        about = file.metadata
        limits.check_count(source.name, about.num_rows * about.num_columns, limits.MOST_CELLS, "cells")
        size = sum(about.row_group(group).total_byte_size for group in range(about.num_row_groups))
        limits.check_size(source.name, size, limits.MOST_UNPACKED_BYTES, unpacked=True)
        table = file.read()
        table.validate(full=True)
        names = ["" if name.startswith("__index_level") else name for name in table.column_names]
        columns = [
            pa.chunked_array([pa.array([name or None], pa.string()), *_as_text(column).chunks])
            for name, column in zip(names, table.columns, strict=True)
        ]
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise source.damaged(f"it cannot be read as Parquet ({str(error)[:80].strip()})") from None
    return Grid(source.name, columns, np.arange(1, len(table) + 2, dtype=np.int32), typed=True)


def _as_text(column: pa.ChunkedArray) -> pa.ChunkedArray:
    if pa.types.is_nested(column.type):
        return pa.chunked_array([pa.repeat("a list", len(column))])
    if pa.types.is_duration(column.type):
        ticks = column.cast(pa.int64()).cast(pa.float64(), safe=False)
        seconds = pc.divide(ticks, _TICKS_A_SECOND[column.type.unit])
        return pc.binary_join_element_wise(seconds.cast(pa.string()), "s", " ")
    if pa.types.is_floating(column.type):
        column = column.cast(pa.float64())
    return column.cast(pa.string())
