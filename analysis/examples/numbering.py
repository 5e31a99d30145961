"""The runs of an example. Each is seeded by its number, so adding more changes none of them."""

from collections.abc import Mapping

from ..model.series import Run

Counts = Mapping[str, int]  # the runs of each scenario


def numbered(counts: Counts) -> tuple[Run, ...]:
    return tuple(Run(name, number) for name, runs in counts.items() for number in range(1, runs + 1))
