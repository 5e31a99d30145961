"""OMNeT++ scalar (.sca) and vector (.vec) files, which share one line format, and their indexes."""

import re
from array import array
from dataclasses import dataclass, field

from ...file_runs import Reading
from ...files.sources import Source
from ...read_options import ReadOptions
from ..values import timed_trace
from .runs import NOT_MODULES, OmnetFile, OmnetRun

_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*)"|(\S+)')
# The first line stays blank until the indexed file is closed.
_INDEX = re.compile(rb"(file \d+ \d+ *| {40,})\r?\n\s*version \d+\s")


@dataclass
class _Vector:
    run: OmnetRun
    name: str
    columns: str
    times: "array[float]" = field(default_factory=lambda: array("d"))
    values: "array[float]" = field(default_factory=lambda: array("d"))


def recognises(source: Source) -> bool:
    return bool(re.match(r"version [23]\s+(run \S|$)", source.head))


def is_index(source: Source) -> bool:
    return bool(_INDEX.match(source.content))


def parse(source: Source, options: ReadOptions) -> OmnetFile:
    if not source.content.rstrip(b"\x00 ").endswith((b"\n", b"\r")):
        raise source.damaged("its last line is unfinished")
    file = OmnetFile(Reading(source=source.name, format="OMNeT++ result file"))
    parser = _Parser(file)
    for number, line in source.lines(options.encoding):
        try:
            parser.take(line, number)
        except (IndexError, KeyError, ValueError):
            raise source.damaged(f"line {number:,} is not a whole OMNeT++ record") from None
    for vector in parser.vectors:
        file.add_trace(vector.run, vector.name, timed_trace(source.name, vector.times, vector.values))
    return file.finished()


class _Parser:
    def __init__(self, file: OmnetFile) -> None:
        self.file = file
        self.vectors: list[_Vector] = []
        self._by_id: dict[str, _Vector] = {}
        self._subject: str | None = None  # what an attr line describes: a measure, an input (""), or the run
        self._count = ""  # of the statistic being read

    def take(self, line: str, number: int) -> None:
        if line[:1].isdigit():
            key, *cells = line.split()
            vector = self._by_id[key]
            if len(cells) != len(vector.columns):
                raise ValueError(line)
            vector.times.append(float(cells[vector.columns.index("T")]))
            vector.values.append(self.file.numbers(cells[vector.columns.index("V")], number))
        elif line.strip():
            tokens = [bare or re.sub(r"\\(.)", r"\1", quoted) for quoted, bare in _TOKEN.findall(line)]
            self._declare(tokens[0], tokens[1:], number)

    def _declare(self, keyword: str, cells: list[str], number: int) -> None:
        runs = self.file.runs
        match keyword:
            case "run":
                runs.append(OmnetRun(cells[0]))
                self._subject, self._by_id = None, {}
            case "attr" if self._subject is None:
                runs[-1].attributes[cells[0]] = cells[1]
            case "attr" if self._subject:
                self.file.note_attribute(self._subject, cells[0], cells[1])
            case "itervar":
                runs[-1].variables[cells[0]] = cells[1]
            case "config" | "param":
                # Entries come in order of precedence.
                runs[-1].settings.setdefault(cells[0], " ".join(cells[1:]))
            case "par":
                runs[-1].parameters[f"{cells[0]}.{cells[1]}"] = " ".join(cells[2:])
                self._subject = ""
            case "scalar" if cells[0] in NOT_MODULES:
                self._subject = ""
            case "scalar":
                self._subject = f"{cells[0]} {cells[1]}"
                self.file.add_result(runs[-1], self._subject, cells[2], number)
            case "statistic":
                self._subject, self._count = f"{cells[0]} {cells[1]}", ""
            case "field" if cells[0] == "count":
                self._count = cells[1]
            case "field" if self._subject and cells[0] == "mean":
                self.file.add_mean(runs[-1], self._subject, self._count, cells[1], number)
            case "vector":
                self._subject = f"{cells[1]} {cells[2]}"
                self._by_id[cells[0]] = _Vector(runs[-1], self._subject, cells[3] if cells[3:] else "TV")
                self.vectors.append(self._by_id[cells[0]])
