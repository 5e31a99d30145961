"""What a report holds: each analysis that applies, and the record of how it was made."""

from collections.abc import Callable
from typing import Any

from ..answers.best import Standings, TradeOff
from ..answers.estimate import Averages, Normality
from ..answers.factors import Regression, Response
from ..answers.families import Comparisons, SeveralMeasures
from ..answers.plans import NextRuns
from ..answers.profile import Profile
from ..answers.replications import RunCounts
from ..answers.report import analyses_of
from ..answers.two_scenarios import Difference, RandomNumbers
from ..answers.warm_up import MovingAverage
from ..answers.within_runs import LongRun
from ..findings import wording
from ..findings.best.plans import plan_section
from ..findings.best.selection import best_section
from ..findings.best.trade_off import trade_off_section
from ..findings.brief.brief import title_of
from ..findings.cautions import qualified
from ..findings.compare.by_eye import random_numbers_section
from ..findings.compare.families import family_section
from ..findings.compare.several_measures import measures_section
from ..findings.compare.two_scenarios import two_scenario_section
from ..findings.data.measures import meaning
from ..findings.estimate.assumptions import assumptions_section
from ..findings.estimate.averages import estimate_section
from ..findings.estimate.long_run import long_run_section
from ..findings.estimate.profile import profile_section
from ..findings.factors.regression import regression_section
from ..findings.factors.response import response_section
from ..findings.replications.runs_needed import run_count_section
from ..findings.section import Section, Table, table_of_rows
from ..findings.warm_up.moving_average import welch_section
from ..messages import level, listing
from ..study.study import Study
from ..version import __version__

_WORDING: dict[type, Callable[[Study, Any], Section]] = {
    Standings: best_section,
    Comparisons: family_section,
    Difference: two_scenario_section,
    SeveralMeasures: measures_section,
    TradeOff: trade_off_section,
    NextRuns: plan_section,
    Averages: estimate_section,
    Profile: profile_section,
    LongRun: long_run_section,
    RunCounts: run_count_section,
    Response: response_section,
    Regression: regression_section,
    MovingAverage: welch_section,
    RandomNumbers: random_numbers_section,
    Normality: assumptions_section,
}


def sections_of(study: Study) -> list[Section]:
    return [qualified(study, _WORDING[type(answer)](study, answer)) for answer in analyses_of(study)]


def changed(settings: object) -> dict[str, object]:
    """The fields of a dataclass that differ from their defaults."""
    return {name: value for name, value in vars(settings).items() if value != getattr(type(settings)(), name)}


def settings_table(study: Study) -> Table:
    data, shaping = study.data, study.shaping
    settings = {
        "Confidence level": level(study.confidence),
        "Measure": study.measure,
        "Direction": wording.direction(study) + " (a guess)" * (study.measure not in study.settings.best),
        "Indifference zone": wording.zone(study),
    }
    if aim := study.settings.aim:
        settings["Question"] = title_of(
            study.with_settings(title="")
        ) + f" By {listing(aim.conditions)}." * bool(aim.conditions)
    settings["Round of runs"] = str(study.settings.look)
    settings["Skew guard"] = "on" if study.settings.skew_guard else "in the brief only"
    if data.scenarios[1:]:
        settings |= {"Baseline": study.baseline, "Runs": wording.pairing(study)}
    if data.series:
        margin = f"{shaping.warm_up:g} plus {shaping.margin:.0%}"
        cut, end = (x is not None and wording.moment(study, x) for x in (data.cut, data.horizon))
        settings["Warm-up removed"] = f"up to {cut} ({margin})" if cut else "none"
        settings["Horizon"] = end or "each run's own end"
    settings |= {f"Measure “{entry.name}”": meaning(entry) for entry in data.derived}
    settings |= {f"Reading option {name}": str(value) for name, value in changed(study.options).items()}
    settings["Halfwidth version"] = __version__
    return Table("Settings", {"Setting": list(settings), "Value": list(settings.values())})


def files_table(study: Study) -> Table:
    rows = [{"File": x.name, "Bytes": len(x.content), "SHA-256": x.digest} for x in study.sources]
    return table_of_rows("Files", rows) if rows else Table("Files", {"File": [], "Bytes": [], "SHA-256": []})
