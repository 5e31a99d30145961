"""The report: one HTML file that needs nothing else, and prints."""

import json
from dataclasses import replace
from pathlib import Path
from string import Template

from plotly.offline import get_plotlyjs
from plotly.utils import PlotlyJSONEncoder

from ..figures.base import CONFIG, Figure
from ..findings.brief.brief import METHOD, brief_of
from ..findings.data.overview import overview, reading_notes
from ..findings.section import Section
from ..study.study import Study
from .contents import files_table, sections_of, settings_table
from .html import brief_markup
from .html.markup import STYLE, finding_html, list_html, script_json, table_html, tag

_PAGE = Template(Path(__file__).with_name("report.html").read_text(encoding="utf-8"))
_MOST_ROWS, _WIDTH, _TALLEST = 30, 700, 760


class _Charts:
    def __init__(self) -> None:
        self.figures: list[Figure] = []

    def place(self, figure: Figure) -> str:
        layout = figure["layout"] | {"width": _WIDTH, "height": min(figure["layout"]["height"], _TALLEST)}
        self.figures.append({"data": figure["data"], "layout": layout})
        return f'<div class="chart" style="height: {layout["height"]}px"></div>'


def report_html(study: Study) -> str:
    brief, sections, charts = brief_of(study), sections_of(study), _Charts()
    parts = [
        f'<section id="brief">{tag("h1", brief.title)}{brief_markup.head_html(brief)}',
        charts.place(figure) if (figure := brief.figure) else "",
        f"{brief_markup.facts_html(brief)}{brief_markup.foot_html(brief)}</section>",
    ]
    said = set(brief.cautions)
    for section in sections:
        cautions = tuple(note for note in section.cautions if note not in said)
        tables = tuple(table for table in section.tables if not table.bulky and table.name not in said)
        parts.append(_section_html(replace(section, cautions=cautions, tables=tables), charts))
        said.update(cautions, (table.name for table in tables))
    methods = {"The brief": METHOD} | {section.title: section.method for section in sections}
    data = overview(study)
    parts += [
        "<h2>Methods</h2>"
        + "".join(
            f'<p class="method">{tag("b", name)}. {tag("span", text)}</p>' for name, text in methods.items()
        ),
        f'<div class="together"><h2>Settings</h2>{table_html(settings_table(study))}</div>',
        f"<h2>Data</h2>{tag('p', f'{data.finding} {data.detail}')}{list_html(data.cautions, 'cautions')}",
        list_html(reading_notes(study)),
        f'<div class="files">{table_html(files_table(study), len(study.sources))}</div>'
        if study.sources
        else "",
    ]
    return _PAGE.substitute(
        title=tag("title", brief.title),
        style=STYLE,
        body="\n".join(parts),
        plotly=get_plotlyjs(),
        figures=script_json(json.loads(json.dumps(charts.figures, cls=PlotlyJSONEncoder))),
        config=script_json(CONFIG),
    )


def _section_html(section: Section, charts: _Charts) -> str:
    first, *rest = [charts.place(figure) for figure in section.figures] or [""]
    words = tag("h2", section.title) + finding_html(section) + list_html(section.cautions, "cautions")
    opening = words + first + tag("p", section.caption, "caption")
    tables = "".join(table_html(table, _MOST_ROWS, "the workbook") for table in section.tables)
    return f'<section><div class="together">{opening}</div>{"".join(rest)}{tables}</section>'
