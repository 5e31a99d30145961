"""A short Python script that recomputes a report's numbers through the public names."""

from collections.abc import Mapping
from dataclasses import replace

import msgspec

from ..examples import EXAMPLES
from ..examples.growing import counts_of
from ..readers.files.sources import PASTED
from ..study.study import Choices, Study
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
    shaping = study.shaping.without_strangers(study.experiment)
    # What the data's own layout decided is written out, since the script's data is already shaped.
    choices = replace(study.choices, measure=study.measure, paired=study.paired, baseline=study.baseline)
    choices = _without_strangers(choices, study)
    views = {name: changed(x) for name, x in changed(study.views).items() if name != "open"}
    aim = {"aim": msgspec.to_builtins(choices.aim)}
    lines += [
        f"data = analysis.shape(analysis.{reading}{_arguments(changed(shaping))})",
        f"numbers = analysis.report_numbers(data{_arguments(changed(choices) | aim | {'views': views})})",
        'print(numbers.to_csv(index=False, lineterminator="\\n"), end="")',
    ]
    return "\n".join(lines) + "\n"


def _example(study: Study) -> str:
    counts, known = counts_of(study.experiment), EXAMPLES.get(study.example or "")
    runs = {"runs": counts} if known and counts != known.runs else {}
    return f"example({study.example!r}{_arguments(runs)})"


def _without_strangers(choices: Choices, study: Study) -> Choices:
    """A study remembers choices for measures that have gone, which a call would take for slips."""
    measures = set(study.data.measures)
    return replace(
        choices,
        best={name: x for name, x in choices.best.items() if name in measures},
        indifference={name: x for name, x in choices.indifference.items() if name in measures},
        costs={name: x for name, x in choices.costs.items() if name in study.data.replications},
    )


def _arguments(values: Mapping[str, object]) -> str:
    return "".join(f",\n    {name}={value!r}" for name, value in values.items())
