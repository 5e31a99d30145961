"""All that an experiment shows of how each of its scenarios was set up."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ...model.experiment import Experiment
from ...model.factors import shared_settings
from ..cells import words
from ..combining.placing import FILE, SHEET
from ..combining.scenario_names import is_name, varying_factors

_BOOKKEEPING = re.compile(
    r"\b(seed|batch|chunk|worker|rep|replication|run|round|trial|iteration|elapsed)s?\b"
)
_FEWEST_RUNS, _MOST_COLUMNS = 3, 200


@dataclass(frozen=True)
class ScenarioSettings:
    data: Experiment

    @cached_property
    def stated(self) -> dict[str, dict[str, str]]:
        """By scenario: its factors, and those that all scenarios share."""
        shared = shared_settings(self.data.factors)
        return {
            name: {key: x for key, x in {**shared, **self.data.factors.get(name, {})}.items() if x}
            for name in self.data.scenarios
        }

    @cached_property
    def telling(self) -> set[str]:
        """The factors that name its scenarios or tell them apart, other than the names of files."""
        settings = list(self.stated.values())
        names = {key for own in settings for key in own if is_name(key)}
        return {*names, *varying_factors(settings)} - {FILE, SHEET}

    @cached_property
    def known(self) -> dict[str, dict[str, str]]:
        """With the results that are the same in every run: in a file of one scenario, so are its settings."""
        found: dict[str, dict[str, str]] = {name: {} for name in self.stated}
        for key, values in islice(self.data.results.items(), _MOST_COLUMNS):
            for name, rows in self.data.rows_of.items():
                if len(rows) >= _FEWEST_RUNS and (values[rows] == values[rows[0]]).all():
                    found[name][key] = f"{values[rows[0]]:.15g}"
        return {
            name: {key: x for key, x in (found[name] | own).items() if self._is_setting(key)}
            for name, own in self.stated.items()
        }

    def _is_setting(self, key: str) -> bool:
        return key in self.telling or not (key in (FILE, SHEET) or _BOOKKEEPING.search(words.words(key)))

    def file_of(self, scenario: str) -> str:
        """Empty unless the scenario is told from others by its file or sheet."""
        return self.stated[scenario].get(FILE) or self.stated[scenario].get(SHEET, "")


def level_of(value: str) -> str | float:
    """The same for 1 and 1.0, and for Fast and fast."""
    try:
        number = float(value.replace(",", "."))
    except ValueError:
        return value.casefold()
    return number if number == number else value.casefold()
