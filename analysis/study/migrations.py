"""What older study files say, in today's terms."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import msgspec

from .study import Aim, Study
from .views import Views

# Version 1 kept the views' settings as `controls`. A key that ends in a space is followed by a name.
_PLACES = {
    "view of ": "open",
    "scenario": "focus.scenario",
    "replication": "focus.replication",
    "scenarios drawn": "focus.drawn",
    "compared": "focus.compared",
    "histogram of": "histogram.of",
    "histogram layout": "histogram.overlaid",
    "bins": "histogram.bins",
    "bins within": "histogram.bins_within",
    "threshold of ": "histogram.thresholds",
    "tail": "risk.tail",
    "batches": "long_run.batches",
    "window": "welch.window",
    "several windows": "welch.several_windows",
    "cell width of ": "welch.cell_widths",
    "target kind": "precision.relative",
    "percent target": "precision.percent",
    "target of ": "precision.half_widths",
    "scenario planned": "precision.scenario",
    **{f"typed Mean of {x}": f"typed.mean_{x.lower()}" for x in "AB"},
    **{f"typed Standard deviation of {x}": f"typed.sd_{x.lower()}" for x in "AB"},
    **{f"typed Runs of {x}": f"typed.runs_{x.lower()}" for x in "AB"},
    "typed Half-width wanted": "typed.half_width",
    "typed Compare with a second scenario": "typed.compared",
    "method with runs paired by replication": "compare.methods.paired",
    "method with independent runs": "compare.methods.independent",
    "method with batch means of one run each": "compare.methods.batches",
    "adjustment": "compare.adjustment",
    "measures compared": "compare.measures",
    "share of error for ": "compare.weights",
    "best method": "best.method",
    "procedure": "best.procedure",
    "budget": "best.budget",
    "traded against": "best.traded_against",
    "factor": "factors.factor",
    "second factor": "factors.second_factor",
    "model": "factors.model",
    "what if ": "factors.what_if",
    "other measures": "brief.other_measures",
}
# These were saved as the words on the page. The defaults need no entry.
_VALUES: dict[str, dict[str, object]] = {
    "histogram of": {"One run": "one run", "All runs together": "all runs"},
    "histogram layout": {"Overlaid": True},
    "target kind": {"In its own units": False},
    "procedure": {
        "Two stages, the same runs for all": "two-stage",
        "Screen, then Rinott": "rinott",
        "Drop scenarios as runs come in (KN)": "kn",
        "Spend a budget of runs (OCBA)": "ocba",
    },
}


def views_from(controls: Mapping[str, Any]) -> Views:
    """A control of the wrong type is passed over, as it was in version 1."""
    views = Views()
    for key, value in controls.items():
        known = next((x for x in _PLACES if key == x or (x.endswith(" ") and key.startswith(x))), None)
        if known is None:
            continue
        name = [key.removeprefix(known)] if known.endswith(" ") else []
        *path, last = _PLACES[known].split(".") + name
        holder = plain = msgspec.to_builtins(views)
        for step in path:
            holder = holder[step]
        holder[last] = _VALUES[key].get(str(value)) if key in _VALUES else value
        with suppress(msgspec.ValidationError):
            views = msgspec.convert(plain, Views)
    return views


def with_implied_aim(study: Study) -> Study:
    """Before there were questions, giving the measure a direction asked which scenario is best."""
    implied = study.settings.aim is None and study.measure in study.settings.best
    return study.with_settings(aim=Aim("best", study.measure)) if implied else study
