"""Files to an Experiment: unpack, read each, and put them together."""

import re
from collections.abc import Callable, Sequence

from ..messages import InputError, quoted
from ..model.experiment import Experiment
from .cells.words import tidy
from .combining.into_experiment import assemble
from .file_runs import Account, Reading
from .files import limits
from .files.archives import Unpacker
from .files.sources import Source
from .formats import read_file
from .read_options import ReadOptions
from .simulators import GROUP_READERS

Progress = Callable[[float, str], object]
# What tools and people leave beside results.
_COMPANIONS = re.compile(r"(?i)(\.(vci|sci|md|pdf|png|jpg|py|ini|nlogo|cfg|doe)|readme\.txt)$")


def load_sources(
    sources: Sequence[Source], options: ReadOptions, progress: Progress | None = None
) -> tuple[Experiment, Account]:
    if not sources:
        raise InputError("No file was given. Choose one or more files of results.")
    limits.check_count("The upload", len(sources), limits.MOST_FILES, "files", "Join them into fewer.")
    files, notes = unpacked(sources)
    readings: list[Reading] = []
    for reader in GROUP_READERS:
        for group in reader.groups(files):
            readings.append(reader.read(group, options))
            readings[-1].stem = readings[-1].stem or group[0].stem
            files = [file for file in files if file not in group]
    for done, file in enumerate(files):
        if progress:
            progress(done / len(files), f"Reading file {done + 1:,} of {len(files):,}")
        readings += read_file(file, options)
    if not readings:
        raise InputError(f"{sources[0].name} holds no results. Load the files that the simulator wrote.")
    readings[0].warnings += notes
    _check_roles_were_used(readings, options)
    if progress:
        progress(1.0, "Putting the runs together")
    formats = tuple(dict.fromkeys(reading.format for reading in readings))
    layout = next((reading.layout for reading in readings if reading.layout), None)
    return assemble(readings, options.files_are), Account(formats, layout, len(readings))


def unpacked(sources: Sequence[Source]) -> tuple[list[Source], list[str]]:
    unpacker, notes = Unpacker(), []
    files: list[Source] = []
    for source in sources:
        limits.check_size(source.name, len(source.content), limits.MOST_FILE_BYTES)
        members = list(unpacker.members(source))
        skipped = [x for x in members if len(members) > 1 and _COMPANIONS.search(x.name)]
        if skipped:
            notes.append(f"{source.name}: left out {quoted(x.name for x in skipped)}, which hold no results.")
        files += [member for member in members if member not in skipped]
    # Equal files of different names may be different runs or scenarios, and are warned of later.
    kept: dict[tuple[str, bytes], Source] = {}
    for file in files:
        if len(files) > 1 and kept.setdefault((file.stem, file.content), file) is not file:
            notes.append(f"{file.name} was given twice, and counts once.")
    return list(kept.values()) or files, notes


def _check_roles_were_used(readings: list[Reading], options: ReadOptions) -> None:
    columns = {name.casefold(): name for x in readings if x.layout for name in x.layout.roles}
    if unknown := [name for name in options.roles if tidy(name).casefold() not in columns]:
        choices = (
            f"Choose from {quoted(columns.values(), most=12)}" if columns else "This format has fixed roles"
        )
        raise InputError(f"A role is set for {quoted(unknown)}, but there is no such column. {choices}.")
