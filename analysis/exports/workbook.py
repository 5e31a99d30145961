"""All of a report's tables, unrounded, one to a sheet."""

import io
import re
from numbers import Real

import xlsxwriter

from ..findings.brief.brief import brief_of
from ..findings.data.overview import overview, reading_notes, runs_table
from ..findings.estimate.averages import estimate_table
from ..findings.section import Table
from ..study.study import Study
from .contents import files_table, sections_of, settings_table

_MOST_COLUMNS = 16_384  # Excel's


def tables_of(study: Study) -> dict[str, Table]:
    brief = brief_of(study)
    said = {
        "Recommendation": f"{brief.headline} {brief.detail}",
        "Next step": brief.step,
        "It rests on": brief.basis,
    }
    notes = dict.fromkeys([*brief.cautions, *overview(study).cautions, *reading_notes(study)])
    tables = [
        Table("Brief", {"Heading": list(said), "Text": list(said.values())}),
        *filter(None, [brief.scorecard]),
        *(table for section in sections_of(study) for table in section.tables),
        Table("All measures", estimate_table(study, study.data.measures).columns),
        runs_table(study, every_measure=True),
        settings_table(study),
        files_table(study),
        Table("Notes", {"Note": list(notes)}),
    ]
    return {table.name: table for table in tables}


def workbook_bytes(study: Study) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for name, table in tables_of(study).items():
            sheet = book.add_worksheet(re.sub(r"[^\w ]", "", name)[:31])
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, min(len(table.columns), _MOST_COLUMNS) - 1, 20)
            if len(table.columns) > _MOST_COLUMNS:
                sheet.write_string(0, 0, "Too many columns for a sheet. Download this table as CSV.")
                continue
            # Only write_string keeps text such as =1+1 from becoming a formula or a link.
            for column, heading in enumerate(table.columns):
                sheet.write_string(0, column, heading, bold)
            for row, cells in enumerate(table.rows(), 1):
                for column, cell in enumerate(cells):
                    if isinstance(cell, Real):
                        sheet.write_number(row, column, cell)
                    elif cell is not None:
                        sheet.write_string(row, column, str(cell))
    return content.getvalue()
