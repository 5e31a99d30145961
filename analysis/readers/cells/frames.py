"""A pandas frame as a Parquet file in memory, so that it is read exactly as a file would be."""

import io
from dataclasses import dataclass

import pandas as pd
import pyarrow as pa

from ...messages import InputError
from ..files.sources import Source


@dataclass(frozen=True, eq=False)
class _Frame(Source):
    @property
    def stem(self) -> str:
        return self.name


def frame_source(frame: pd.DataFrame, name: str) -> Source:
    from pyarrow import parquet

    if isinstance(frame, pd.Series):
        frame = frame.to_frame("value" if frame.name is None else frame.name)
    if not isinstance(frame, pd.DataFrame):
        raise InputError(
            f"“{name}” is a {type(frame).__name__}. Give a pandas frame, or only the paths of files."
        )
    if frame.empty:
        raise InputError(f"The frame “{name}” is empty. Give one with a row for each run or observation.")
    index = frame.index
    # An index that only counts the rows says nothing; one that has a name or starts again does.
    telling = any(index.names) or not (index.is_unique and pd.api.types.is_integer_dtype(index))
    levels = [(index.names[i], index.get_level_values(i)) for i in range(index.nlevels * telling)]
    columns = [*levels, *frame.items()]
    names = [
        " ".join(filter(None, map(str, x))) if isinstance(x, tuple) else "" if x is None else str(x)
        for x, _ in columns
    ]
    content = io.BytesIO()
    parquet.write_table(pa.table([_array(cells) for _, cells in columns], names), content, compression=None)
    return _Frame(name, content.getvalue())


def _array(cells: pd.Series | pd.Index) -> pa.Array:
    plain = pd.api.types.is_numeric_dtype(cells) or cells.dtype.kind in "mM"
    try:
        return pa.array(cells if plain else cells.astype(object), from_pandas=True)
    except (pa.ArrowException, TypeError, ValueError, OverflowError):
        return pa.array(
            [None if gap else str(x) for x, gap in zip(cells, pd.isna(cells), strict=True)], pa.string()
        )
