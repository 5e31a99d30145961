"""An experiment as it stood at each of its rounds."""

from dataclasses import replace

from .experiment import Experiment


def round_numbers(data: Experiment) -> list[int]:
    """Those that brought a run."""
    return data.remember("round numbers", lambda: sorted({data.rounds.get(run, 1) for run in data.runs}))


def up_to_round(data: Experiment, number: int) -> Experiment:
    return data if number >= round_numbers(data)[-1] else _of_rounds(data, 1, number)


def only_round(data: Experiment, number: int) -> Experiment:
    return _of_rounds(data, number, number)


def _of_rounds(data: Experiment, first: int, last: int) -> Experiment:
    def part() -> Experiment:
        rows = [row for row, run in enumerate(data.runs) if first <= data.rounds.get(run, 1) <= last]
        return replace(
            data,
            runs=tuple(data.runs[row] for row in rows),
            results={name: values[rows] for name, values in data.results.items()},
            rounds={run: number for run, number in data.rounds.items() if first <= number <= last},
        )

    return data.remember(("rounds", first, last), part)
