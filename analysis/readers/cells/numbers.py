"""A column of text to numbers, however they were written."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Literal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...messages import InputError
from ...stats.inputs import Floats
from ..doubts import Doubt, Interpretation, Undecided
from . import times
from .words import MISSING

Content = Literal["number", "timestamp", "boolean", "text", "empty"]
_PLAIN = r"^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$"
_DRESSED = re.compile(
    r"(?P<sign>[+-]?)(?P<currency>[$€£¥])? ?(?P<digits>[+-]?(\d[\d.,' ]*|[.,]\d+)(?<![ '])([eE][+-]?\d+)?)"
    r" ?(?P<unit>\[[^\[\]]{1,12}\]|%|[$€£¥]|[^\W\d_]{1,9}(/[^\W\d_]{1,7})?\.?)?"
)
# Spreadsheets write a loss as ($300.00). A bare (3) is more often a label.
_ACCOUNTING = re.compile(r"(?=.*[$€£¥.,])([$€£¥])? ?\(([$€£¥]?\d[\d.,]*)\)")
_MARGIN = re.compile(
    r"\(?(?P<centre>[^()±]*?\d[^()±]*?) ?\(?(?:±|\+/-|\+-) ?"
    r"[$€£¥]?(?:[\d.,]*\d(?:[eE][+-]?\d+)?|(?i:nan|inf))"
    r"(?:\)(?P<power>[eE][+-]?\d+)?)? ?(?P<unit>[^\d()]{0,18})\)?"
)
_NUMPY = re.compile(r"np\.(?:float|int)\d\d\((.+)\)")  # as repr writes them
_INFINITE = re.compile(r"[+-]?(inf|infinity|∞)", re.IGNORECASE)
_BOOLEANS = {"true": 1.0, "false": 0.0, "yes": 1.0, "no": 0.0}
_SAMPLE = 400
_Read = Callable[[list[str]], tuple[Floats, str, str]]  # distinct cells to values, a unit and a remark


@dataclass(frozen=True, eq=False)
class Parsed:
    content: Content
    numbers: Floats  # NaN where the cell is empty or unreadable
    unreadable: np.ndarray = field(default_factory=lambda: np.empty(0, np.intp))  # rows
    unit: str = ""
    remark: str = ""
    codes: np.ndarray | None = None  # if `numbers` has each distinct cell once: each row's place in it

    @cached_property
    def values(self) -> Floats:
        return self.numbers if self.codes is None else self.numbers[self.codes]


def _folded(cell: str) -> str:
    cell = cell.strip()
    if cell.startswith("np.") and (match := _NUMPY.fullmatch(cell)):
        cell = match[1]
    if cell.endswith(")") and (match := _ACCOUNTING.fullmatch(cell)):
        cell = f"-{match[1] or ''}{match[2]}"
    if cell.isascii():
        return cell
    return unicodedata.normalize("NFKC", cell).replace("−", "-").replace("’", "'").strip("\ufeff\u200b ")


def _centre(cell: str) -> str:
    """Of 3.6 ± 0.4 min, 3.6 min."""
    match = _MARGIN.fullmatch(cell) if len(cell) < 60 and ("±" in cell or "+" in cell) else None
    if not match or not (centre := _DRESSED.fullmatch(match["centre"])):
        return cell
    # In 45 ± 2%, the margin alone may be the percentage.
    shared = "" if centre["unit"] or match["unit"] == "%" else match["unit"]
    return f"{match['centre']}{match['power'] or ''} {shared}".strip()


def has_margin(cell: str) -> bool:
    return _centre(cell) != cell


def _is_bare(cell: str) -> bool:
    """Most cells are, and this costs a fraction of the full look."""
    return len(cell) < 60 and cell.isascii() and cell.replace(".", "", 1).isdecimal() and cell[-1] != "."


def looks_numeric(cell: str) -> bool:
    if _is_bare(cell):
        return True
    cell = _centre(_folded(cell))
    return len(cell) < 60 and bool(
        _DRESSED.fullmatch(cell) or times.seconds(cell) is not None or times.is_timestamp(cell)
    )


def sample_of(cells: pa.ChunkedArray) -> list[str]:
    """Filled cells from all along a column."""
    filled = cells.drop_null() if cells.null_count else cells
    if len(filled) <= _SAMPLE:
        return [_folded(cell) for cell in filled.cast(pa.string()).to_pylist()]
    starts = np.linspace(0, len(filled) - 20, _SAMPLE // 20).astype(int)
    return [
        _folded(cell) for start in starts for cell in filled.slice(start, 20).cast(pa.string()).to_pylist()
    ]


def decimal_marks(sample: list[str]) -> Counter[str]:
    """How many cells can only be read with a decimal point, and how many only with a decimal comma."""
    marks: Counter[str] = Counter()
    for cell in map(_centre, {cell for cell in sample if "." in cell or "," in cell}):
        match = _DRESSED.fullmatch(cell) if len(cell) < 60 and ("." in cell or "," in cell) else None
        if match:
            fitting = [mark for mark in ".," if _number(match["digits"], mark) is not None]
            marks.update(fitting if len(fitting) == 1 else [])
    return marks


def may_be_thousands(sample: list[str]) -> bool:
    """Whether cells such as 950 and 1.200 would be of one size if the point separated thousands."""
    pointed = [cell for cell in sample if "." in cell]
    bare = [cell for cell in sample if cell.isdecimal()]
    return (
        bool(pointed and bare)
        and all(re.fullmatch(r"[1-9]\d?\.\d{3}", cell) for cell in pointed)
        and max(map(len, bare)) == 3
    )


def _number(digits: str, decimal: str) -> float | None:
    if decimal == ",":
        digits = digits.translate(str.maketrans(".,", ",."))
    if re.match(r"[+-]?([1-9]\d{0,2}([,' ]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})($|[.eE])", digits):
        digits = re.sub("[,' ]", "", digits)
    return float(digits) if re.match(_PLAIN, digits) else None


def parse(
    cells: pa.ChunkedArray,
    sample: list[str],
    where: str,
    *,
    decimal: str | None,
    typed: bool,
    day_first: bool | None,
) -> Parsed:
    """`decimal` is None when nothing in the table settles it."""
    if pa.types.is_floating(cells.type):
        return Parsed("number", cells.to_numpy())
    sample = [cell for cell in sample if cell.casefold() not in MISSING]
    read = partial(_parse, sample=sample, where=where, decimal=decimal, typed=typed, day_first=day_first)
    if not pa.types.is_dictionary(cells.type):
        return read(cells)
    distinct, codes = read(pa.chunked_array([cells.chunk(0).dictionary])), cells.chunk(0).indices.to_numpy()
    if distinct.content == "text":
        return distinct
    unreadable = (
        np.flatnonzero(np.isin(codes, distinct.unreadable))
        if len(distinct.unreadable)
        else distinct.unreadable
    )
    return replace(distinct, numbers=distinct.values, codes=codes, unreadable=unreadable)


def _parse(
    cells: pa.ChunkedArray,
    *,
    sample: list[str],
    where: str,
    decimal: str | None,
    typed: bool,
    day_first: bool | None,
) -> Parsed:
    if sample and all(cell.casefold() in _BOOLEANS for cell in sample):
        return _by_distinct_cell(cells, "boolean", _booleans)
    if sum(bool(looks_numeric(cell) or _INFINITE.fullmatch(cell)) for cell in sample) < len(sample) / 2:
        return Parsed("text", np.empty(0))
    if sample and sum(not _is_bare(x) and times.is_timestamp(x) for x in sample[:40]) > len(sample[:40]) / 2:
        return _by_distinct_cell(
            cells, "timestamp", lambda x: (times.timestamps(x, where, day_first), "s", "")
        )
    quick = _plain(cells, "." if typed else decimal or ".")
    parsed = (
        _by_distinct_cell(cells, "number", lambda distinct: _dressed(distinct, where, decimal, typed))
        if quick is None
        else Parsed("number", quick)
    )
    if not sample and not len(parsed.unreadable) and np.isnan(parsed.values).all():
        return Parsed("empty", parsed.values)
    return parsed


def _plain(cells: pa.ChunkedArray, decimal: str) -> Floats | None:
    """The quick way, when every cell is a bare, finite number or empty."""
    values, start = np.empty(len(cells)), 0
    for chunk in cells.chunks:
        if decimal == ",":
            if pc.any(pc.match_substring(chunk, ".")).as_py():
                return None
            chunk = pc.replace_substring(chunk, ",", ".")
        try:
            numbers = pc.cast(chunk, pa.float64())
        except pa.ArrowInvalid:
            chunk = pc.utf8_trim_whitespace(chunk)
            missing = pc.is_in(pc.utf8_lower(chunk), pa.array(sorted(MISSING)))
            try:
                numbers = pc.cast(pc.if_else(missing, None, chunk), pa.float64())
            except pa.ArrowInvalid:
                return None
        values[start : start + len(chunk)] = numbers.to_numpy(zero_copy_only=False)
        start += len(chunk)
    return None if np.isinf(values).any() else values


def _by_distinct_cell(cells: pa.ChunkedArray, content: Content, read: _Read) -> Parsed:
    encoded = pc.dictionary_encode(cells.fill_null("").combine_chunks())
    distinct = [_folded(cell) for cell in encoded.dictionary.to_pylist()]
    values, unit, remark = read(distinct)
    values[np.isinf(values)] = np.nan
    unreadable = np.isnan(values) & np.array([cell.casefold() not in MISSING for cell in distinct], bool)
    codes = encoded.indices.to_numpy()
    return Parsed(content, values[codes], np.flatnonzero(unreadable[codes]), unit, remark)


def _booleans(distinct: list[str]) -> tuple[Floats, str, str]:
    return np.array([_BOOLEANS.get(cell.casefold(), np.nan) for cell in distinct]), "", "counts 1 for true"


def _dressed(distinct: list[str], where: str, decimal: str | None, typed: bool) -> tuple[Floats, str, str]:
    """Numbers with separators, units or percent signs, and durations."""
    centres = [_centre(cell) for cell in distinct]
    values, unit, remark = _quantities(centres, where, decimal, typed)
    if centres != distinct:
        remark = ", and ".join(
            filter(None, (remark, "has margins (±), and only the number before each was read"))
        )
    return values, unit, remark


def _quantities(distinct: list[str], where: str, decimal: str | None, typed: bool) -> tuple[Floats, str, str]:
    if decimal is None:
        marks = decimal_marks([cell for cell in distinct if "," in cell or "." in cell][:100_000])
        decimal = marks.most_common(1)[0][0] if marks else None
    values, units = np.full(len(distinct), np.nan), [""] * len(distinct)
    plain = re.compile(_PLAIN).match if decimal != "," or typed else re.compile(r"[+-]?\d+").fullmatch
    for row, cell in enumerate(distinct):
        if plain(cell):
            values[row] = float(cell)
        elif len(cell) < 60 and (match := _DRESSED.fullmatch(cell)):
            if decimal is None and "," in match["digits"] and _number(match["digits"], ",") is not None:
                raise _mark_in_doubt(where, cell)
            number = _number(match["digits"], decimal or ".")
            values[row] = np.nan if number is None else -number if match["sign"] == "-" else number
            units[row] = (match["unit"] or match["currency"] or "").strip("[].")
        elif len(cell) < 60 and (seconds := times.seconds(cell)) is not None:
            values[row], units[row] = seconds, times.CLOCK_FACE
    return _in_one_unit(values, units)


def _mark_in_doubt(where: str, cell: str) -> InputError:
    interpretations = [
        Interpretation("A decimal mark", {"decimal": ","}),
        Interpretation("It separates thousands", {"decimal": "."}),
    ]
    return Undecided(
        f"{where}: “{cell}” could have a decimal comma or a thousands separator, and nothing else in the "
        "table says which. Set the decimal mark: “,” for a decimal comma, or else “.”.",
        Doubt(f"What is the comma in “{cell}”?", interpretations),
    )


def _in_one_unit(values: Floats, units: list[str]) -> tuple[Floats, str, str]:
    found = Counter(unit for unit in units if unit)
    if not found:
        return values, "", ""
    unit = found.most_common(1)[0][0]
    named = np.array(units)
    # A few cells with a tail among bare numbers, such as "12x", are slips and not units.
    if sum(found.values()) < np.isfinite(values).sum() / 2 and unit != "%" and times.length_of(unit) is None:
        values[named != ""] = np.nan
        return values, "", ""
    for other in found.keys() - {unit}:
        lengths = times.length_of(other), times.length_of(unit)
        factor = lengths[0] / lengths[1] if lengths[0] and lengths[1] else np.nan
        values[named == other] *= 1 if other.casefold() == unit.casefold() else factor
    if unit == "%":
        values[named == "%"] /= 100
        return values, "%", "holds percentages, read as fractions (50% is 0.5)"
    if unit == times.CLOCK_FACE:
        return values, "s", "holds durations, read in seconds (1:30 is 90, and 1:30:00 is 5,400)"
    return values, unit, f"has mixed units, converted to {unit}" if len(found) > 1 else ""
