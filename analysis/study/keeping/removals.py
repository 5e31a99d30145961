"""What an edit took out of a study, and putting it back without touching what was set since."""

from dataclasses import dataclass

from ...model.definitions import Derived
from ...model.series import Label
from ...model.shaping import Shaping
from ..study import Study


@dataclass(frozen=True)
class Removal:
    hidden: tuple[str, ...] = ()
    excluded: tuple[tuple[str, Label], ...] = ()
    derived: tuple[Derived, ...] = ()
    order: tuple[str, ...] = ()  # of the measures that were built

    def __bool__(self) -> bool:
        return bool(self.hidden or self.excluded or self.derived)

    @property
    def what(self) -> str:
        if self.hidden:
            return "hiding scenarios" if self.hidden[1:] else "hiding a scenario"
        if self.excluded:
            return "excluding runs" if self.excluded[1:] else "excluding a run"
        return "removing measures" if self.derived[1:] else "removing a measure"

    def left_in(self, shaping: Shaping) -> "Removal":
        """The part that the analyst has not put back by hand."""
        built = {entry.name for entry in shaping.derived}
        return Removal(
            tuple(name for name in self.hidden if name in shaping.hidden),
            tuple(run for run in self.excluded if run in shaping.excluded),
            tuple(entry for entry in self.derived if entry.name not in built),
            self.order,
        )

    def undone(self, study: Study) -> Study:
        now, places = study.shaping, {name: place for place, name in enumerate(self.order)}
        derived = sorted((*now.derived, *self.derived), key=lambda x: places.get(x.name, len(places)))
        return study.reshape(
            hidden=tuple(name for name in now.hidden if name not in self.hidden),
            excluded=tuple(run for run in now.excluded if run not in self.excluded),
            derived=tuple(derived),
        )


def removal_between(before: Shaping, after: Shaping) -> Removal:
    order = tuple(entry.name for entry in before.derived)
    everything = Removal(
        tuple(name for name in after.hidden if name not in before.hidden),
        tuple(run for run in after.excluded if run not in before.excluded),
        before.derived,
        order,
    )
    return everything.left_in(after)
