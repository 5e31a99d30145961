"""All of an upload's OMNeT++ files, read together: only side by side do runs show what tells them apart."""

from collections.abc import Sequence
from dataclasses import replace

from ....messages import InputError, quoted
from ...cells.delimited import text_of
from ...cells.table import table_of
from ...file_runs import Reading
from ...files.databases import is_database
from ...files.sources import Source
from ...read_options import ReadOptions
from . import database, dialect, exports, files, scalars
from .joining import reading_from
from .runs import OmnetFile


def groups(sources: Sequence[Source]) -> list[list[Source]]:
    own = [x for x in sources if files.is_index(x) or _is_original(x) or _is_export(x)]
    return [own] if own else []


def read(group: list[Source], options: ReadOptions) -> Reading:
    indexes = [source.name for source in group if files.is_index(source)]
    if len(indexes) == len(group):
        raise InputError(
            f"{indexes[0]} is an index, which holds no results. Load the .vec or .sca file of the same name."
        )
    originals: list[OmnetFile] = []
    exported: list[OmnetFile] = []
    tables: list[Reading] = []
    for source in (x for x in group if not files.is_index(x)):
        if _is_original(source):
            originals.append(database.parse(source) if is_database(source) else files.parse(source, options))
            reading = originals[-1].reading
        elif _is_rearranged(options) and exports.is_scalar_table(dialect.top_rows(source)[0][1]):
            grid = text_of(source, options, dialect.separator_of(source)).grid()
            tables.append(reading := scalars.read(table_of(grid, options), options))
        else:
            exported.append(_export(source, options))
            reading = exported[-1].reading
        reading.stem = source.stem
    # Originals come first, since an export may have fewer digits.
    whole = reading_from(originals + exported, tables, options)
    notes = [f"Left out OMNeT++'s indexes, which hold no results: {quoted(indexes)}."] if indexes else []
    return replace(whole, remarks=whole.remarks + notes)


def _is_original(source: Source) -> bool:
    return files.recognises(source) or database.recognises(source)


def _is_export(source: Source) -> bool:
    top = [cells for _, cells in dialect.top_rows(source)]
    return bool(top) and exports.recognises(top)


def _is_rearranged(options: ReadOptions) -> bool:
    return bool(options.roles or options.header_row or options.cell_range or options.decimal)


def _export(source: Source, options: ReadOptions) -> OmnetFile:
    file = exports.parse(source.name, dialect.rows_of(source, options))
    if not source.content.rstrip(b"\x00 ").endswith((b"\n", b"\r")):
        file.reading.warnings.append(
            f"{source.name} does not end with a line break, as OMNeT++'s exports do. If it was cut short, "
            "its last value is wrong: export it again."
        )
    return file
