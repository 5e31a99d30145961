"""The analyses of the Estimate page."""

from ..answers.estimate import Averages, averages_of, normality_of, risk_of, spread_of
from ..answers.profile import Profile, profile_of
from ..answers.replay import scene_of
from ..answers.within_runs import LongRun, exceedance_of, long_run_of, traces_of
from ..findings.estimate.assumptions import assumptions_section
from ..findings.estimate.averages import estimate_section, histogram_section
from ..findings.estimate.long_run import long_run_section
from ..findings.estimate.profile import profile_section
from ..findings.estimate.risk import risk_section
from ..findings.estimate.within_runs import replay_section, trace_section, within_histogram_section
from ..study.study import Study
from .record import Numbers, Record


def _of_averages(study: Study, answer: Averages) -> Numbers:
    return {"Estimates": {name: x.interval or x.mean for name, x in answer.estimates.items()}}


def _of_profile(study: Study, answer: Profile) -> Numbers:
    return {
        f"Profile: {name}": {
            f"{start:g}": (mean, low, high)
            for start, mean, low, high in zip(x.starts, x.means, *answer.limits[name], strict=True)
        }
        for name, x in answer.slots.items()
    }


def _of_long_run(study: Study, answer: LongRun) -> Numbers:
    return {"One long run": {answer.run.scenario: answer.recommended, "batch means": answer.classical}}


AVERAGES = Record("Averages", averages_of, estimate_section, _of_averages)
HISTOGRAM = Record("Spread of the runs", spread_of, histogram_section, settings="histogram")
WITHIN_RUNS = Record("Within the runs", exceedance_of, within_histogram_section, settings="histogram")
RISK = Record("Risk", risk_of, risk_section, settings="risk")
ASSUMPTIONS = Record("Assumptions", normality_of, assumptions_section, lambda _, x: {"Skewness": x.skewness})
PROFILE = Record(
    "Profile",
    profile_of,
    profile_section,
    _of_profile,
    "profile",
    lambda study: study.views.profile.in_report,
)
TRACE = Record("Trace", traces_of, trace_section)
LONG_RUN = Record("One long run", long_run_of, long_run_section, _of_long_run, "long_run", Study.batched)
REPLAY = Record("Replay", scene_of, replay_section)
