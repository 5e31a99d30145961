"""One column of a table, readable as numbers or as labels. Each reading is made once, when first wanted."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .numbers import Parsed, decimal_marks, parse, sample_of
from .words import is_, tidy, without_unit, words

_WHOLE = re.compile(r"[+-]?\d{1,18}([.,]0+)?")


@dataclass(frozen=True)
class Dialect:
    """How a table writes its numbers and dates."""

    decimal: str | None = None
    forced: bool = False  # the analyst chose the decimal mark
    typed: bool = False
    day_first: bool | None = None


@dataclass(frozen=True, eq=False)
class Labels:
    codes: np.ndarray  # each row's place in `names`
    names: list[str]  # in order of first appearance; "" is an empty cell


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    cells: pa.ChunkedArray  # text or, from a large file, floats or one chunk of encoded labels
    file: str
    dialect: Dialect = Dialect()
    named: bool = True
    stated_unit: str = ""  # from a row of units
    aside: bool = False  # a calculation beside the table
    spellings: Mapping[str, str] = field(default_factory=dict)  # labels that count as others

    def is_(self, pattern: re.Pattern[str]) -> bool:
        return self.named and is_(pattern, self.name)

    def mentions(self, pattern: re.Pattern[str]) -> bool:
        return self.named and bool(pattern.search(words(self.name)))

    @property
    def _encoded(self) -> bool:
        return bool(pa.types.is_dictionary(self.cells.type))

    @property
    def text(self) -> pa.ChunkedArray:
        return self.cells.cast(pa.string())

    def changes(self) -> np.ndarray:
        """Whether each row differs from the one before."""
        cells = self.values if self.numeric and not self._encoded else self.labels.codes
        return cells[1:] != cells[:-1]

    @cached_property
    def sample(self) -> list[str]:
        return sample_of(self.cells)

    @cached_property
    def parsed(self) -> Parsed:
        dialect, marks = self.dialect, decimal_marks(self.sample)
        decimal = dialect.decimal if dialect.forced or not marks else marks.most_common(1)[0][0]
        where = f"{self.file}, column “{self.name}”"
        parsed = parse(
            self.cells, self.sample, where, decimal=decimal, typed=dialect.typed, day_first=dialect.day_first
        )
        if parsed.unit != "%":
            return parsed
        if re.search(r"%|percent|pct", f"{self.name} {self.stated_unit}", re.IGNORECASE):
            return replace(parsed, numbers=parsed.numbers * 100, remark="")
        return replace(parsed, unit="")

    @property
    def values(self) -> np.ndarray:
        return self.parsed.values

    @property
    def numeric(self) -> bool:
        return self.parsed.content == "number"

    @cached_property
    def whole(self) -> bool:
        """Whether the cells are whole numbers, judged on a sample."""
        return sum(bool(_WHOLE.fullmatch(cell)) for cell in self.sample) > 0.6 * len(self.sample)

    @property
    def unit(self) -> str:
        return self.parsed.unit or self.stated_unit or without_unit(self.name)[1]

    @cached_property
    def labels(self) -> Labels:
        encoded = self.cells if self._encoded else pc.dictionary_encode(self.text.fill_null(""))
        written = [tidy(name) for name in encoded.chunks[-1].dictionary.to_pylist()] if len(encoded) else []
        kept = [self.spellings.get(name, name) for name in written]
        places = {name: place for place, name in enumerate(dict.fromkeys(kept))}
        parts = [chunk.indices.to_numpy() for chunk in encoded.chunks]
        codes = parts[0] if len(parts) == 1 else np.concatenate([np.empty(0, np.int32), *parts])
        if len(places) < len(written):
            codes = np.array([places[name] for name in kept], np.int32)[codes]
        return Labels(codes, list(places))

    def cell(self, row: int) -> str:
        return tidy(self.cells[int(row) : int(row) + 1].cast(pa.string())[0].as_py() or "")

    def rows(self, keep: np.ndarray) -> "Column":
        return replace(self, cells=(self.text if self._encoded else self.cells).filter(pa.array(keep)))


def label_of(text: str) -> int | str:
    """Replications written 3, 03 and 3.0 are the same one."""
    return int(re.split("[.,]", text)[0]) if _WHOLE.fullmatch(text) else text


def joint_codes(codes: list[np.ndarray], rows: int) -> np.ndarray:
    """One code for each combination. The codes need not be consecutive."""
    if not codes:
        return np.zeros(rows, np.int32)
    joint = codes[0]
    for more in codes[1:]:
        size = int(more.max(initial=0)) + 1
        if (int(joint.max(initial=0)) + 1) * size >= 2**31:
            joint = np.unique(joint, return_inverse=True)[1].astype(np.int64)
        joint = joint * np.int32(size)  # also widens the short codes of a large file
        joint += more
    return joint


def block_starts(codes: np.ndarray) -> np.ndarray:
    """The rows at which the code changes, and row 0."""
    return np.append(0, np.flatnonzero(codes[1:] != codes[:-1]) + 1)


def distinct(codes: np.ndarray) -> int:
    return len(np.unique(codes[block_starts(codes)])) if len(codes) else 0
