"""The next step, in the same words on every page."""

from collections.abc import Mapping

from ...answers.decision import Decision
from ...messages import count, listing
from ...model.names import spoken
from ...study.study import Study
from ..cautions import worded


def next_runs(study: Study, additional: Mapping[str, int]) -> str:
    """Such as “35 more replications of B and C”."""
    todo: dict[int, list[str]] = {}
    for name, more in additional.items():
        todo.setdefault(more, []).append(name)
    everyone = len(todo) == 1 and len(additional) > 2
    todo.pop(0, None)
    scenarios = sum(map(len, todo.values()))
    if len(todo) > 1 and scenarios > 3:
        return f"{sum(additional.values()):,} more replications in all, of {scenarios:,} scenarios"
    (most, names), *rest = sorted(todo.items(), reverse=True)

    def said(some: list[str]) -> str:
        return listing([spoken(study.data, name) for name in some])

    first = (
        "every scenario" if everyone else f"each of {scenarios:,} scenarios" if scenarios > 3 else said(names)
    )
    words = "; ".join(
        [f"{count(most, 'more replication')} of {first}", *(f"{n:,} of {said(x)}" for n, x in rest)]
    )
    return f"{words} ({sum(additional.values()):,} in all)" if scenarios > 1 else words


def advice_words(study: Study, decision: Decision | None) -> str:
    """To follow a finding. A problem with the data is left to the cautions, which lead with it."""
    if decision is None:
        return ""
    doubt, more = worded(study, decision.doubt) if decision.doubt else None, decision.choice.more_runs
    words = f" One doubt comes first. {doubt}" if doubt and not doubt.spoils_every_range else ""
    if not any(more.values()):
        return words
    if doubt:
        return (
            f"{words} As things stand, it would take {next_runs(study, more)} to settle the study's question."
        )
    return f" To settle the study's question, run {next_runs(study, more)}."
