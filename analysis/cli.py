"""The commands that need no browser."""

import argparse
import io
import sys
from collections.abc import Sequence
from dataclasses import fields
from typing import Any, get_args

from .errors import InputError
from .files import study_of
from .readers.options import ColumnsAre, FilesAre, ReadOptions, RowsAre
from .readers.sources import load_all
from .report.estimate import estimate_table
from .study import Study


def main(arguments: Sequence[str]) -> int:
    given = _parser().parse_args(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        study = _study(given)
        for note in study.data.notes:
            print(f"note: {note}", file=sys.stderr)
        given.run(study, given)
    except InputError as fault:
        print(f"halfwidth: {fault}", file=sys.stderr)
        return 2
    return 0


def _summary(study: Study, given: argparse.Namespace) -> None:
    measures = [given.measure] if given.measure else study.data.measures
    print(estimate_table(study, measures, name_measure=True).csv().replace("\r\n", "\n"), end="")


def _study(given: argparse.Namespace) -> Study:
    chosen: dict[str, Any] = {field.name: getattr(given, field.name) for field in fields(ReadOptions)}
    chosen["roles"] = dict(given.roles)
    study = study_of(load_all(given.files), ReadOptions(**chosen))
    if given.kinds:
        study = study.reshape(kinds={**study.shaping.kinds, **dict(given.kinds)})
    if given.warm_up is not None:
        study = study.reshape(warm_up=given.warm_up, margin=0)
    if given.measure:
        study.data.per_run(given.measure)  # refuses an unknown name
        study = study.choose(measure=given.measure)
    return study if given.confidence is None else study.choose(confidence=given.confidence)


def _level(text: str) -> float:
    """0.95, 95 and 95% are the same."""
    number = float(text.removesuffix("%"))
    return number / 100 if number >= 50 else number


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"“{text}” has no =. Write it like run=replication.")
    return name, value


def _parser() -> argparse.ArgumentParser:
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("files", nargs="+", metavar="FILE")
    shared.add_argument("--confidence", type=_level, help="such as 0.95, which is the default")
    shared.add_argument("--measure", help="the name of one measure")
    shared.add_argument("--warm-up", type=float, metavar="TIME", help="drop what comes before this time")
    reading = shared.add_argument_group("reading options")
    reading.add_argument("--columns-are", choices=get_args(ColumnsAre))
    reading.add_argument("--rows-are", choices=get_args(RowsAre))
    reading.add_argument("--files-are", choices=get_args(FilesAre))
    for flag, form in (("role", "COLUMN=ROLE"), ("kind", "SERIES=state|observations")):
        reading.add_argument(
            f"--{flag}", dest=f"{flag}s", type=_assignment, action="append", default=[], metavar=form
        )
    reading.add_argument("--sheet", action="extend", nargs=1, help="may be repeated; * is every sheet")
    reading.add_argument("--header-row", type=int, metavar="N", help="counted from 1; 0 for none")
    reading.add_argument("--cell-range", metavar="B2:F40")
    reading.add_argument("--transpose", action=argparse.BooleanOptionalAction, help="runs are in columns")
    reading.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="a point or a comma")
    reading.add_argument("--delimiter", type=lambda text: "\t" if text in ("tab", "\\t") else text)
    reading.add_argument("--encoding")
    reading.add_argument("--day-first", action=argparse.BooleanOptionalAction, help="01/02 is in February")
    parser = argparse.ArgumentParser(prog="halfwidth")
    commands = parser.add_subparsers(required=True)
    commands.add_parser("summary", parents=[shared], description="Print the estimates as CSV.").set_defaults(
        run=_summary
    )
    return parser
