"""OMNeT++ scalar (.sca) and vector (.vec) files, which share one line format."""

import re
from array import array
from dataclasses import dataclass, field

from ...file_runs import Reading
from ...files.sources import Source
from ...read_options import ReadOptions
from ...tables.kinds import guess_kinds
from ..values import Numbers, timed_trace
from .runs import OmnetRun, note_attribute

_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*)"|(\S+)')


@dataclass
class _Vector:
    run: OmnetRun
    name: str
    columns: str
    times: "array[float]" = field(default_factory=lambda: array("d"))
    values: "array[float]" = field(default_factory=lambda: array("d"))


def recognises(source: Source) -> bool:
    return bool(re.match(r"version [23]\s+run \S", source.head))


def read(source: Source, options: ReadOptions) -> Reading:
    if not source.content.rstrip(b"\x00 ").endswith((b"\n", b"\r")):
        raise source.damaged("its last line is unfinished")
    parser = _Parser(Reading(source=source.name, format="OMNeT++ result file"))
    for number, line in source.lines(options.encoding):
        try:
            parser.take(line, number)
        except (IndexError, KeyError, ValueError):
            raise source.damaged(f"line {number:,} is not a whole OMNeT++ record") from None
    for vector in parser.vectors:
        vector.run.traces[vector.name] = timed_trace(source.name, vector.times, vector.values)
    for run in parser.runs:
        run.add_to(parser.reading)
    guess_kinds(parser.reading)
    return parser.numbers.report(parser.reading)


class _Parser:
    def __init__(self, reading: Reading) -> None:
        self.reading, self.numbers = reading, Numbers()
        self.runs: list[OmnetRun] = []
        self.vectors: list[_Vector] = []
        self._by_id: dict[str, _Vector] = {}
        self._subject: str | None = None  # what an attr line describes: a measure, an input (""), or the run

    def take(self, line: str, number: int) -> None:
        if line[:1].isdigit():
            key, *cells = line.split()
            vector = self._by_id[key]
            vector.times.append(float(cells[vector.columns.index("T")]))
            vector.values.append(self.numbers(cells[vector.columns.index("V")], number))
        elif line.strip():
            tokens = [bare or re.sub(r"\\(.)", r"\1", quoted) for quoted, bare in _TOKEN.findall(line)]
            self._declare(tokens[0], tokens[1:], number)

    def _declare(self, keyword: str, cells: list[str], number: int) -> None:
        match keyword:
            case "run":
                self.runs.append(OmnetRun())
                self._subject, self._by_id = None, {}
            case "attr" if self._subject is None:
                self.runs[-1].attributes[cells[0]] = cells[1]
            case "attr" if self._subject:
                note_attribute(self.reading, self._subject, cells[0], cells[1])
            case "itervar":
                self.runs[-1].variables[cells[0]] = cells[1]
            case "par":
                self._subject = ""
            case "scalar" if cells[0] in ("_runattrs_", "."):
                self._subject = ""
            case "scalar":
                self._subject = f"{cells[0]} {cells[1]}"
                self.runs[-1].results[self._subject] = self.numbers(cells[2], number)
            case "statistic":
                self._subject = f"{cells[0]} {cells[1]}"
            case "field" if self._subject and cells[0] == "mean":
                self.runs[-1].results[self._subject] = self.numbers(cells[1], number)
            case "vector":
                self._subject = f"{cells[1]} {cells[2]}"
                self._by_id[cells[0]] = _Vector(self.runs[-1], self._subject, cells[3] if cells[3:] else "TV")
                self.vectors.append(self._by_id[cells[0]])
