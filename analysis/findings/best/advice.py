"""The next step, in the same words on every page."""

from collections.abc import Mapping

from ...answers.choice import Advice, StartUp
from ...messages import count, listing
from ...model.names import spoken
from ...study.study import Study
from ..cautions import start_up_words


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
    return "; ".join(
        [f"{count(most, 'more replication')} of {first}", *(f"{n:,} of {said(x)}" for n, x in rest)]
    )


def doubt_of(study: Study, advice: Advice | None) -> str:
    first = advice and advice.first
    return start_up_words(study, first) if isinstance(first, StartUp) else first or ""


def advice_words(study: Study, advice: Advice | None) -> str:
    """To follow a finding. A problem with the data is left to the cautions, which lead with it."""
    doubt = doubt_of(study, advice)
    words = f" One doubt comes first. {doubt}" if doubt and doubt not in study.data.problems else ""
    if advice is None or not any(advice.more_runs.values()):
        return words
    purpose = "settle the brief's question" if advice.aim == study.settings.aim else "tell which is best"
    runs = next_runs(study, advice.more_runs)
    if doubt:
        return f"{words} As things stand, it would take {runs} to {purpose}."
    return f" To {purpose}, run {runs}."
