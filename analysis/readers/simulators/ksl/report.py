"""KSL's replication report. Names are not quoted, so a comma in one shifts the cells after it."""

from ...cells.columns import label_of
from ...cells.grid import Grid
from ...cells.numbers import looks_numeric
from ...file_runs import SCENARIO, Reading
from ...files.sources import damaged
from ...read_options import ReadOptions
from ..values import Numbers


def recognises(grid: Grid) -> bool:
    return grid.first_row[:5] == ["SimName", "ModelName", "ExpName", "RepNum", "ResponseType"]


def read(grid: Grid, options: ReadOptions) -> Reading:
    reading, numbers = Reading(source=grid.name, format="KSL replication report"), Numbers()
    for line, row in grid.numbered_rows():
        if not any(row) or row[:5] == grid.first_row[:5]:
            continue
        try:
            rep = next(i for i in range(3, len(row)) if row[i].isdecimal() and row[i + 2].isdecimal())
            count = next(i for i in range(rep + 5, len(row)) if looks_numeric(row[i]) or row[i] == "NaN")
            # A counter's row ends with its value, under Count. Other rows go on to their average.
            value = row[count if "counter" in row[rep + 1].casefold() else count + 1]
        except (StopIteration, IndexError):
            raise damaged(grid.name, f"line {line:,} is not a whole result") from None
        names = row[rep + 3 : count]  # the response's name, then the statistic's, which repeats it
        run = reading.run(label_of(row[rep]), {SCENARIO: ", ".join(row[2:rep])})
        name = ", ".join(names[: -1 if len(names) % 2 or names[0] not in names[1:] else len(names) // 2])
        if name in run.results:
            raise damaged(grid.name, f"line {line:,} gives “{name}” a second time for replication {row[rep]}")
        run.results[name] = numbers(value, line)
    return numbers.report(reading)
