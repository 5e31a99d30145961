"""A short Python script that recomputes a report's numbers through the public names."""

from contextlib import suppress

from ..findings.best import selection as best
from ..findings.brief import brief
from ..findings.compare import families as many_scenarios
from ..findings.compare import two_scenarios
from ..findings.factors import regression
from ..findings.factors.response import settings_of
from ..findings.replications import runs_needed as run_counts
from ..messages import InputError
from ..model.shaping import Shaping
from ..readers.files.sources import PASTED
from ..readers.read_options import ReadOptions
from ..study.study import Study
from .contents import changed

_OPENING = '''"""Recomputes the numbers of a Halfwidth report. Run it in the folder of the data files."""

import csv
import sys
from pathlib import Path

try:
    from halfwidth import analysis
except ImportError:
    import analysis

Measure = analysis.Measure
sys.stdout.reconfigure(encoding="utf-8")
output = csv.writer(sys.stdout, lineterminator="\\n")
output.writerow(["table", "row", "estimate", "low", "high"])


def show(table, intervals):
    output.writerows([table, row, x.estimate, x.low, x.high] for row, x in intervals.items() if x)

'''


def script_text(study: Study) -> str:
    """Users' text enters only through repr, so it is never code."""
    lines = [_OPENING, *_data(study), f"measure, confidence = {study.measure!r}, {study.confidence!r}"]
    interval = "proportion_interval" if study.is_binary() else "mean_interval"
    lines += [
        "samples = {name: x for name, x in data.samples(measure).items() if len(x) > 1}",
        f"estimates = {{name: analysis.{interval}(x, confidence=confidence) for name, x in samples.items()}}",
        'show("Estimates", estimates)',
    ]
    for part in (_run_counts, _long_runs, _comparisons, _metamodel):
        with suppress(InputError):  # it does not apply to this data
            lines += part(study)
    return "\n".join(lines) + "\n"


def _arguments(values: dict[str, object]) -> str:
    return "".join(f", {name}={value!r}" for name, value in values.items())


def _data(study: Study) -> list[str]:
    lines, names = [], [source.name for source in study.sources]
    for place, source in enumerate(study.sources):
        if source.name == PASTED:
            names[place] = f"{PASTED} ({place + 1}).txt"
            lines.append(f"Path({names[place]!r}).write_bytes({source.content!r})")
    reading = (
        f"read({names!r}{_arguments(changed(study.options, ReadOptions()))})"
        if names
        else f"example({study.example!r})"
    )
    return [
        *lines,
        f"data = analysis.shape(analysis.{reading}{_arguments(changed(study.shaping, Shaping()))})",
    ]


def _run_counts(study: Study) -> list[str]:
    run_counts.counts_table(study)
    relative = run_counts.is_relative(study)
    target = (
        f"relative={run_counts.percent_target(study) / 100!r}"
        if relative
        else f"half_width={run_counts.absolute_target(study, study.measure)!r}"
    )
    return [
        "for name, x in samples.items():",
        f"    if {'x.mean()' if relative else 'len(x)'}:",
        f"        needed = analysis.replications_needed(x, {target}, confidence=confidence)",
        '        output.writerow(["Runs needed", name, needed.exact, needed.exact, needed.conservative])',
    ]


def _long_runs(study: Study) -> list[str]:
    if not study.batched():
        return []
    return [
        "runs = {run.scenario: analysis.long_run(data, measure, run) for run in data.runs}",
        "steady = analysis.steady_state_interval",
        'show("One long run", {s: steady(x, confidence=confidence) for s, x in runs.items() if len(x) > 19})',
        "samples = analysis.batch_samples(data, measure)",
    ]


def _comparisons(study: Study) -> list[str]:
    name, base = two_scenarios.pair_of(study)
    others = brief.comparable_others(study)
    of_other = (
        "analysis.batch_samples(data, name)"
        if study.batched()
        else "{s: data.samples(name)[s] for s in samples}"
    )
    adjust = many_scenarios.adjustment_of(study, all_pairs=False)
    lines = [
        f"\nbaseline, best, zone = {base!r}, {study.best!r}, {study.indifference!r}",
        f"shared = dict(paired={study.paired!r}, confidence=confidence)",
        f"result = analysis.mcb(samples, best=best, method={best.method_of(study)!r}, indifference=zone, "
        f"first_stage={best.first_stage_of(study)!r}, **shared)",
        'show("The best", result.intervals)',
        f"others = {{name: {of_other} for name in {others!r}}}",
        "decision = analysis.decide(samples, baseline=baseline, best=best, indifference=zone, "
        "others=others, **shared)",
        'show("Brief", {"difference": decision.difference, "percent": decision.percent, **decision.others})',
    ]
    if len(study.data.scenarios) > 2:
        return [
            *lines,
            f"family = analysis.compare_many(samples, baseline=baseline, adjust={adjust!r}, **shared)",
            'show("Comparisons", {name: x for (name, _), x in family.intervals.items()})',
        ]
    method = two_scenarios.method_of(study)
    return [
        *lines,
        f"difference = analysis.compare(samples[{name!r}], samples[baseline], method={method!r}, "
        "confidence=confidence)",
        f'show("Difference", {{{f"{name} − {base}"!r}: difference}})',
    ]


def _metamodel(study: Study) -> list[str]:
    regression.fitted(study)
    model = regression.model_of(study)
    return [
        f"\nfactors = {settings_of(study)!r}",
        f"fit = analysis.metamodel(samples, factors, model={model!r}, paired={study.paired!r})",
        'show("Coefficients", fit.coefficients(confidence))',
    ]
