"""A study as one file: a zip of JSON, bare numbers and the original files. Nothing in it is executed."""

import io
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any

import msgspec
import numpy as np

from ..messages import InputError
from ..model.deriving import with_derived
from ..model.experiment import Experiment
from ..model.series import Run, Series
from ..readers.files import limits
from ..readers.files.archives import ZIP, ZIP_FAULTS, stated_bytes
from ..readers.files.sources import Source
from ..stats.inputs import Floats
from ..stats.traces import Tag, Trace
from ..version import __version__
from . import file_format as on_disk
from .file_format import FORMAT, VERSION, SavedData, SavedSeries, SavedStudy, SavedTrace, Span
from .migrations import views_from, with_implied_aim
from .rereading import checked_against_files
from .study import Study

EXTENSION = ".halfwidth"
_MOST_ROUNDS = 100_000
_DESCRIPTION, _NUMBERS = "study.json", "numbers.bin"


def study_bytes(study: Study) -> bytes:
    """The numbers are saved as read, so that a later reader cannot change them."""
    data, arrays, spans, size = study.experiment, [], {}, 0

    def keep(values: Floats) -> Span:
        nonlocal size
        if id(values) not in spans:  # the series of one table share their times
            spans[id(values)] = size, len(values)
            arrays.append(values)
            size += len(values)
        return spans[id(values)]

    labels: dict[tuple[str, ...], int] = {}
    places = {run: place for place, run in enumerate(data.runs)}

    def kept(run: Run, trace: Trace) -> SavedTrace:
        times = None if trace.times is None else keep(trace.times)
        tags = {
            name: (keep(x.codes), labels.setdefault(x.names, len(labels))) for name, x in trace.tags.items()
        }
        return SavedTrace(places[run], keep(trace.values), times, tags, trace.until, trace.gaps)

    series = {
        name: SavedSeries(
            x.kind, x.states, x.is_measure, [kept(*one) for one in x.traces.items()], x.unserved, x.event_tag
        )
        for name, x in data.series.items()
    }
    results = {name: keep(values) for name, values in data.results.items()}
    factors = {name: dict(own) for name, own in data.factors.items()}
    notes = data.remarks, data.warnings, data.faults, data.questions
    saved = SavedData(list(data.runs), results, series, factors, dict(data.units), data.time_label, *notes)
    saved.derived, saved.labels = data.derived, list(labels)
    saved.antithetic = [data.antithetic.get(run, 0) for run in data.runs if data.antithetic]
    saved.rounds = [data.rounds.get(run, 1) for run in data.runs if data.rounds]
    saved.stated_warm_up, saved.run_length = data.stated_warm_up, data.run_length
    origin = [source.name for source in study.sources], study.options, study.account, study.example
    description = SavedStudy(FORMAT, VERSION, __version__, saved, study.shaping, study.settings, *origin)
    description.outdated, description.batches = study.outdated, study.batches
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_DESCRIPTION, msgspec.json.encode(description, enc_hook=_plain))
        with archive.open(_NUMBERS, "w", force_zip64=True) as numbers:
            for values in arrays:
                numbers.write(values.astype("<f8").tobytes())
        for place, source in enumerate(study.sources):
            archive.writestr(f"files/{place}", source.content)
    return content.getvalue()


def _plain(number: np.generic) -> object:
    return number.item()


def is_study(source: Source) -> bool:
    if source.name.casefold().endswith(EXTENSION) or source.content[30:40] == _DESCRIPTION.encode():
        return True
    with suppress(*ZIP_FAULTS):
        if source.content.startswith(ZIP):
            return _DESCRIPTION in zipfile.ZipFile(io.BytesIO(source.content)).namelist()
    return False


def saved_study_in(sources: Sequence[Source]) -> Study | None:
    saved = [source for source in sources if is_study(source)]
    if saved and len(sources) > 1:
        raise InputError(
            f"{saved[0].name} is a saved study, and opens on its own. Open it first, then add the other "
            "files."
        )
    return _opened(saved[0]) if saved else None


