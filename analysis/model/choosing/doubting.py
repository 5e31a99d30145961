"""Reasons to withhold a recommendation, each with the way out."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...messages import listing, quoted
from ...stats.choice import Judgement
from ...stats.inputs import alpha_of
from ...stats.rare import chance_unseen
from ..doubts import Doubt, DoubtKind
from ..experiment import Experiment
from ..fairness import averages_unlike_spans, run_lengths, unserved
from ..long_runs import is_batched, steady_state_of
from ..names import spoken
from .question import Asked

_MANY_BLANKS = 0.1  # of a scenario's runs, beyond the share that the least blank scenario has


def all_alike(data: Experiment, measure: str, confidence: float) -> tuple[str, str] | None:
    """If every run gave the same value: that, and what it leaves open."""
    values = data.per_run(measure)
    values = values[~np.isnan(values)]
    if len(values) <= len(data.scenarios) or np.ptp(values):
        return None
    samples = data.samples(measure)
    runs, each = min(map(len, samples.values())), " of any scenario" if len(samples) > 1 else ""
    chance = (
        f"Up to {100 * chance_unseen(runs, alpha_of(confidence) / len(samples)):.2g}% of runs could still"
    )
    if values[0]:
        return f"Every run gave {values[0]:,.6g} for {measure}.", f"{chance} differ, unless it is not random."
    return f"None of the {runs:,} runs{each} had any {measure}.", f"{chance} have some."


def fault_in(data: Experiment) -> Doubt | None:
    """What makes every range untrustworthy."""
    if data.failures:
        return Doubt(DoubtKind.FAILED_RUNS, data.failure_notes[0])
    if data.has_copies:
        return Doubt(DoubtKind.COPIES, data.copied_runs[0])
    return Doubt(DoubtKind.FAULTY_DATA, data.faults[0]) if data.faults else None


def doubts_of_data(data: Experiment, measures: Sequence[str]) -> Iterator[Doubt]:
    if fault := fault_in(data):
        yield fault
    for asked in {x.text: x for measure in measures for x in data.questions_on(measure)}.values():
        yield Doubt(DoubtKind.OPEN_QUESTION, asked.assumption, "Accept that, or answer otherwise.")
    for measure in measures:
        if averages_unlike_spans(data, measure) and (lengths := run_lengths(data, measure)):
            short, long = (f"{lengths.means[x]:,.4g} with {spoken(data, x)}" for x in lengths.extremes)
            yield Doubt(
                DoubtKind.UNLIKE_SPANS,
                f"Runs end at different times, at about {short} and {long}, so their averages of {measure} "
                "cover different spans.",
                f"Compare a total or “{lengths.name}”, or set one horizon for all runs.",
            )
        runs = data.runs if is_batched(data, measure) else ()
        if brief := [run.scenario for run in runs if steady_state_of(data, measure, run).doubt]:
            cause = f"The single run of {listing(brief)} is too short to trust."
            yield Doubt(DoubtKind.SHORT_RUN, cause, "Make it longer, or several.")


def doubts_of_goal(data: Experiment, question: Asked, confidence: float) -> tuple[Doubt, ...]:
    if question.kind == "cheapest" or not (alike := all_alike(data, question.goal, confidence)):
        return ()
    cause = f"{' '.join(alike)} So no scenario leads."
    return (Doubt(DoubtKind.ALL_ALIKE, cause, "Make more runs, or choose another goal."),)


def too_few_runs(names: Sequence[str]) -> Doubt:
    cause = f"Fewer than two runs of {quoted(names)} have a value."
    return Doubt(DoubtKind.TOO_FEW_RUNS, cause, "Make more, or hide the scenario.")


def doubts_of_judgement(data: Experiment, question: Asked, now: Judgement) -> Iterator[Doubt]:
    yield from contradictions(data, now)
    if len(now.candidates):
        leader = now.contest.names[now.candidates[0] if now.pick is None else now.pick]
        yield from _serving_fewer(data, question, leader, now.contest.names)
        yield from _blanks(data, question, leader, now)


def contradictions(data: Experiment, now: Judgement) -> Iterator[Doubt]:
    names, earlier = now.contest.names, now.earlier
    changed = [names[place] for place in now.changed]
    if earlier and earlier.pick is not None:
        lost = earlier.contest.names[earlier.pick]
        changed += [names[place] for place in now.overturned if names[place] == lost]
    if changed:
        said = listing([spoken(data, name) for name in dict.fromkeys(changed)], most=3)
        yield Doubt(
            DoubtKind.CONTRADICTION,
            f"The later runs of {said} contradict the earlier ones, as if the model had changed.",
            "If it has, load the new runs alone. If it has not, count all the runs as one round.",
        )


def _serving_fewer(data: Experiment, question: Asked, leader: str, rivals: Sequence[str]) -> Iterator[Doubt]:
    """The leader may do well only by serving fewer, unless a target says how few is too few."""
    watched = {name for target in question.targets for name in data.parts_of(target.measure)}
    watched |= {data.definition(name).source for name in watched if data.has_series(name)}
    for measure in (name for name, sign in question.directions if sign < 0):
        shares = unserved(data, measure)
        if shares is None or shares.name in watched:
            continue
        fullest = min((x for x in rivals if x in shares.means), key=shares.means.__getitem__, default=leader)
        if shares.exceeds(leader, fullest):
            yield Doubt(
                DoubtKind.UNSERVED,
                f"With {spoken(data, leader)}, {shares.means[leader]:.0%} were never served, against "
                f"{shares.means[fullest]:.0%} with {spoken(data, fullest)}, and {measure} does not show "
                "that.",
                f"Set a target for “{shares.name}” before choosing.",
            )
            return


def _blanks(data: Experiment, question: Asked, leader: str, now: Judgement) -> Iterator[Doubt]:
    """Blank runs may be the worst. A few are harmless if the pick would stand though they were."""
    for measure, sign in question.directions:
        values = data.per_run(measure)
        blank, own = np.isnan(values), values[data.rows_of[leader]]
        if not (blanks := int(np.isnan(own).sum())):
            continue
        share, least = blanks / len(own), min(blank[data.rows_of[x]].mean() for x in now.contest.names)
        seen = sign * own[~np.isnan(own)]
        worst = seen.min() - np.ptp(seen)  # as far beyond the worst run as that is from the best
        many = blanks > 1 and share - least >= _MANY_BLANKS
        if many or (now.pick is not None and share * (seen.mean() - worst) > now.margin(measure, sign)):
            are = "is" if blanks == 1 else "are"
            yield Doubt(
                DoubtKind.BLANKS,
                f"{blanks:,} of the {len(own):,} runs of {spoken(data, leader)} {are} blank for "
                f"{measure}, and may be its worst.",
                "Find out why, and give each a value. Exclude such a run only if the blank has nothing to do "
                "with how it went.",
            )
            return
