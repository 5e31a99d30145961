"""Resetting scenarios and runs to how the files have them, and taking that back."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...model.series import Label
from ..study import Study


@dataclass(frozen=True)
class Reset:
    """What a reset cleared."""

    names: Mapping[str, str]
    order: tuple[str, ...]
    hidden: tuple[str, ...]
    excluded: tuple[tuple[str, Label], ...]

    def __bool__(self) -> bool:
        return bool(self.names or self.order or self.hidden or self.excluded)

    @property
    def what(self) -> str:
        return "the reset"

    def undone(self, study: Study) -> Study:
        """Names and an order that were given since then stay."""
        now = study.shaping
        names = {name: shown for name, shown in self.names.items() if shown not in now.names.values()}
        return study.reshape(
            names={**names, **now.names},
            order=now.order or self.order,
            hidden=tuple(dict.fromkeys((*self.hidden, *now.hidden))),
            excluded=tuple(dict.fromkeys((*self.excluded, *now.excluded))),
        )


def reset_of(study: Study) -> Reset:
    return Reset(study.shaping.names, study.shaping.order, study.shaping.hidden, study.shaping.excluded)
