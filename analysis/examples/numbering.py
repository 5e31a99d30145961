"""The runs of an example. Each is seeded by its number, so adding more changes none of them."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from ..messages import InputError
from ..model.series import Run

Counts = Mapping[str, int]  # the runs of each scenario


def numbered(counts: Counts) -> tuple[Run, ...]:
    return tuple(Run(name, number) for name, runs in counts.items() for number in range(1, runs + 1))


def in_rounds(counts: Sequence[Counts]) -> dict[Run, int]:
    """The round of each run after the first round's, from the runs in all at the end of each round."""
    rounds: dict[Run, int] = {}
    for round_, (before, after) in enumerate(pairwise(counts), 2):
        for name, runs in after.items():
            if runs < before[name]:
                raise InputError(
                    f"“{name}” has {before[name]} runs in one round and {runs} in the next. Give the runs in "
                    "all at the end of each round."
                )
            rounds |= {Run(name, number): round_ for number in range(before[name] + 1, runs + 1)}
    return rounds
