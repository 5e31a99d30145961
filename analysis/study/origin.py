"""What a study is read from: its files, in their batches, with all that has been said about them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from ..examples.growing import counts_by_round
from ..examples.template import template_csv
from ..messages import Question
from ..readers.adding.merge_options import MergeOptions
from ..readers.files.sources import Source
from ..readers.read_options import ReadOptions
from .batches import Batch
from .rounds import own_example
from .study import Study


@dataclass(frozen=True)
class Origin:
    """A batch is named by its place, and 0 is the first."""

    sources: tuple[Source, ...]
    options: ReadOptions = field(default_factory=ReadOptions)
    batches: tuple[Batch, ...] = ()  # empty until files are added

    def sources_of(self, place: int) -> tuple[Source, ...]:
        if not self.batches:
            return self.sources
        start = sum(batch.files for batch in self.batches[:place])
        return self.sources[start : start + self.batches[place].files]

    def options_of(self, place: int) -> ReadOptions:
        return self.batches[place].options if place else self.options

    def with_options(self, options: ReadOptions, place: int = 0) -> "Origin":
        if place:
            return self.with_batch(place, options=options)
        added = (batch.following(self.options, options) for batch in self.batches[1:])
        return Origin(self.sources, options, (*self.batches[:1], *added))

    def with_batch(self, place: int, **changes: Any) -> "Origin":
        batches = list(self.batches)
        batches[place] = replace(batches[place], **changes)
        return replace(self, batches=tuple(batches))

    def place_of(self, question: Question) -> int:
        return next((place for place, batch in enumerate(self.batches) if question in batch.questions), 0)

    def answered(self, keywords: Mapping[str, Any], place: int) -> "Origin":
        """`keywords` are an answer's options. They are added to what has been said of that batch."""
        on_merging = {x.name: keywords[x.name] for x in fields(MergeOptions) if x.name in keywords}
        on_reading = {name: x for name, x in keywords.items() if name not in on_merging}
        origin = self.with_options(self.options_of(place).having(on_reading), place)
        if not on_merging:
            return origin
        return origin.with_batch(place, merging=replace(self.batches[place].merging, **on_merging))


def origin_of(study: Study) -> Origin:
    return Origin(study.sources, study.options, study.batches)


def with_files(study: Study, new: Sequence[Source], *, seen: bool) -> Origin:
    """The study's origin with one more batch. `seen` says that a result has been looked at."""
    sources, batches = study.sources, study.batches
    if name := own_example(study):
        batches = (Batch(example=name, counts=counts_by_round(study.experiment)),)
    elif not sources:
        sources = (Source(f"{study.example or 'runs'}.csv", template_csv(study.experiment)),)
    batch = Batch(files=len(new), new_round=seen, options=study.options)
    return Origin((*sources, *new), study.options, (*(batches or [Batch(files=len(sources))]), batch))
