"""SQLite files, opened read-only from a copy in memory."""

import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

from ...messages import InputError
from . import limits
from .sources import Source

_MOST_SECONDS = 60
_MOST_ROWS = 5_000_000


def is_database(source: Source) -> bool:
    return source.content.startswith(b"SQLite format 3\x00")


@contextmanager
def _opened(source: Source) -> Iterator[sqlite3.Connection]:
    content = bytearray(source.content)
    content[18:20] = b"\x01\x01"  # a copy in memory cannot have a write-ahead log
    deadline = time.monotonic() + _MOST_SECONDS
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            database.deserialize(content)
            database.text_factory = lambda text: text.decode(errors="replace")
            database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, limits.MEGABYTE)
            database.set_progress_handler(lambda: time.monotonic() > deadline, 100_000)
            database.executescript("PRAGMA query_only = ON; PRAGMA trusted_schema = OFF")
            yield database
    except (sqlite3.Error, UnicodeError, MemoryError) as error:
        raise source.damaged(f"its tables cannot be read ({error})") from None


def rows_of(source: Source, query: str) -> list[Any]:
    with _opened(source) as database:
        rows = database.execute(query).fetchmany(_MOST_ROWS + 1)
    if len(rows) > _MOST_ROWS:
        raise InputError(f"{source.name} has more than {_MOST_ROWS:,} results. Record fewer statistics.")
    return rows


def has_tables(source: Source, *names: str) -> bool:
    if not is_database(source):
        return False
    return set(names) <= {str(name).lower() for (name,) in rows_of(source, "SELECT name FROM sqlite_master")}


def columns_of(source: Source, table: str) -> list[str]:
    """In lower case. None at all if there is no such table or view."""
    with _opened(source) as database:
        found = database.execute("SELECT name FROM pragma_table_info(?)", (table,))
        return [str(name).lower() for (name,) in found]


def table_with(source: Source, columns: Sequence[str]) -> str | None:
    """The first table that has these columns, quoted for use in a query."""
    if not is_database(source):
        return None
    query = "SELECT t.name, lower(c.name) FROM sqlite_master t, pragma_table_info(t.name) c"
    tables: dict[str, set[str]] = {}
    for table, column in rows_of(source, f"{query} WHERE t.type = 'table' AND t.rootpage > 0"):
        tables.setdefault(str(table).replace('"', '""'), set()).add(column)
    wanted = {column.lower() for column in columns}
    return next((f'"{table}"' for table, found in tables.items() if wanted <= found), None)
