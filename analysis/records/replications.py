"""The analyses of the Replications page."""

from ..answers.replications import RunCounts, difference_count_of, run_counts_of
from ..findings.replications.difference import difference_count_section
from ..findings.replications.runs_needed import run_count_section
from ..study.study import Study
from .record import Numbers, Record


def _of_counts(study: Study, answer: RunCounts) -> Numbers:
    counts = zip(answer.measures, answer.scenarios, answer.needed, answer.conservative, strict=True)
    return {
        "Runs needed": {
            name if measure == study.measure else f"{measure}: {name}": (needed, needed, max(needed, most))
            for measure, name, needed, most in counts
        }
    }


RUNS_NEEDED = Record("Runs needed", run_counts_of, run_count_section, _of_counts, "precision")
FOR_A_DIFFERENCE = Record(
    "For a difference", difference_count_of, difference_count_section, settings="precision"
)