def _opened(source: Source) -> Study:
    try:
        archive = zipfile.ZipFile(io.BytesIO(source.content))
        size = sum(entry.file_size for entry in archive.infolist())
        limits.check_size(source.name, size, 2 * limits.MOST_UNPACKED_BYTES, unpacked=True)

        def member(name: str) -> bytes:
            return stated_bytes(archive.open(name), archive.getinfo(name).file_size)

        description = member(_DESCRIPTION)
        heading = msgspec.json.decode(description, type=on_disk.Heading)
        if heading.format != FORMAT or heading.version < 1:
            raise ValueError("it does not say that it is one")
        if heading.version > VERSION:
            raise InputError(
                f"{source.name} was saved by a newer Halfwidth (format {heading.version}; this one reads up "
                f"to {VERSION}). Update Halfwidth to open it."
            )
        saved = msgspec.json.decode(description, type=SavedStudy, dec_hook=on_disk.derived_entry)
        if controls := msgspec.json.decode(description, type=on_disk.WithControls).choices.controls:
            saved.choices = replace(saved.choices, views=views_from(controls))
        experiment = _experiment(saved.data, np.frombuffer(member(_NUMBERS), "<f8"))
        sources = tuple(Source(name, member(f"files/{place}")) for place, name in enumerate(saved.files))
        origin = sources, saved.options, saved.example, saved.account
        _check_batches(saved)
        study = Study(experiment, saved.shaping, saved.choices, *origin, saved.outdated, saved.batches)
        return checked_against_files(with_implied_aim(study)) if heading.version == 1 else study
    except InputError:
        raise
    except (*ZIP_FAULTS, LookupError, msgspec.MsgspecError) as error:
        raise InputError(
            f"{source.name} is damaged, or is not a saved study ({str(error)[:120]}). Use another copy, or "
            "load the data files again."
        ) from None


def _check_batches(saved: SavedStudy) -> None:
    sizes = [batch.files for batch in saved.batches]
    if sizes and (sum(sizes) != len(saved.files) or sizes[0] < 0 or min(sizes[1:], default=0) < 1):
        raise ValueError("its batches do not match its files")


def _experiment(saved: SavedData, numbers: Floats) -> Experiment:
    def at(span: Span, length: int) -> Floats:
        values = numbers[span[0] : span[0] + span[1]]
        if min(span) < 0 or not len(values) == span[1] == length or np.isinf(values).any():
            raise ValueError("its numbers do not match their description")
        return values

    @cache
    def tag(span: Span, length: int, place: int) -> Tag:
        codes, names = at(span, length), saved.labels[place]
        if not ((codes >= 0) & (codes < len(names))).all():
            raise ValueError("a record is in a group that has no name")
        return Tag(codes.astype(np.int32), names)

    def trace(one: SavedTrace) -> Trace:
        times = None if one.times is None else at(one.times, one.values[1])
        if times is not None and not (np.diff(times, prepend=-np.inf) >= 0).all():
            raise ValueError("its times are out of order")
        tags = {name: tag(span, one.values[1], place) for name, (span, place) in one.tags.items()}
        return Trace(at(one.values, one.values[1]), times, tags, one.until, one.gaps)

    runs = tuple(Run(*run) for run in saved.runs)
    results = {name: at(span, len(runs)) for name, span in saved.results.items()}
    series = {
        name: Series(
            x.kind,
            {runs[one.run]: trace(one) for one in x.traces},
            x.states,
            x.is_measure,
            x.unserved,
            x.event_tag,
        )
        for name, x in saved.series.items()
    }
    parts: dict[str, Any] = vars(saved) | {"runs": runs, "results": results, "series": series}
    parts["antithetic"] = {run: pair for run, pair in zip(runs, saved.antithetic, strict=False) if pair}
    if len(saved.rounds) not in (0, len(runs)) or not all(0 < x <= _MOST_ROUNDS for x in saved.rounds):
        raise ValueError("its rounds do not match its runs")
    parts["rounds"] = {run: number for run, number in zip(runs, saved.rounds, strict=False) if number > 1}
    parts = {name: part for name, part in parts.items() if name not in ("labels", "derived")}
    experiment = with_derived(Experiment(**parts), saved.derived)
    if any(x.unserved and x.unserved not in series for x in series.values()):
        raise ValueError("a series is missing")
    if not all(question.answers for question in saved.questions):
        raise ValueError("a question has no answers")
    if len(set(runs)) < len(runs) or not experiment.measures:
        raise ValueError("its runs repeat, or it has no measures")
    return experiment
