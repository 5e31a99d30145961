"""A workbook on standard input to its sheets as JSON lines on standard output.

It runs as a process of its own: on a damaged or vast workbook the library can abort, which must not take
the dashboard with it. So it imports nothing from the package.
"""

import contextlib
import datetime
import io
import json
import sys

MOST_MEMORY = 3 * 1024**3


def cell_text(cell: object) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else repr(cell)
    if isinstance(cell, datetime.timedelta):
        return f"{cell.total_seconds()} s"
    return str(cell)


def main(most_cells: int) -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if sys.platform == "linux":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        cells = (sheet.end[0] + 1) * (sheet.end[1] + 1) if sheet.end else 0
        rows = sheet.to_python(skip_empty_area=False) if 0 < cells <= most_cells else []
        text = [[cell_text(cell) for cell in row] for row in rows]
        print(json.dumps([about.name, about.visible != SheetVisibleEnum.Visible, cells, text]))


if __name__ == "__main__":
    main(int(sys.argv[1]))
