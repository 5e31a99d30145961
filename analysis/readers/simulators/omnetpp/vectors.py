"""OMNeT++'s CSV-S export of vertical vectors: a time and a value column for each, under one heading."""

import re
from array import array
from collections.abc import Iterable

from ..values import timed_trace
from .runs import OmnetFile, Row, variables_in

_HEADING = re.compile(
    r"(?P<name>.+?) (?P<module>\S+) \((?P<variables>.*?),? ?#(?P<repetition>\d+) - (?P<run>.+)\)"
)


def is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and bool(_HEADING.fullmatch(cells[0][:2000]))


def parse(header: list[str], rows: Iterable[Row], file: OmnetFile) -> None:
    source = file.reading.source
    headings = {place: _HEADING.fullmatch(header[place][:2000]) for place in range(0, len(header), 2)}
    records = {place: (array("d"), array("d")) for place, heading in headings.items() if heading}
    for line, cells in rows:
        for place, (times, values) in records.items():
            time, value, *_ = *cells[place : place + 2], "", ""
            if time or value:
                times.append(file.numbers(time, line))
                values.append(file.numbers(value, line))
    for place, heading in headings.items():
        if heading:
            run = file.run(heading["run"], heading["repetition"], variables_in(heading["variables"]))
            measure = f"{heading['module']} {heading['name']}"
            file.add_trace(run, measure, timed_trace(source, *records[place]))
        elif any(header[place : place + 2]):
            title = header[place][:60]
            file.reading.warnings.append(
                f"{source}: left out the columns under “{title}”, which names no vector."
            )
