"""What the analyst can say about an added batch when a guess is wrong."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

SameLabelsAre = Literal["same runs", "more runs"]


@dataclass(frozen=True, kw_only=True)
class MergeOptions:
    names: Mapping[str, str] = field(default_factory=dict)  # a scenario of the batch, and where its runs go
    same_labels_are: SameLabelsAre | None = None  # where the numbers do not show it

    def keywords(self) -> dict[str, Any]:
        """What has been said, as options of `read`."""
        return {name: value for name, value in vars(self).items() if value}
