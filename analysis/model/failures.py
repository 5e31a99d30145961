"""Runs of a model that gave no results."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..messages import count, listing
from .series import Run


@dataclass(frozen=True)
class Failure:
    scenario: str
    replication: int
    seed: int  # as the model was given it
    reason: str
    traceback: str = field(default="", repr=False)

    @property
    def run(self) -> Run:
        return Run(self.scenario, self.replication)

    def __str__(self) -> str:
        return f"run {self.replication} of “{self.scenario}” with seed {self.seed} ({self.reason})"


def failure_note(failures: Sequence[Failure]) -> str:
    return (
        f"{count(len(failures), 'run')} failed: {listing(failures, most=4)}. The runs that finished may be "
        "the easy ones. Mend the cause, then call replicate with onto= to make the others again."
    )
