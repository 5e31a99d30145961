"""A short Python script that recomputes a report's numbers through the public names."""

from collections.abc import Mapping
from dataclasses import replace

import msgspec

from ..readers.files.sources import PASTED
from ..study.study import Study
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
    reading = (
        f"read({names!r}{_arguments(changed(study.options))})" if names else f"example({study.example!r})"
    )
    # What the data's own layout decided is written out, since the script's data is already shaped.
    choices = replace(study.choices, measure=study.measure, paired=study.paired, baseline=study.baseline)
    views = {name: changed(x) for name, x in changed(study.views).items() if name != "open"}
    aim = {"aim": msgspec.to_builtins(choices.aim)}
    lines += [
        f"data = analysis.shape(analysis.{reading}{_arguments(changed(study.shaping))})",
        f"numbers = analysis.report_numbers(data{_arguments(changed(choices) | aim | {'views': views})})",
        'print(numbers.to_csv(index=False, lineterminator="\\n"), end="")',
    ]
    return "\n".join(lines) + "\n"


def _arguments(values: Mapping[str, object]) -> str:
    return "".join(f",\n    {name}={value!r}" for name, value in values.items())
