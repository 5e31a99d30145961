"""Arena's binary output files (.dat)."""

import re

import numpy as np

from ....stats.traces import Kind
from ...file_runs import Reading
from ...files.sources import Source
from ...read_options import ReadOptions
from .records import add_replications

_ONE_A_RUN = b"204"
_KINDS: dict[bytes, Kind] = {b"201": "state"}


def recognises(source: Source) -> bool:
    return bool(re.match(rb"2\d\d\s+Output file for:", source.content))


def read(source: Source, options: ReadOptions) -> Reading:
    header, mark, body = source.content.partition(b"\x1a")
    named = re.search(rb"Data for:([^\r\n]*)", header)
    if not mark or not named or len(body) % 8:
        raise source.damaged("its header or its last record is incomplete")
    name = named[1].decode("cp1252", errors="replace").strip() or source.stem
    doubles = np.frombuffer(body, "<f8")
    # The file may close with a lone end mark.
    pairs = np.append(doubles, [0.0] * (len(doubles) % 2)).reshape(-1, 2)
    reading = Reading(source=source.name, format="Arena output file")
    add_replications(reading, name, pairs[:, 0].copy(), pairs[:, 1].copy())
    if header.startswith(_ONE_A_RUN):
        reading.runs = [run for run in reading.runs if len(run.traces[name].values)]
        for run in reading.runs:
            run.results[name] = float(run.traces.pop(name).values[-1])
    elif kind := _KINDS.get(header[:3]):
        reading.kinds[name] = kind
    return reading
