"""The commands that need no browser."""

import argparse
import io
import shlex
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace
from functools import partial
from pathlib import Path
from typing import Any, get_args

from .answers.decision import choice_of
from .findings.estimate.averages import estimate_table
from .messages import InputError, Question, require_choice
from .model.aims import Target
from .readers.files.sources import expanded, load_all
from .readers.read_options import ColumnsAre, Counted, FilesAre, ReadOptions, RepeatsAre, RowsAre, ShortRuns
from .stats.contest import Kind
from .study.file import saved_study_in
from .study.opening import study_of
from .study.rereading import read_again
from .study.rounds import with_round
from .study.study import Aim, Study

_RUN_IS = {"bounded": "bounded", "long-run": "long run"}


def main(arguments: Sequence[str]) -> int:
    given = _parser().parse_args(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        given.files = expanded(given.files)
        study = _study(given)
        for note in [*([f"{study.outdated} Add --read-again."] if study.outdated else []), *study.data.notes]:
            _note(note)
        _ask(study.data.questions, assumed=True)
        if given.strict and study.data.questions:
            raise InputError("A question is open, and --strict was given. Answer it with the flags above.")
        given.run(study, given)
    except InputError as fault:
        print(f"halfwidth: {fault}", file=sys.stderr)
        _ask(fault.questions, assumed=False)
        return 2
    return 0


def _note(text: str) -> None:
    print(f"note: {text}", file=sys.stderr)


def _ask(questions: Sequence[Question], *, assumed: bool) -> None:
    for question in questions:
        print(f"question: {question.text}", file=sys.stderr)
        for place, answer in enumerate(question.answers):
            mark = " (assumed)" if assumed and not place else ""
            # What is said of added runs has no flags.
            by_flags = answer.options.keys() <= vars(ReadOptions()).keys()
            how = shlex.join(_flags(answer.options)) if by_flags else "say so on the Data page"
            print(f"  {answer.label}{mark}\n      {how}", file=sys.stderr)


def _flags(options: Mapping[str, Any]) -> Iterator[str]:
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, Mapping):
            yield from (f"{flag.removesuffix('s')}={key}={own}" for key, own in value.items())
        elif isinstance(value, bool):
            yield flag if value else flag.replace("--", "--no-")
        elif isinstance(value, list | tuple):
            yield from (f"{flag}={own}" for own in value or [""])
        else:
            yield f"{flag}={value}"


def _summary(study: Study, given: argparse.Namespace) -> None:
    measures = [given.measure] if given.measure else study.data.measures
    print(estimate_table(study, measures).csv().replace("\r\n", "\n"), end="")


def _report(study: Study, given: argparse.Namespace) -> None:
    # Slow to import, and `summary` needs none of them.
    from .exports.report import report_html
    from .exports.script import script_text
    from .exports.slide import slide_bytes
    from .exports.workbook import workbook_bytes

    for choice in ("best", "indifference"):
        if (value := getattr(given, choice)) is not None:
            study = study.with_setting_for(choice, study.measure, value)
    if given.baseline is not None:
        require_choice("The baseline", given.baseline, study.data.scenarios)
        study = study.with_settings(baseline=given.baseline)
    study = _with_aim(study, given)
    if study.aim is None and study.data.scenarios[1:]:
        _note("no question is set, so the brief recommends nothing. Add --best, or a target and --cost.")
    outputs = (
        (given.output, lambda: report_html(study).encode()),
        (given.workbook, lambda: workbook_bytes(study)),
        (given.slide, lambda: slide_bytes(study)),
        (given.script, lambda: script_text(study).encode()),
    )
    for path, build in outputs:
        if path is None:
            continue
        if path.resolve() in (file.resolve() for file in given.files):
            raise InputError(f"{path} is one of the files being read. Write to another.")
        try:
            path.write_bytes(build())
        except OSError as error:
            raise InputError(f"{path} cannot be written: {error.strerror}. Give another path.") from None


def _with_aim(study: Study, given: argparse.Namespace) -> Study:
    """The flags set the question. Without any, a saved study keeps its own."""
    targets = tuple(
        Target(name, **{side: value})
        for side in ("at_most", "at_least")
        for name, value in getattr(given, side)
    )
    aim, conditions = study.settings.aim, tuple(given.condition)
    if given.helps and not given.best:
        raise InputError("--helps needs to know which way is better. Add --best min or --best max.")
    if given.best or targets or given.cost:
        kind: Kind = "cheapest" if given.cost or not given.best else "helps" if given.helps else "best"
        aim = Aim(kind, study.measure if given.best else "", targets, given.cost or "", conditions)
        study = study if given.measure or given.best else study.with_settings(measure=aim.measures[0])
    elif conditions and aim:
        aim = replace(aim, conditions=conditions)
    elif conditions:
        raise InputError("--condition needs a question. Add --best, or a target such as --at-most wait=3.")
    elif aim and aim.goal and given.measure:
        aim = replace(aim, goal=given.measure) if given.measure in study.settings.best else None
    if aim and (targets or conditions):
        choice_of(study, aim)  # refuses an unknown name
    return study.with_settings(aim=aim)


