"""Files to an Experiment: unpack, read each, put them together, and ask about what is in doubt."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ..messages import InputError, quoted
from ..model.experiment import Experiment
from .asking import questions_of
from .cells.words import tidy
from .combining import placing
from .combining.file_names import numbering
from .combining.into_experiment import assemble
from .combining.parts import doubts_of_parts
from .combining.shared_roles import doubt_of_roles
from .combining.unrelated_files import is_companion, of_one_experiment
from .doubts import ONE_RUN, Undecided
from .file_readings import FileReadings, Progress
from .file_runs import Account, Reading
from .files import limits
from .files.archives import Unpacker
from .files.sources import Source
from .read_options import ReadOptions


class UnknownColumns(InputError):
    """Roles are set for columns that the files do not have."""

    columns: Sequence[str] = ()


def load_sources(
    sources: Sequence[Source],
    options: ReadOptions,
    progress: Progress | None = None,
    *,
    has_other_runs: bool = False,
) -> tuple[Experiment, Account]:
    """Beside other runs, it is no cause for doubt that these files hold only one."""
    if not sources:
        raise InputError("No file was given. Choose one or more files of results.")
    limits.check_count("The upload", len(sources), limits.MOST_FILES, "files", "Join them into fewer.")
    files, notes = unpacked(sources)

    file_readings = FileReadings(files)

    def other_reading(options: ReadOptions) -> Experiment:
        return assemble(_readings(file_readings, options, None, has_other_runs), options)

    try:
        readings = _readings(file_readings, options, progress, has_other_runs)
        _check_roles_were_used(readings, options)
        readings[0].remarks += notes
        experiment = assemble(readings, options)
    except Undecided as refusal:
        refusal.questions = questions_of(filter(None, [refusal.doubt]), options, refusal, other_reading)
        raise
    formats = tuple(dict.fromkeys(reading.format for reading in readings))
    first = next((reading for reading in readings if reading.layout), readings[0])
    account = Account(formats, first.layout, len(readings), first.file, first.sheet)
    several = has_other_runs or len(experiment.runs) >= 2 * len(experiment.scenarios)
    doubts = [x for reading in readings for x in reading.doubts if not (several and x.topic == ONE_RUN)]
    return replace(experiment, questions=questions_of(doubts, options, experiment, other_reading)), account


def unpacked(sources: Sequence[Source]) -> tuple[list[Source], list[str]]:
    unpacker, notes = Unpacker(), []
    files: list[Source] = []
    for source in sources:
        limits.check_size(source.name, len(source.content), limits.MOST_FILE_BYTES)
        files += unpacker.members(source)
    if skipped := [x for x in files if is_companion(x)] if not all(map(is_companion, files)) else []:
        notes.append(f"Left out {quoted(x.name for x in skipped)}, which hold no results.")
    # Equal files of different names may be different runs or scenarios, and are warned of later.
    kept: dict[tuple[str, bytes], Source] = {}
    for file in files:
        if (
            len(files) > 1
            and file not in skipped
            and kept.setdefault((file.stem, file.content), file) is not file
        ):
            notes.append(f"{file.name} was given twice, and counts once.")
    return list(kept.values()) or files, notes


def _readings(
    file_readings: FileReadings, options: ReadOptions, progress: Progress | None, has_other_runs: bool
) -> list[Reading]:
    readings = _read_alike(file_readings, options, progress)
    if len(readings) > 1:
        doubt = placing.doubt_of(readings, options)
        if doubt and "rows_are" in doubt.interpretations[0].changes:
            # Only all files together show that each is one run, and that changes what its columns are.
            readings = _read_alike(file_readings, replace(options, rows_are="observations"), None)
        readings[0].doubts += doubts_of_parts(readings, options)
        placing.place(readings, options, doubt)
    elif has_other_runs and options.run_in_name and numbering([readings[0].stem], options.run_in_name):
        placing.place(readings, options, None)
    return readings


def _read_alike(
    file_readings: FileReadings, options: ReadOptions, progress: Progress | None
) -> list[Reading]:
    readings = of_one_experiment(file_readings.readings(options, progress), options)
    if doubt := doubt_of_roles(readings):
        for interpretation in doubt.interpretations:
            with suppress(InputError):  # the roles of one file may not fit another
                alike = of_one_experiment(
                    file_readings.readings(options.having(interpretation.changes)), options
                )
                alike[0].remarks.append(f"Assumed that in every file {interpretation.meaning}.")
                alike[0].doubts.append(
                    replace(
                        doubt,
                        interpretations=doubt.interpretations[doubt.interpretations.index(interpretation) :],
                    )
                )
                return alike
    return readings


def _check_roles_were_used(readings: list[Reading], options: ReadOptions) -> None:
    columns = {name.casefold(): name for x in readings if x.layout for name in x.layout.roles}
    if unknown := [name for name in options.roles if tidy(name).casefold() not in columns]:
        choices = (
            f"Choose from {quoted(columns.values(), most=12)}" if columns else "This format has fixed roles"
        )
        refusal = UnknownColumns(
            f"A role is set for {quoted(unknown)}, but there is no such column. {choices}."
        )
        refusal.columns = unknown
        raise refusal
