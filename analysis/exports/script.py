"""A short Python script that recomputes a report's numbers through the public names."""

from collections.abc import Mapping
from dataclasses import replace

import msgspec

from ..examples import EXAMPLES
from ..examples.growing import counts_of
from ..readers.files.sources import PASTED
from ..study.study import Settings, Study
from .contents import changed

_OPENING = '''"""Recomputes the numbers of a Halfwidth report. Run it in the folder of the data files."""

import sys
from pathlib import Path

try:
    from halfwidth import analysis
except ImportError:
    import analysis

sys.stdout.reconfigure(encoding="utf-8")
'''


def script_text(study: Study) -> str:
    """Users' text enters only through repr, so it is never code."""
    lines, names = [_OPENING], [source.name for source in study.sources]
    lines += [
        f"{x} = analysis.{x}" for x in sorted({type(entry).__name__ for entry in study.shaping.derived})
    ]
    for place, source in enumerate(study.sources):
        if source.name == PASTED:
            names[place] = f"{PASTED} ({place + 1}).txt"
            lines.append(f"Path({names[place]!r}).write_bytes({source.content!r})")
    reading = f"read({names!r}{_arguments(changed(study.options))})" if names else _example(study)
    shaping = study.shaping.without_unknown_names(study.experiment)
    # What the data's own layout decided is written out, since the script's data is already shaped.
    settings = replace(study.settings, measure=study.measure, paired=study.paired, baseline=study.baseline)
    settings = _without_unknown_names(settings, study)
    views = {name: changed(x) for name, x in changed(study.views).items() if name != "open"}
    aim = {"aim": msgspec.to_builtins(settings.aim)}
    lines += [
        f"data = analysis.shape(analysis.{reading}{_arguments(changed(shaping))})",
        f"numbers = analysis.report_numbers(data{_arguments(changed(settings) | aim | {'views': views})})",
        'print(numbers.to_csv(index=False, lineterminator="\\n"), end="")',
    ]
    return "\n".join(lines) + "\n"


def _example(study: Study) -> str:
    counts, known = counts_of(study.experiment), EXAMPLES.get(study.example or "")
    runs = {"runs": counts} if known and counts != known.runs else {}
    return f"example({study.example!r}{_arguments(runs)})"


def _without_unknown_names(settings: Settings, study: Study) -> Settings:
    """A study remembers settings for measures that have gone, which a call would take for misspellings."""
    measures = set(study.data.measures)
    return replace(
        settings,
        best={name: x for name, x in settings.best.items() if name in measures},
        indifference={name: x for name, x in settings.indifference.items() if name in measures},
        costs={name: x for name, x in settings.costs.items() if name in study.data.replications},
    )


def _arguments(values: Mapping[str, object]) -> str:
    return "".join(f",\n    {name}={value!r}" for name, value in values.items())
