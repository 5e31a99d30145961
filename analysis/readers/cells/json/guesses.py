"""Guesses that the nesting of a JSON file forced, as doubts. The grid no longer shows that they were made."""

from typing import Any, Literal, NamedTuple

from ...doubts import ONE_RUN, Doubt, Interpretation
from ...file_runs import Layout
from ...read_options import ReadOptions, Role

INNER_LIST = "inner list"  # a column that is there only once it is given a role
_WEIGHT = 65  # before the table's own doubts, which rest on the guess
_OF_NAMED_LISTS = [
    Interpretation("A scenario, with its runs", {"columns_are": "scenarios"}),
    Interpretation("A measure, with a value for each run", {"columns_are": "measures"}),
]


class Guess(NamedTuple):
    about: Literal["groups", "outer keys", "inner lists", "one run", "settings", "named lists"]
    what: str  # in the analyst's words
    column: Any = None  # a Level or a Path while flattening, and then the name of its column
    observed: bool = False  # the rows come from bare lists of numbers within a run


def assuming(guesses: list[Guess], options: ReadOptions) -> ReadOptions:
    """With what the nesting says. In the grid alone, counts can pass for settings, and the reverse."""
    settings: dict[str, Role] = {x.column: "scenario" for x in guesses if x.about == "settings"}
    if any(x.observed for x in guesses):
        return options.preset({}, "observations")
    return options.preset(settings) if settings else options


def doubts_of(guesses: list[Guess], layout: Layout | None, options: ReadOptions) -> list[Doubt]:
    doubts = []
    for guess in guesses:
        if layout and (interpretations := _ways(guess, layout, options)):
            topic = ONE_RUN if guess.about == "one run" else f"JSON {guess.about}"
            # Scenarios and measures that change places keep their numbers, but compare others.
            swapped = guess.about == "outer keys"
            doubts.append(
                Doubt(f"What is {guess.what}?", interpretations, _WEIGHT, topic=topic, of_names=swapped)
            )
    return doubts


def _ways(guess: Guess, layout: Layout, options: ReadOptions) -> list[Interpretation]:
    if guess.about == "inner lists":
        return [] if options.rows_are or options.columns_are or options.roles else _of_inner_lists(layout)
    if guess.about == "named lists":
        return [] if options.roles else _OF_NAMED_LISTS
    role = layout.roles.get(guess.column)
    if role is None or guess.column in options.roles or options.rows_are:
        return []

    def interpretation(meaning: str, role: Role, **more: str) -> Interpretation:
        rivals = [x for x, own in layout.roles.items() if own == role == "replication"]
        return Interpretation(
            meaning, {"roles": dict.fromkeys(rivals, "ignore") | {guess.column: role}, **more}
        )

    if guess.about == "settings":
        return _of_settings(layout)
    if guess.about == "one run":
        return [
            interpretation("Observations within one run", role, rows_are=layout.rows_are),
            interpretation("Runs, one for each item", "ignore", rows_are="runs"),
        ]
    scenario = interpretation("A scenario, with its runs", "scenario", rows_are="runs")
    run = interpretation("One run", "replication", rows_are="observations")
    if role == "replication":
        series = interpretation(
            "A scenario, with observations of one run", "scenario", rows_are="observations"
        )
        timed = "time" in layout.roles.values()
        return [interpretation("One run", role, rows_are=layout.rows_are), series if timed else scenario]
    assumed = interpretation("A scenario", role, rows_are=layout.rows_are)
    if guess.about == "outer keys":
        return [
            assumed,
            interpretation("A measure, with scenarios in it", "measure name", columns_are="scenarios"),
            run,
        ]
    return [assumed, run]


def _of_settings(layout: Layout) -> list[Interpretation]:
    runs = Interpretation("A scenario, with its runs", {"rows_are": "runs"})
    series = Interpretation("A scenario, with observations of one run", {"rows_are": "observations"})
    one = Interpretation(
        "Observations of one run", {"roles": {INNER_LIST: "replication"}, "rows_are": "observations"}
    )
    return [runs, series, one] if layout.rows_are == "runs" else [series, runs, one]


def _of_inner_lists(layout: Layout) -> list[Interpretation]:
    return [
        Interpretation("A row of a table", {"rows_are": layout.rows_are}),
        Interpretation("A scenario, with its runs", {"roles": {INNER_LIST: "scenario"}, "rows_are": "runs"}),
        Interpretation(
            "Observations of one run", {"roles": {INNER_LIST: "replication"}, "rows_are": "observations"}
        ),
    ]
