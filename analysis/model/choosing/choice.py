"""The answer, as `choose` gives it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from ...messages import count, level, listing
from ...stats.contest import Kind
from ...stats.display import Display, Displayable, number
from ...stats.intervals import Interval, in_words
from ..aims import Target
from ..doubts import Doubt
from ..named import Named

Status = Literal["meets", "fails", "unsure"]


@dataclass(frozen=True)
class AssumedBadRun:
    """No run of these scenarios differed from the others, so their ranges rest on the size of a bad one."""

    measure: str
    scenarios: tuple[str, ...]
    seen: float
    assumed: float

    def __str__(self) -> str:
        return (
            f"Every run of {listing(self.scenarios, most=3)} gave {number(self.seen)} for {self.measure}. "
            f"The answer assumes that a bad run would give about {number(self.assumed, 2)} at worst."
        )


@dataclass(frozen=True)
class Overturned:
    scenarios: tuple[str, ...]

    def __str__(self) -> str:
        return f"The latest runs overturn what was shown before of {listing(self.scenarios, most=3)}."


@dataclass(frozen=True)
class CloseCosts:
    """Costs that come from the runs are estimates too."""

    scenarios: tuple[str, ...]  # that meet the targets as the pick does, and may cost less

    def __str__(self) -> str:
        return f"The costs vary from run to run, and {listing(self.scenarios, most=3)} may yet cost less."


Caveat = AssumedBadRun | Overturned | CloseCosts


@dataclass(frozen=True, kw_only=True, repr=False)
class Choice(Displayable):
    """All of it holds together at `confidence`. With conditions, the picks are in `by_condition`."""

    kind: Kind
    pick: str | None
    candidates: tuple[str, ...]  # the likeliest first
    status: dict[str, Status]
    more_runs: dict[str, int]
    withheld_for: tuple[Doubt, ...]
    confidence: float
    ranges: dict[str, dict[str, Interval]]  # by measure, then scenario
    labels: dict[str, dict[str, Status]]  # the same, for measures with a target
    gains: dict[str, Interval] = field(default_factory=dict)  # over the baseline
    helps: dict[str, Status] = field(
        default_factory=dict
    )  # whether that gain is enough, whatever the targets
    costs: dict[str, float] = field(default_factory=dict)
    by_condition: dict[tuple[str, ...], "Choice"] = field(default_factory=dict)
    targets: tuple[Target, ...] = ()
    baseline: str | None = None
    behind: dict[str, float] = field(default_factory=dict)  # the leader, on the goal; the best first
    on_shared_runs: bool = False  # whether that is not the difference of the scenarios' own means
    shortfalls: dict[str, float] = field(default_factory=dict)  # the most by which each can trail the best
    safe: tuple[str, ...] = ()  # shown to be the best, or within the indifference zone of it
    cautions: tuple[Caveat, ...] = ()

    @property
    def doubts(self) -> tuple[str, ...]:
        return tuple(map(str, self.withheld_for))

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(map(str, self.cautions))

    @property
    def may_cost_less(self) -> list[str]:
        return [name for x in self.cautions if isinstance(x, CloseCosts) for name in x.scenarios]

    @property
    def parts(self) -> list["Choice"]:
        """That of each condition or, without any, itself."""
        return list(self.by_condition.values()) or [self]

    @property
    def picks(self) -> list[str]:
        """That of each condition which has one."""
        return [part.pick for part in self.parts if part.pick]

    @property
    def ruled_out(self) -> list[str]:
        alive = {*self.candidates, *self.picks, *(name for name, more in self.more_runs.items() if more)}
        return [name for name in self.status if name not in alive]

    def withheld(self, doubts: tuple[Doubt, ...]) -> "Choice":
        """With no pick under any condition, if there is a doubt."""
        if not doubts:
            return self
        parts = Named({key: part.withheld(doubts) for key, part in self.by_condition.items()})
        return replace(self, pick=None, safe=(), withheld_for=doubts, by_condition=parts)

    def _display(self) -> Display:
        picks, more = set(self.picks), sum(self.more_runs.values())
        title = f"{self._verdict()} at {level(self.confidence)}"
        if more:
            title += f"; {count(more, 'more run')}"

        def rows() -> Iterator[list[object]]:
            for name, status in self.status.items():
                standing = "pick" if name in picks else "candidate" if name in self.candidates else ""
                cost = [number(self.costs.get(name, math.nan))] if self.costs else []
                ranges = [in_words(own[name]) if name in own else "–" for own in self.ranges.values()]
                yield [name, standing, status, *cost, *ranges, self.more_runs[name]]

        columns = ["scenario", "standing", "status", *(["cost"] if self.costs else []), *self.ranges]
        return Display(title, [*columns, "more runs"], rows(), len(self.status), (*self.doubts, *self.notes))

    def _verdict(self) -> str:
        if self.doubts:
            return f"withheld for {count(len(self.doubts), 'doubt')}"
        if self.by_condition:
            return f"a pick for {len(self.picks):,} of {count(len(self.by_condition), 'condition')}"
        if self.pick:
            return f"pick “{self.pick}”"
        hopes = listing((f"“{name}”" for name in self.candidates), last="or")
        return f"no pick yet (perhaps {hopes})" if hopes else "none qualifies"


def together(parts: dict[tuple[str, ...], Choice]) -> Choice:
    """No scenario is recommended over all conditions, since each names a condition as well as a choice."""
    every = list(parts.values())

    def joined(name: str) -> dict:
        return {key: value for part in every for key, value in getattr(part, name).items()}

    def chained(name: str) -> tuple:
        return tuple(dict.fromkeys(x for part in every for x in getattr(part, name)))

    def by_measure(name: str) -> dict:
        return {x: {k: v for part in every for k, v in getattr(part, name)[x].items()} for x in joined(name)}

    whole = replace(
        every[0],
        pick=None,
        on_shared_runs=any(part.on_shared_runs for part in every),
        by_condition=Named(parts),
        **{x: chained(x) for x in ("candidates", "safe", "cautions")},  # type: ignore[arg-type]
        **{x: joined(x) for x in ("status", "more_runs", "gains", "helps", "costs", "behind", "shortfalls")},  # type: ignore[arg-type]
        **{x: by_measure(x) for x in ("ranges", "labels")},  # type: ignore[arg-type]
    )
    return whole.withheld(chained("withheld_for"))
