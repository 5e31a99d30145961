"""The files of an upload, each read on its own. What a file gave is kept while other readings are tried."""

from collections.abc import Callable
from dataclasses import replace

from ..messages import InputError, quoted
from .combining.into_experiment import use_one_spelling
from .combining.joining import separate_repeats
from .combining.unrelated_files import leave_out_unrelated
from .file_runs import Reading
from .files.code_pages import encoding_doubts
from .files.encodings import needs_a_guess
from .files.sources import Source
from .formats import read_file
from .read_options import ReadOptions
from .simulators import GROUP_READERS

Progress = Callable[[float, str], object]


class FileReadings:
    def __init__(self, files: list[Source]) -> None:
        self._files = files
        self._read: dict[tuple[Source, str], list[Reading] | InputError] = {}

    def readings(self, options: ReadOptions, progress: Progress | None = None) -> list[Reading]:
        readings: list[Reading] = []
        refused: dict[Source, InputError] = {}
        unwanted = [file.name for file in self._files if file.name in (options.leave_out or ())]
        files = [file for file in self._files if file.name not in unwanted]
        for reader in GROUP_READERS:
            for group in reader.groups(files):
                readings.append(reading := reader.read(group, options))
                reading.stem, reading.file = reading.stem or group[0].stem, group[0].name
                files = [file for file in files if file not in group]
        for done, file in enumerate(files):
            if progress:
                progress(done / len(files), f"Reading file {done + 1:,} of {len(files):,}")
            if isinstance(found := self._outcome(file, options), InputError):
                refused[file] = found
            else:
                readings += [reading.copy() for reading in found]
        leave_out_unrelated(refused, readings, files)
        if not readings:
            raise InputError("No file is left that holds results. Load the files that the simulator wrote.")
        readings[0].remarks += [f"Left out, as you asked: {quoted(unwanted)}."] if unwanted else []
        use_one_spelling(readings)
        for reading in readings:
            separate_repeats(reading, options)
        return readings

    def _outcome(self, file: Source, options: ReadOptions) -> list[Reading] | InputError:
        key = (
            file,
            repr(
                replace(options, files_are=None, run_in_name=None, leave_out=None, kinds={}, short_runs=None)
            ),
        )
        if key not in self._read:
            # Two readings of each file serve most questions, and bound the memory.
            for old in (
                list(self._read)[len(self._files) : -len(self._files)]
                if len(self._read) > 3 * len(self._files)
                else ()
            ):
                del self._read[old]
            try:
                self._read[key] = found = read_file(file, options)
            except InputError as refusal:
                self._read[key] = refusal
                return refusal
            guessed = options.encoding is None and needs_a_guess(file.content)
            for reading in found:
                reading.file = file.name
                if guessed:
                    reading.doubts += encoding_doubts(file.content)
        return self._read[key]
