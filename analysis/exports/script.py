"""A short Python script that recomputes a report's numbers through the public names."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

import msgspec

from ..examples import EXAMPLES
from ..examples.growing import counts_by_round
from ..examples.template import template_csv
from ..readers.files.sources import PASTED
from ..study.origin import origin_of
from ..study.rounds import own_example
from ..study.study import Settings, Study
from .contents import changed

_OPENING = '''"""Recomputes the numbers of a Halfwidth report.

Run it in the folder of the data files, or give that folder as its argument, with Halfwidth's Python:

    <Halfwidth's folder>/.venv/bin/python <this file> [folder]    after sh scripts/start.sh
    python <this file> [folder]                                   after pip install .
"""

import sys
from pathlib import Path

sys.path.append(str(Path(sys.prefix).parent))  # scripts/start.sh makes its .venv beside the package
try:
    try:
        from halfwidth import analysis
    except ImportError:
        import analysis
    analysis.read  # loads what it depends on
except (ImportError, AttributeError) as error:
    sys.exit(
        f"This Python cannot load Halfwidth ({error}). Use the one that this script's first lines name, or "
        "set PYTHONPATH to Halfwidth's folder."
    )

sys.stdout.reconfigure(encoding="utf-8")
'''

_FINDING = '''
def found(*wanted):
    """Each file as its name in the report and its bytes, wherever it lies below the folder."""
    folder = Path(sys.argv[1] if sys.argv[1:] else ".")
    sizes, contents = {size for _, size, _ in wanted}, {digest: None for _, _, digest in wanted}
    for place, _, names in os.walk(folder):
        for path in (Path(place, name) for name in names):
            with suppress(OSError):
                if path.is_file() and path.stat().st_size in sizes:
                    content = path.read_bytes()
                    if (digest := hashlib.sha256(content).hexdigest()) in contents:
                        contents[digest] = content
        if None not in contents.values():
            return [(name, contents[digest]) for name, _, digest in wanted]
    missing = [f"  {name!r}, SHA-256 {digest}" for name, _, digest in wanted if contents[digest] is None]
    sys.exit(
        f"The report was made from files that are not in {folder.resolve()}, or have changed since:\\n"
        + "\\n".join(missing)
        + "\\nRun this in the folder that holds them as they were, or give that folder as its argument."
    )

'''


def script_text(study: Study) -> str:
    """Users' text enters only through repr, so it is never code."""
    lines = [_OPENING]
    if on_disk := [source for source in study.sources if source.name != PASTED]:
        imports = "import hashlib\nimport os\nimport sys\nfrom contextlib import suppress\n"
        wanted = "".join(f"    {(x.name, len(x.content), x.digest)!r},\n" for x in on_disk)
        lines = [_OPENING.replace("import sys\n", imports), _FINDING, f"files = found(\n{wanted})"]
    lines += [
        f"{x} = analysis.{x}" for x in sorted({type(entry).__name__ for entry in study.shaping.derived})
    ]
    lines += [f"data = analysis.{call}" for call in _readings(study)]
    shaping = study.shaping.without_unknown_names(study.experiment)
    # What the data's own layout decided is written out, since the script's data is already shaped.
    settings = replace(study.settings, measure=study.measure, paired=study.paired, look=study.look)
    if settings.baseline != study.baseline:
        settings = replace(settings, baseline=None)
    settings = _without_unknown_names(settings, study)
    views = {name: changed(x) for name, x in changed(study.views).items() if name != "open"}
    aim = {"aim": msgspec.to_builtins(settings.aim)}
    lines += [
        f"data = analysis.shape(data{_arguments(changed(shaping))})",
        f"numbers = analysis.report_numbers(data{_arguments(changed(settings) | aim | {'views': views})})",
        'print(numbers.to_csv(index=False, lineterminator="\\n"), end="")',
    ]
    return "\n".join(lines) + "\n"


def _readings(study: Study) -> Iterator[str]:
    """A call for each batch."""
    if name := own_example(study):
        yield _example(name, counts_by_round(study.experiment))
    elif not study.sources:  # no file or model has these numbers, so the script has to hold them
        yield f"read({('runs.csv', template_csv(study.experiment))!r})"
    elif study.batches and study.batches[0].example:
        yield _example(study.batches[0].example, study.batches[0].counts)
    else:
        yield f"read({_files(study, 0)}{_arguments(changed(study.options))})"
    for place, batch in enumerate(study.batches[1:], 1):
        said = changed(batch.options) | batch.merging.keywords() | {"same_round": not batch.new_round}
        yield f"read({_files(study, place)},\n    onto=data{_arguments(said)})"


def _files(study: Study, place: int) -> str:
    """The batch's part of `files`. A pasted table is in no file, and is written out."""
    origin = origin_of(study)
    start = sum(x.name != PASTED for before in range(place) for x in origin.sources_of(before))
    parts = []
    for pasted, group in groupby(origin.sources_of(place), lambda source: source.name == PASTED):
        sources = list(group)
        if pasted:
            parts.append(repr([(x.name, x.content) for x in sources]))
        else:
            parts.append(f"files[{start}:{start + len(sources)}]")
            start += len(sources)
    return " + ".join(parts)


def _example(name: str, counts: Sequence[Mapping[str, int]]) -> str:
    *earlier, last = map(dict, counts)
    runs = {"runs": last} if name not in EXAMPLES or last != EXAMPLES[name].runs else {}
    return f"example({name!r}{_arguments(runs | ({'earlier': earlier} if earlier else {}))})"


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
