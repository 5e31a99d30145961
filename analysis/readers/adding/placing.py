"""A batch onto an experiment, with a question wherever it could well have gone otherwise."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from ...messages import Answer, InputError, Question, listing, quoted
from ...model.experiment import Experiment
from ..read_options import ReadOptions
from . import cautions
from .addition import Addition
from .merge_options import MergeOptions, SameLabelsAre
from .merging import merged
from .run_matching import Labelling, RunComparison
from .scenario_matching import ScenarioMatcher

_LABELS: dict[SameLabelsAre, str] = {
    "more runs": "More runs, with seeds of their own",
    "same runs": "The same runs again, which count once",
}


@dataclass(frozen=True)
class _Outcome:
    data: Experiment
    targets: dict[str, str]
    labellings: list[Labelling]


class Placing:
    """`files` names the batch in notes, and `stem` is what its files' names have in common."""

    def __init__(self, onto: Experiment, batch: Experiment, files: str, stem: str, round_: int) -> None:
        self._onto, self._batch, self._files, self._round = onto, batch, files, round_
        self._runs = RunComparison(onto, batch)
        self._matcher = ScenarioMatcher(onto, batch, stem, self._runs)
        self._matches = self._matcher.matches()
        self._new_names = self._matcher.new_names(self._matches)

    def result(self, said: MergeOptions, options: ReadOptions) -> tuple[Experiment, Addition]:
        """`options` are those with which the batch was read, which its questions' answers repeat."""
        onto, batch, files, outcome = self._onto, self._batch, self._files, self._outcome(said)
        addition = self._addition(outcome)
        faults = cautions.unit_faults(onto, batch, files)
        warnings = cautions.other_values([x for own in outcome.labellings for x in own.conflicting], files)
        if addition.runs:
            warnings += cautions.missing_measures(onto, batch, outcome.data, files)
            warnings += cautions.unequal_lengths(onto, batch, files)
        asked = {question.text for question in onto.questions}
        questions = [
            replace(x, answers=tuple(replace(a, options=a.options | said.keywords()) for a in x.answers))
            for x in batch.questions
            if x.text not in asked  # its answer holds for this batch too
        ]
        # One at a time, since the answer to the first may settle the second.
        question = self._on_scenarios(said, options) or self._on_labels(said, options, outcome)
        data = replace(
            outcome.data,
            factors=self._matcher.factors(self._matches, outcome.targets),
            remarks=self._notes(onto.remarks, batch.remarks),
            warnings=(*faults, *self._notes(onto.warnings, batch.warnings), *warnings),
            faults=(*faults, *self._notes(onto.faults, batch.faults)),
            questions=(*onto.questions, *questions, *filter(None, [question])),
        )
        return data, addition

    def _notes(self, earlier: tuple[str, ...], own: tuple[str, ...]) -> tuple[str, ...]:
        """The batch's notes have its own names and labels, so they say where they are from."""
        return (*earlier, *(f"Added from {self._files}: {note}" for note in own if note not in earlier))

    def _outcome(self, said: MergeOptions) -> _Outcome:
        targets = {
            name: said.names.get(name) or match.scenario or self._new_names[name]
            for name, match in self._matches.items()
        }
        data, labellings, left = self._onto, [], dict(targets)
        while left:
            # fast_2 and fast_3 both go to fast, one after the other.
            firsts = set({target: name for name, target in reversed(left.items())}.values())
            turn = {name: left.pop(name) for name in list(left) if name in firsts}
            runs = self._runs if data is self._onto else RunComparison(data, self._batch)
            labellings.append(runs.labelling(turn, said.same_labels_are))
            data = merged(data, self._batch, labellings[-1].runs, self._round)
        return _Outcome(data, targets, labellings)

    def _addition(self, outcome: _Outcome) -> Addition:
        data, had = outcome.data, set(self._onto.runs)
        new = Counter(run.scenario for run in data.runs if run not in had)
        given = Counter(outcome.targets[run.scenario] for run in self._batch.runs)
        numbers = [number for own in outcome.labellings for number in own.renumbered]
        measures = set(self._onto.measures)
        return Addition(
            round=data.last_round,
            targets=outcome.targets,
            new_names=self._new_names,
            earlier=tuple(self._onto.scenarios),
            runs=dict(new),
            totals={name: len(data.rows_of[name]) for name in given},
            repeated=dict(given - new),
            measures=tuple(name for name in data.measures if name not in measures),
            renumbered=(min(numbers), max(numbers)) if numbers else None,
        )

    def _question(self, text: str, ways: Mapping[str, MergeOptions], options: ReadOptions) -> Question:
        """`ways` are by their meaning, the assumed one first."""
        answers = []
        for meaning, said in ways.items():
            with suppress(InputError):  # such as too many scenarios
                size = self._outcome(said).data.size
                answers.append(Answer(meaning, size, options.keywords() | said.keywords()))
        return Question(text, tuple(answers))

    def _on_scenarios(self, said: MergeOptions, options: ReadOptions) -> Question | None:
        doubtful = {name: x for name, x in self._matches.items() if x.rivals and name not in said.names}
        if not doubtful:
            return None
        ways = [{name: x.scenario for name, x in doubtful.items()}]
        if len(doubtful) == 1:
            ways += [{name: rival} for name, x in doubtful.items() for rival in x.rivals]
        else:
            ways.append(dict.fromkeys(doubtful))
            ways.append({name: x.scenario or x.rivals[0] for name, x in doubtful.items()})
        answers: dict[str, MergeOptions] = {}
        for way in ways:
            names = {name: target or self._new_names[name] for name, target in way.items()}
            answers.setdefault(self._meaning(names), replace(said, names={**said.names, **names}))
        return self._question(f"What are the added runs of {quoted(doubtful, most=4)}?", answers, options)

    def _meaning(self, names: Mapping[str, str]) -> str:
        old = [x for x in dict.fromkeys(names.values()) if x in self._onto.rows_of]
        new = [x for x in names.values() if x not in self._onto.rows_of]
        parts = [f"more runs of {quoted(old, most=4)}"] if old else []
        if new:
            parts.append(f"{'new scenarios' if new[1:] else 'a new scenario'}, {quoted(new, most=4)}")
        meaning = listing(parts)
        return meaning[0].upper() + meaning[1:]

    def _on_labels(self, said: MergeOptions, options: ReadOptions, outcome: _Outcome) -> Question | None:
        assumed = next((x.assumed for x in outcome.labellings if x.assumed), None)
        if said.same_labels_are or not assumed:
            return None
        kinds = sorted(_LABELS, key=lambda kind: kind != assumed)
        ways = {_LABELS[kind]: replace(said, same_labels_are=kind) for kind in kinds}
        ways["Runs of other scenarios, or of another version of the model"] = replace(
            said, names=self._new_names
        )
        text = f"Runs in {self._files} have the labels of earlier runs. What are they?"
        return self._question(text, ways, options)
