"""One replication as an animation. The browser plays it, so the server is not asked for frames."""

import re
from pathlib import Path
from typing import Any

import numpy as np

from ..exports.html.markup import script_json
from ..findings import wording
from ..findings.estimate.within_runs import same_run_of_each
from ..findings.section import Section
from ..messages import InputError
from ..model.experiment import Run, Series
from ..stats.traces import stretch
from ..study.study import Study

MOST_SCENARIOS, MOST_SERIES, MOST_CHANGES = 4, 10, 10_000
_PLAYER = Path(__file__).parents[1].joinpath("exports", "html", "replay.html").read_text(encoding="utf-8")
_RESOURCE = re.compile(r"busy|server|machine|resource|state|status|util", re.IGNORECASE)


def _runs(study: Study) -> list[Run]:
    return same_run_of_each(study, wording.drawn(study, study.data.scenarios, MOST_SCENARIOS))


def _states(study: Study) -> dict[str, Series]:
    states = {name: x for name, x in study.data.series.items() if x.kind == "state" and x.is_measure}
    if not states:
        raise InputError(
            "Replay needs a state: a level that holds between records, such as a queue length or a machine's "
            "status. Load one with its times or, under “Define measures”, mark a series as a state."
        )
    return states


def scene(study: Study) -> dict[str, Any]:
    runs, end, cut_short = _runs(study), -np.inf, np.inf
    items: list[dict[str, Any]] = []
    for name, series in list(_states(study).items())[:MOST_SERIES]:
        parts = [
            stretch(series.traces[run], "state", None, study.data.horizon) if run in series.traces else None
            for run in runs
        ]
        known = [part for part in parts if part and len(part.times)]
        if not known:
            continue
        end = max(end, *(part.end for part in known))
        cut_short = min(
            [cut_short, *(part.times[MOST_CHANGES] for part in known if len(part.times) > MOST_CHANGES)]
        )
        on_or_off = bool(_RESOURCE.search(name)) and all(np.isin(part.values, (0, 1)).all() for part in known)
        items.append(
            {
                "name": name,
                "states": list(series.states) or (["idle", "busy"] if on_or_off else None),
                "most": max(float(np.abs(part.values[:MOST_CHANGES]).max()) for part in known) or 1,
                "traces": [
                    [x.times[:MOST_CHANGES].tolist(), x.values[:MOST_CHANGES].tolist()] if x else [[], []]
                    for x in parts
                ],
            }
        )
    if not items:
        raise InputError("That replication has no records of a state. Choose another.")
    colours = wording.colours(study)
    return {
        "clock": study.data.time_label,
        "start": min(times[0] for item in items for times, _ in item["traces"] if times),
        "end": float(min(end, cut_short)),
        "shortened": bool(cut_short < end),
        "runs": [
            {"name": f"{run.scenario}, run {run.replication}", "colour": colours[run.scenario]}
            for run in runs
        ],
        "items": items,
    }


def replay_html(study: Study) -> tuple[str, int]:
    """The player, and its height in pixels."""

    def build() -> tuple[str, int]:
        shown = scene(study)
        return _PLAYER.replace("/*scene*/ null", script_json(shown)), 140 + 62 * len(shown["items"])

    return study.data.remember(("replay", *_runs(study)), build)


def replay_section(study: Study) -> Section:
    left_out = max(len(_states(study)) - MOST_SERIES, 0)
    return Section(
        title="Replay",
        finding="Press play to watch one replication, with the scenarios side by side.",
        detail="One run is an illustration. The averages over all runs are the evidence.",
        cautions=(f"Only the first {MOST_SERIES} states are shown.",) if left_out else (),
    )
