"""The record of how a study's runs came: first some files or an example, and then the files added."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ..messages import Question
from ..readers.adding.addition import Addition
from ..readers.adding.merge_options import MergeOptions
from ..readers.file_runs import Account
from ..readers.read_options import ReadOptions


@dataclass(frozen=True, kw_only=True)
class Batch:
    """Files that were given together. The first batch's options and account are the study's own."""

    files: int = 0  # how many of the study's sources, which are in the order of the batches
    example: str | None = None  # in place of the first files
    counts: tuple[Mapping[str, int], ...] = ()  # the example's runs in all, at the end of each round
    new_round: bool = False  # a result had been seen when it came
    options: ReadOptions = field(default_factory=ReadOptions)
    merging: MergeOptions = field(default_factory=MergeOptions)
    account: Account = field(default_factory=Account)
    addition: Addition = field(default_factory=Addition)
    questions: tuple[Question, ...] = ()  # those of the experiment's that it raised

    def following(self, before: ReadOptions, now: ReadOptions) -> "Batch":
        """What is said of the first files holds for it too, unless something else was said of it."""
        changes: dict[str, Any] = {}
        for name, own in vars(self.options).items():
            old, new = getattr(before, name), getattr(now, name)
            if isinstance(own, Mapping):
                changes[name] = {**new, **{key: x for key, x in own.items() if x != old.get(key)}}
            elif own == old:
                changes[name] = new
        return replace(self, options=replace(self.options, **changes))