def _study(given: argparse.Namespace) -> Study:
    chosen: dict[str, Any] = {field.name: getattr(given, field.name) for field in fields(ReadOptions)}
    chosen |= {name: dict(chosen[name]) for name in ("roles", "spellings", "kinds")}
    sources, options = load_all(given.files), ReadOptions(**chosen)
    study = saved_study_in(sources) or study_of(sources, options)
    if options != study.options and replace(options, kinds={}) != ReadOptions():
        if not study.data.questions:
            raise InputError("A saved study keeps its own reading options. Change them on the Data page.")
        study = study_of(study.sources, options, earlier=study)
    if given.read_again and study.outdated:
        study = read_again(study)
    if given.kinds:
        study = study.reshape(kinds={**study.shaping.kinds, **dict(given.kinds)})
    if given.warm_up is not None:
        study = study.reshape(warm_up=given.warm_up, margin=0)
    if given.antithetic is not None:
        study = study.reshape(antithetic=given.antithetic)
    if given.round is not None:
        study = with_round(study, given.round)
    said = {"run_is": _RUN_IS.get(given.run_is), "skew_guard": given.skew_guard}
    study = study.with_settings(**{name: value for name, value in said.items() if value is not None})
    if given.measure:
        study.data.per_run(given.measure)  # refuses an unknown name
        study = study.with_settings(measure=given.measure)
    return study if given.confidence is None else study.with_settings(confidence=given.confidence)


def _level(text: str) -> float:
    """0.95, 95 and 95% are the same."""
    number = float(text.removesuffix("%"))
    return number / 100 if number >= 50 else number


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"“{text}” has no =. Write it like run=replication.")
    return name, value


def _limit(text: str) -> tuple[str, float]:
    name, _, value = text.rpartition("=")
    try:
        return name or text, float(value if name else "")
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"“{text}” is not a measure and a number. Write it like wait=3."
        ) from None


def _parser() -> argparse.ArgumentParser:
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("files", nargs="+", metavar="FILE")
    shared.add_argument("--confidence", type=_level, help="such as 0.95, which is the default")
    shared.add_argument("--measure", help="the name of one measure")
    shared.add_argument("--warm-up", type=float, metavar="TIME", help="drop what comes before this time")
    shared.add_argument("--strict", action="store_true", help="exit with status 2 while a question is open")
    shared.add_argument(
        "--read-again", action="store_true", help="read an older study's files by today's rules"
    )
    shared.add_argument("--skew-guard", action=argparse.BooleanOptionalAction, help="outside the brief too")
    shared.add_argument(
        "--antithetic", action=argparse.BooleanOptionalAction, help="runs 1 and 2 are a pair, and so on"
    )
    shared.add_argument(
        "--round", type=int, metavar="N", help="2 once runs were added after a result was seen"
    )
    shared.add_argument("--run-is", choices=_RUN_IS, help="a bounded period, or a sample of the long run")
    reading = shared.add_argument_group("reading options")
    reading.add_argument("--columns-are", choices=get_args(ColumnsAre))
    reading.add_argument("--rows-are", choices=get_args(RowsAre))
    reading.add_argument("--files-are", choices=get_args(FilesAre))
    reading.add_argument("--repeats-are", choices=get_args(RepeatsAre))
    reading.add_argument("--counted", choices=get_args(Counted), help="whose waits count")
    reading.add_argument("--short-runs", choices=get_args(ShortRuns))
    reading.add_argument(
        "--run-in-name", type=int, metavar="N", help="which number in a name; -1 is the last"
    )
    reading.add_argument("--leave-out", action="append", metavar="FILE", help="may be repeated")
    for flag, form in (("role", "COLUMN=ROLE"), ("kind", "SERIES=KIND"), ("spelling", "LABEL=OTHER")):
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
    command = partial(commands.add_parser, parents=[shared])
    command("summary", description="Print the estimates as CSV.").set_defaults(run=_summary)
    report = command("report", description="Write the report, from data files or a study.")
    report.set_defaults(run=_report)
    report.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.html")
    report.add_argument("--best", choices=("min", "max"), help="whether smaller or larger is better")
    report.add_argument("--baseline", metavar="SCENARIO")
    report.add_argument("--indifference", type=float, metavar="AMOUNT")
    for flag in ("--at-most", "--at-least"):
        report.add_argument(
            flag, type=_limit, action="append", default=[], metavar="MEASURE=X", help="a target"
        )
    report.add_argument("--cost", metavar="FACTOR", help="ask for the cheapest that meets the targets")
    report.add_argument(
        "--condition", action="append", default=[], metavar="FACTOR", help="not ours to choose"
    )
    report.add_argument(
        "--helps", action="store_true", help="with --best: ask whether a change beats the baseline"
    )
    report.add_argument("--slide", type=Path, metavar="OUT.pptx", help="also write the brief as a slide")
    report.add_argument("--workbook", type=Path, metavar="OUT.xlsx", help="also write all tables")
    report.add_argument(
        "--script", type=Path, metavar="OUT.py", help="also write the script that recomputes it"
    )
    return parser
