"""The columns of a CSV-S table: the run, its iteration variables, the repetition, then results."""

from dataclasses import dataclass

from ....messages import InputError
from ...cells.numbers import looks_numeric
from .runs import RUN_ID

_STATISTICS = ["count", "sumweights", "mean", "stddev", "min", "max"]
# What follows the module and the name, by the row type that a table without a header starts with.
_BEFORE_ROW_TYPE = {"TIME": [], "bins": _STATISTICS, "binedges": [*_STATISTICS, "underflows", "overflows"]}


@dataclass(frozen=True)
class Header:
    variables: list[str]
    keys: list[str]  # "module" and "name", unless the rest are headed by them, as version 5 can group scalars
    rest: list[str]

    @property
    def width(self) -> int:
        return 2 + len(self.variables) + len(self.keys) + len(self.rest)

    @property
    def holds_scalars(self) -> bool:
        return len(self.keys) < 2 or (len(self.rest) == 1 and self.rest != ["rowtype"])


def header_of(cells: list[str]) -> Header | None:
    if cells[0] != "run" or "repetition" not in cells:
        return None
    end = len(cells) - cells[::-1].index("repetition")
    rest = cells[end:]
    keys: list[str] = []
    for key in ("module", "name"):
        if rest and rest[0].casefold() == key:
            keys.append(key)
            rest = rest[1:]
    while rest and not rest[-1]:
        rest = rest[:-1]
    if len(keys) == 2:
        # Version 5 leaves the column of values unnamed.
        rest = [name for name in rest if name != "data..."] or ["value"]
        known = len(rest) == 1 or "mean" in rest or "rowtype" in rest
    else:
        known = bool(rest) and (bool(keys) or all(" " in name for name in rest))
    return Header(cells[1 : end - 1], keys, rest) if known else None


def implied_header(source: str, cells: list[str]) -> Header:
    """From the first row of a table that was exported with columnNames off."""
    cells = cells[: max(place for place, cell in enumerate(cells) if cell) + 1]
    endings = [(len(cells), ["value"]), (len(cells), _STATISTICS)]
    endings[:0] = [(cells.index(x) + 1, [*y, "rowtype"]) for x, y in _BEFORE_ROW_TYPE.items() if x in cells]
    for end, rest in endings:
        module = end - len(rest) - 2
        if module < 2 or not RUN_ID.fullmatch(cells[0]) or not cells[module - 1].isdecimal():
            continue
        if not any(looks_numeric(x) or x in ("", "NaN", "Inf", "-Inf") for x in cells[module : module + 2]):
            return Header([f"variable {n}" for n in range(1, module - 1)], ["module", "name"], rest)
    raise InputError(
        f"{source} has an OMNeT++ table with no header that says what its columns hold. Export it again with "
        "the header row (columnNames=true), or load the .sca and .vec files."
    )
