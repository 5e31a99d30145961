"""Which scenario each of a batch's belongs to: one that is already there, or a new one."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from ...model.experiment import Experiment
from ...model.factors import Factors
from ..combining.file_names import differing_parts
from ..combining.placing import FILE
from ..combining.scenario_names import is_name, scenario_names, varying_factors
from .like_names import is_like, says_nothing
from .run_matching import RunComparison
from .scenario_settings import ScenarioSettings, level_of

_MOST_RIVALS = 6


@dataclass(frozen=True)
class Match:
    scenario: str | None  # None is a new one
    rivals: tuple[str | None, ...] = ()  # what else it could well be


class ScenarioMatcher:
    """`stem` is what the names of the batch's files have in common."""

    def __init__(self, onto: Experiment, batch: Experiment, stem: str, runs: RunComparison) -> None:
        self._onto, self._batch, self._stem, self._runs = onto, batch, stem, runs
        self._old, self._new = ScenarioSettings(onto), ScenarioSettings(batch)
        self._telling = self._old.telling | self._new.telling
        self._factors = self._telling | {key for own in self._old.stated.values() for key in own}
        self._by_name = {name.casefold(): name for name in onto.scenarios} | {x: x for x in onto.scenarios}
        self._by_level: dict[str, dict[str | float, set[str]]] = {}
        for name, own in self._old.known.items():
            for key, value in own.items():
                self._by_level.setdefault(key, {}).setdefault(level_of(value), set()).add(name)

    def matches(self) -> dict[str, Match]:
        found = {name: self._match(name) for name in self._batch.scenarios}
        uses = Counter(match.scenario for match in found.values())
        for name, match in found.items():
            # The batch itself tells them apart, so they are not pooled without a question.
            if match.scenario and uses[match.scenario] > 1 and not match.rivals and match.scenario != name:
                found[name] = Match(None, (match.scenario,))
        return found

    def _match(self, name: str) -> Match:
        match = self._by_identity(name)
        if match.scenario and self._differences(name, match.scenario):
            return Match(None, (match.scenario,))
        return match

    def _by_identity(self, name: str) -> Match:
        namesake = self._by_name.get(name) or self._by_name.get(name.casefold())
        if namesake and not self._telling & self._differences(name, namesake):
            return Match(namesake)
        keys = self._telling & self._new.known[name].keys()
        if not keys:
            return self._by_file(name, self._onto.scenarios)
        levels = {key: level_of(self._new.known[name][key]) for key in keys & self._by_level.keys()}
        agreeing = [self._by_level[key].get(level, set()) for key, level in levels.items()]
        pool = sorted(set.intersection(*agreeing)) if agreeing else []
        if len(pool) == 1 and not self._old.file_of(pool[0]):
            same_keys = keys == self._telling & self._old.known[pool[0]].keys()
            return Match(pool[0], () if same_keys else (None,))
        return self._by_file(name, pool) if pool else Match(None)

    def _by_file(self, name: str, pool: list[str]) -> Match:
        """Among the scenarios that no setting rules out."""
        own, files = self._new.file_of(name) or self._stem, {x: self._old.file_of(x) or x for x in pool}
        if same := [x for x in pool if files[x].casefold() == own.casefold()]:
            return Match(same[0], (*same[1:_MOST_RIVALS], None) if same[1:] else ())
        if not self._runs.share_measures and (measured := self._measured_again(name)) in pool:
            return Match(measured)
        follows = [x for x in pool if self._runs.labels_run_on(name, x)]
        like = [x for x in pool if is_like(own, files[x], labels_run_on=x in follows)]
        if len(like) != 1:
            like = [x for x in pool[:50] if self._runs.are_identical(name, x)] or like
        alone = len(pool) == len(self._batch.scenarios) == 1
        if not like and alone and (follows or says_nothing(own) or len(self._batch.runs) == 1):
            like = pool
        if len(like) == 1:
            return Match(like[0], (None,))
        return Match(None, tuple((like or follows or (pool if says_nothing(own) else []))[:_MOST_RIVALS]))

    def _measured_again(self, name: str) -> str | None:
        """Of wait_fast and wait_slow, the one that cost_fast goes with."""
        old, new = self._onto.scenarios, self._batch.scenarios
        return dict(zip(differing_parts(old), old, strict=True)).get(differing_parts(new)[new.index(name)])

    def _differences(self, name: str, earlier: str) -> set[str]:
        new, old = self._new.known[name], self._old.known[earlier]
        return {key for key in new.keys() & old.keys() if level_of(new[key]) != level_of(old[key])}

    def new_names(self, matches: Mapping[str, Match]) -> dict[str, str]:
        """What each scenario of the batch is called if it is a new one. No earlier one changes its name."""
        settings = {name: self._settings_of(name, match) for name, match in matches.items()}
        every = [*self._old.stated.values(), *settings.values()]
        varying = {key for key in varying_factors(every) if not is_name(key)}
        spelt_out = scenario_names(every, self._stem)[len(self._old.stated) :]
        taken, names = set(self._onto.scenarios), {}
        for (name, own), long_name in zip(settings.items(), spelt_out, strict=True):
            named = name not in taken and any(is_name(key) and key in self._telling for key in own)
            wanted = long_name if varying & own.keys() and not named else name
            if wanted in taken and self._stem not in wanted:
                wanted = f"{wanted} ({self._stem})"
            names[name], number = wanted, 1
            while names[name] in taken:
                number += 1
                names[name] = f"{wanted} ({number})"
            taken.add(names[name])
        return names

    def _settings_of(self, name: str, match: Match) -> dict[str, str]:
        stated, known = self._new.stated[name], self._new.known[name]
        keys = self._factors
        if match.scenario is None:
            keys = keys.union(*(self._differences(name, x) for x in match.rivals[:1] if x))
        own = {key: x for key, x in (known | stated).items() if key in keys or is_name(key)}
        return {FILE: self._stem, **own} if FILE in keys else own

    def factors(self, matches: Mapping[str, Match], targets: Mapping[str, str]) -> Factors:
        """Of all scenarios, once each of the batch's has gone to its target."""
        new = {x: self._settings_of(name, matches[name]) for name, x in targets.items()}
        new = {name: own for name, own in new.items() if name not in self._old.stated}
        keys = {key for own in new.values() for key in own}
        every = {
            name: own | {key: x for key, x in self._old.known[name].items() if key in keys}
            for name, own in self._old.stated.items()
        } | new
        earlier = [key for own in self._onto.factors.values() for key in own]
        varying = dict.fromkeys([*earlier, *varying_factors(list(every.values()))])
        shared = {key: x for key, x in next(iter(every.values())).items() if key not in varying}
        return Factors(
            {name: {key: own.get(key, "") for key in varying} for name, own in every.items()}, shared
        )
