"""Every scenario against the leading ones. Among thousands, no other pair can change the answer much."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from .inputs import Floats, RunMatrix
from .pairwise import Pairwise, pairwise
from .ranking import scores_on_shared_runs

ALL_PAIRS_UP_TO = 200  # scenarios


class Rivalry:
    def __init__(self, runs: RunMatrix, *, paired: bool) -> None:
        self.runs, self.paired = runs, paired
        self._latest: tuple[tuple[int, ...], list[Pairwise]] = (), []

    @property
    def is_small(self) -> bool:
        return len(self.runs.names) <= ALL_PAIRS_UP_TO

    @cached_property
    def whole(self) -> Pairwise:
        return pairwise(self.runs, paired=self.paired)

    def scores(self, sign: int) -> Floats:
        if self.is_small:
            return self.whole.scores(sign)
        values = sign * self.runs.values
        return scores_on_shared_runs(values) if self.paired else np.nanmean(values, axis=1)

    def against(self, leaders: np.ndarray, matrix_of: Callable[[Pairwise], Floats]) -> Floats:
        """The leaders' columns of a matrix of all pairs, without ever making the whole of a large one."""
        if self.is_small:
            return matrix_of(self.whole)[:, leaders]
        return np.vstack(
            [matrix_of(block)[len(leaders) :, : len(leaders)] for block in self._blocks(leaders)]
        )

    def _blocks(self, leaders: np.ndarray) -> list[Pairwise]:
        """Each has the leaders first, then some of all the scenarios."""
        key, blocks = self._latest
        if key != tuple(leaders):
            places, blocks = np.arange(len(self.runs.names)), []
            for some in np.array_split(places, -(-len(places) // (3 * len(leaders) + 50))):
                rows = np.concatenate([leaders, some])
                names = tuple(self.runs.names[row] for row in rows)
                part = replace(self.runs, names=names, values=self.runs.values[rows])
                blocks.append(pairwise(part, paired=self.paired))
            self._latest = tuple(leaders), blocks
        return blocks
