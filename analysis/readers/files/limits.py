"""How much is read at once. Each limit is checked before the memory for it is taken."""

from ...messages import InputError

MEGABYTE = 1024**2
MOST_FILE_BYTES = 500 * MEGABYTE
MOST_UNPACKED_BYTES = 2000 * MEGABYTE
MOST_FILES = 20_000
MOST_NESTED_ARCHIVES = 3
MOST_NESTING = 32  # of JSON and XML
# Parsed JSON takes many times its size.
MOST_JSON_BYTES = 100 * MEGABYTE
MOST_JSON_CELLS = 20_000_000
MOST_COLUMNS = 200_000
MOST_CELLS = 250_000_000
MOST_SHEET_CELLS = 30_000_000
MOST_SCENARIOS = 5_000
MOST_MEASURES = 20_000
MOST_RUNS = 1_000_000


def check_size(name: str, size: int, most: int, *, unpacked: bool = False) -> None:
    if size > most:
        raise InputError(
            f"{name} is larger than {most // MEGABYTE:,} MB{' when unpacked' if unpacked else ''}, the most "
            "that can be read. Export fewer measures or one value a run, or split it."
        )


def check_count(name: str, number: int, most: int, things: str, remedy: str = "Export fewer.") -> None:
    if number > most:
        raise InputError(f"{name} has {number:,} {things}, and the limit is {most:,}. {remedy}")
