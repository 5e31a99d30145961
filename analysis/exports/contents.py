"""What a report holds: each analysis that applies, and the record of how it was made."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict

from ..findings import wording
from ..findings.best.plans import CONTENDERS, PLAN, plan_section, procedure_of
from ..findings.best.selection import best_section
from ..findings.best.trade_off import trade_off_section
from ..findings.cautions import qualified
from ..findings.compare.by_eye import random_numbers_section
from ..findings.compare.families import family_section
from ..findings.compare.several_measures import measures_section
from ..findings.compare.two_scenarios import two_scenario_section
from ..findings.estimate.assumptions import assumptions_section
from ..findings.estimate.averages import estimate_section
from ..findings.estimate.long_run import long_run_section
from ..findings.factors.regression import regression_section
from ..findings.factors.response import response_section
from ..findings.replications.runs_needed import run_count_section
from ..findings.section import Section, Table
from ..findings.warm_up.moving_average import welch_section
from ..messages import InputError, level
from ..readers.read_options import ReadOptions
from ..study.study import Study
from ..version import __version__


def sections_of(study: Study) -> list[Section]:
    wanted: list[Callable[[Study], Section]] = [
        best_section,
        family_section if len(study.data.scenarios) > 2 else two_scenario_section,
        *([measures_section] if study.control("measures compared", []) else []),
        trade_off_section,
        plan_section,
        estimate_section,
        *([long_run_section] if study.batched() else []),
        run_count_section,
        response_section,
        regression_section,
        welch_section,
        random_numbers_section,
        assumptions_section,
    ]
    sections = []
    for build in wanted:
        with suppress(InputError):  # it does not apply to this data
            sections.append(qualified(study, build(study)))
    # A plan with nothing left to run only repeats the first section, unless a procedure was chosen.
    return [
        x
        for x in sections
        if not (x.title == PLAN and x.tone == "clear" and procedure_of(study) == CONTENDERS)
    ]


def changed(settings: object, usual: object) -> dict[str, object]:
    """The fields that differ from their defaults."""
    return {name: value for name, value in vars(settings).items() if value != getattr(usual, name)}


def settings_table(study: Study) -> Table:
    data, shaping = study.data, study.shaping
    settings = {
        "Confidence level": level(study.confidence),
        "Measure": study.measure,
        "Direction": wording.direction(study) + " (a guess)" * (study.measure not in study.choices.best),
        "Indifference zone": wording.zone(study),
    }
    if data.scenarios[1:]:
        settings |= {"Baseline": study.baseline, "Runs": wording.pairing(study)}
    if data.series:
        margin = f"{shaping.warm_up:g} plus {shaping.margin:.0%}"
        settings["Warm-up removed"] = (
            f"up to {wording.moment(study, data.cut)} ({margin})" if data.cut else "none"
        )
        settings["Horizon"] = (
            "each run's last record" if data.horizon is None else wording.moment(study, data.horizon)
        )
    for measure in shaping.derived:
        settings[f"Measure “{measure.name}”"] = ", ".join(
            f"{part}: {x}" for part, x in asdict(measure).items() if x and part != "name"
        )
    settings |= {
        f"Reading option {name}": str(value) for name, value in changed(study.options, ReadOptions()).items()
    }
    settings["Halfwidth version"] = __version__
    return Table("Settings", {"Setting": list(settings), "Value": list(settings.values())})


def files_table(study: Study) -> Table:
    sources = study.sources
    return Table(
        "Files",
        {
            "File": [x.name for x in sources],
            "Bytes": [len(x.content) for x in sources],
            "SHA-256": [x.digest for x in sources],
        },
    )
