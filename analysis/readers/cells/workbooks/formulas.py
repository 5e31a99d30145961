"""Formulas in an .xlsx that no spreadsheet has calculated. Scripts save them with no result, or with 0."""

import io
import posixpath
import re
import zipfile
from dataclasses import dataclass

from ...files.archives import ZIP, ZIP_FAULTS, stated_bytes
from ...files.sources import Source
from ..grid import position_of
from ..xml_stream import walk

_ANY_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_NO_RESULT = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f\b[^<>]*/>)\s*+(?!<(?:\w+:)?(?:v>[^<]|is>))")
_ADDRESS = re.compile(r"([A-Z]{1,3})([0-9]{1,7})")


@dataclass(slots=True)
class _Formula:
    row: int
    column: int
    is_text: bool
    result: str = ""


@dataclass(frozen=True)
class Unsaved:
    cells: list[tuple[int, int]]  # row and column, from 0
    doubtful: list[int]  # columns whose zeros may be real


def unsaved_results(source: Source) -> dict[str, Unsaved]:
    """By the name of the sheet."""
    if not source.content.startswith(ZIP):
        return {}
    try:
        archive = zipfile.ZipFile(io.BytesIO(source.content))
        if "xl/workbook.xml" not in archive.namelist():
            return {}
        parts, to_calculate = _sheet_parts(source, archive)
        found = {}
        for name, path in parts.items():
            part = _part(source, archive, path)
            if (_ANY_FORMULA if to_calculate else _NO_RESULT).search(part.content):
                found[name] = _formulas(part)
    except (*ZIP_FAULTS, KeyError):
        raise source.damaged("its formulas cannot be checked") from None
    # Some programs ask for recalculation and save real results too. One such result shows it.
    placeholders = to_calculate and all(x.result in ("", "0") for sheet in found.values() for x in sheet)
    return {name: _unsaved(sheet, placeholders, to_calculate) for name, sheet in found.items()}


def _unsaved(formulas: list[_Formula], placeholders: bool, to_calculate: bool) -> Unsaved:
    cells = [(x.row, x.column) for x in formulas if placeholders or not (x.result or x.is_text)]
    zeros = {x.column for x in formulas if x.result == "0"} - {x.column for x in formulas if x.result != "0"}
    return Unsaved(cells, sorted(zeros) if to_calculate and not placeholders else [])


def _part(source: Source, archive: zipfile.ZipFile, path: str) -> Source:
    return Source(source.name, stated_bytes(archive.open(path), archive.getinfo(path).file_size))


def _sheet_parts(source: Source, archive: zipfile.ZipFile) -> tuple[dict[str, str], bool]:
    """Where each sheet is in the archive, and whether the workbook asks to be calculated on opening."""
    elements: list[tuple[str, dict[str, str]]] = []
    for path in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels"):
        walk(_part(source, archive, path), lambda tags, attributes: elements.append((tags[-1], attributes)))
    targets = {x["Id"]: x["Target"] for tag, x in elements if tag == "Relationship"}
    paths = {
        x["name"]: posixpath.normpath(posixpath.join("/xl", targets.get(value, ""))).lstrip("/")
        for tag, x in elements
        for key, value in x.items()
        if tag == "sheet" and key.endswith(":id")
    }
    members = {name.casefold(): name for name in archive.namelist()}
    parts = {name: members[path.casefold()] for name, path in paths.items() if path.casefold() in members}
    return parts, any(tag == "calcPr" and x.get("fullCalcOnLoad") in ("1", "true") for tag, x in elements)


def _formulas(part: Source) -> list[_Formula]:
    found: list[_Formula] = []
    cell = _Formula(-1, -1, is_text=False)

    def opened(tags: list[str], attributes: dict[str, str]) -> None:
        nonlocal cell
        # An address may be left out, and is then the next one.
        if tags[-2:] == ["sheetData", "row"]:
            number = attributes.get("r", "")
            cell = _Formula(int(number) - 1 if number.isdecimal() else cell.row + 1, -1, is_text=False)
        elif tags[-2:] == ["row", "c"]:
            at = _ADDRESS.fullmatch(attributes.get("r", ""))
            row, column = (int(at[2]) - 1, position_of(at[1])) if at else (cell.row, cell.column + 1)
            cell = _Formula(row, column, attributes.get("t") in ("str", "inlineStr"))
        elif tags[-2:] == ["c", "f"] and cell.row >= 0:
            found.append(cell)

    def text(tags: list[str], written: str) -> None:
        if tags[-1] in ("v", "t"):
            cell.result += written.strip()

    walk(part, opened, text=text)
    return found
