"""A workbook on standard input to its sheets as JSON lines on standard output.

It runs as a process of its own: on a damaged or vast workbook the library can abort, which must not take
the dashboard with it. So it imports nothing from the package.
"""

import contextlib
import datetime
import io
import json
import sys
import zipfile
from collections.abc import Sequence
from typing import Any

MOST_MEMORY = 3 * 1024**3


def elapsed_text(day: datetime.date) -> str:
    """A duration of a day or more, shown as h:mm, comes as a date just after the start of the calendar."""
    moment = day if isinstance(day, datetime.datetime) else datetime.datetime.combine(day, datetime.time())
    if moment.date() == datetime.date(1900, 2, 28):
        return "59 or 60 days"  # Excel counts a 29 February 1900, and the library gives both as the 28th
    if moment.year == 1904:
        start = datetime.datetime(1904, 1, 1)
    else:
        start = datetime.datetime(1899, 12, 31 if moment < datetime.datetime(1900, 3, 1) else 30)
    return clock_text(moment - start)


def clock_text(span: datetime.timedelta) -> str:
    minutes, rest = divmod(span, datetime.timedelta(minutes=1))
    fraction = f".{rest.microseconds:06}" if rest.microseconds else ""
    return f"{minutes // 60}:{minutes % 60:02}:{rest.seconds:02}{fraction}"


def sheet_text(rows: Sequence[Sequence[object]]) -> list[list[str]]:
    text = [[cell_text(cell) for cell in row] for row in rows]
    dates = [
        (line, place, cell)
        for line, row in enumerate(rows)
        for place, cell in enumerate(row)
        if isinstance(cell, datetime.date) and cell.year < 1950
    ]
    historical = {place for _, place, day in dates if day.year > 1904}
    for line, place, day in dates:
        if place not in historical:
            text[line][place] = elapsed_text(day)
    return text


def cell_text(cell: object) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else repr(cell)
    if isinstance(cell, datetime.timedelta):
        return f"{cell.total_seconds()} s"
    return str(cell)


def without_formats(content: bytes) -> io.BytesIO | None:
    """A copy in which times are plain numbers of days, if the workbook keeps its formats apart."""
    if not content.startswith(b"PK"):
        return None
    archive, copy = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    parts = [x for x in archive.namelist() if x.casefold() not in ("xl/styles.xml", "xl/styles.bin")]
    if len(parts) == len(archive.namelist()):
        return None
    with zipfile.ZipFile(copy, "w") as plain:
        for name in parts:
            plain.writestr(name, archive.read(name))
    copy.seek(0)
    return copy


def restore_signs(rows: list[list[Any]], numbers: list[list[Any]]) -> None:
    """The library gives −6 hours, shown as h:mm, as 18:00."""
    for row, plain in zip(rows, numbers, strict=True):
        for place, (cell, days) in enumerate(zip(row, plain, strict=True)):
            if isinstance(cell, datetime.time) and isinstance(days, int | float) and days < 0:
                row[place] = "-" + clock_text(datetime.timedelta(milliseconds=round(-days * 86_400_000)))


def main(most_cells: int) -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if sys.platform == "linux":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    content = sys.stdin.buffer.read()
    workbook, plain = CalamineWorkbook.from_filelike(io.BytesIO(content)), None
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        cells = (sheet.end[0] + 1) * (sheet.end[1] + 1) if sheet.end else 0
        rows = sheet.to_python(skip_empty_area=False) if 0 < cells <= most_cells else []
        has_times = any(isinstance(cell, datetime.time) for row in rows for cell in row)
        if has_times and plain is None and (copy := without_formats(content)):
            plain = CalamineWorkbook.from_filelike(copy)
        if has_times and plain is not None:
            restore_signs(rows, plain.get_sheet_by_name(about.name).to_python(skip_empty_area=False))
        text = sheet_text(rows)
        print(json.dumps([about.name, about.visible != SheetVisibleEnum.Visible, cells, text, has_times]))


if __name__ == "__main__":
    main(int(sys.argv[1]))
