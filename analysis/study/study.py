"""An experiment together with all that the analyst has set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from ..messages import InputError
from ..model.aims import Target
from ..model.ceilings import ceiling_of
from ..model.choosing.question import scenarios_by_condition
from ..model.definitions import Derived, Measure, Percentile
from ..model.experiment import Experiment
from ..model.long_runs import comparable, is_batched
from ..model.shaping import Shaping, shaped
from ..readers.file_runs import Account
from ..readers.files.sources import Source
from ..readers.read_options import ReadOptions
from ..stats.contest import Kind
from ..stats.inputs import Best, check_indifference, is_binary, level_at, sign_of
from ..stats.pairwise import Pairwise, pairwise
from .batches import Batch
from .views import Pairing, Views

RunIs = Literal["bounded", "long run"]


@dataclass(frozen=True)
class Aim:
    """What is to be decided. The goal's direction and indifference zone, and the baseline, are settings."""

    kind: Kind
    goal: str = ""
    targets: tuple[Target, ...] = ()
    cost: str = ""  # a numeric factor or a measure; empty for typed costs
    conditions: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not (self.targets if self.kind == "cheapest" else self.goal):
            raise InputError("The question needs a goal or, to find the cheapest, a target. Give one.")

    @property
    def measures(self) -> list[str]:
        return list(dict.fromkeys(filter(None, [self.goal, *(x.measure for x in self.targets)])))


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Mappings are by measure, except `costs`, which is by scenario."""

    confidence: float = 0.95
    measure: str | None = None
    best: Mapping[str, Best] = field(default_factory=dict)
    indifference: Mapping[str, float] = field(default_factory=dict)
    paired: bool | None = None
    baseline: str | None = None
    title: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    costs: Mapping[str, float] = field(default_factory=dict)
    first_stage: int | None = None
    views: Views = field(default_factory=Views)
    skew_guard: bool = False  # on the analysts' pages; the brief always has it
    look: int = 1  # one more than the times that runs were added after a result was seen
    run_is: RunIs | None = None
    aim: Aim | None = None

    def __post_init__(self) -> None:
        level_at(self.confidence, self.look)
        for best in self.best.values():
            sign_of(best)
        for indifference in self.indifference.values():
            check_indifference(indifference)


@dataclass(frozen=True, eq=False)
class Study:
    experiment: Experiment  # as read
    shaping: Shaping = field(default_factory=Shaping)
    settings: Settings = field(default_factory=Settings)
    sources: tuple[Source, ...] = ()
    options: ReadOptions = field(default_factory=ReadOptions)
    example: str | None = None
    account: Account = field(default_factory=Account)
    outdated: str = ""  # how today's rules would read its files otherwise
    batches: tuple[Batch, ...] = ()  # empty until files are added
    data: Experiment = field(init=False, repr=False)  # as analysed

    def __post_init__(self) -> None:
        object.__setattr__(self, "data", shaped(self.experiment, self.shaping))

    def with_settings(self, **changes: Any) -> "Study":
        """Change settings. The data, and all that is remembered of it, is shared with the new study."""
        study = object.__new__(Study)
        study.__dict__.update(self.__dict__, settings=replace(self.settings, **changes))
        return study

    def with_setting_for(self, setting: str, key: str, value: object) -> "Study":
        """Change one entry of a setting that is a mapping."""
        return self.with_settings(**{setting: {**getattr(self.settings, setting), key: value}})

    def with_view(self, view: object) -> "Study":
        return self.with_settings(views=self.views.having(view))

    def reshape(self, **changes: Any) -> "Study":
        shaping = replace(self.shaping, **changes)
        now = {self.shaping.names.get(x, x): shaping.names.get(x, x) for x in self.experiment.scenarios}
        settings = replace(
            self.settings,
            baseline=now.get(self.settings.baseline or ""),
            costs={now[name]: cost for name, cost in self.settings.costs.items() if name in now},
        )
        return replace(self, shaping=shaping, settings=settings)

    def with_measures(self, entries: Sequence[Derived]) -> "Study":
        """Add measures and turn to the first. Each starts with the direction of what it is made from."""
        study = self.reshape(derived=(*self.shaping.derived, *entries))
        for new in entries:
            study.data.per_run(new.name)  # refuses series that do not line up
            source = new.source if isinstance(new, Measure) else new.of if isinstance(new, Percentile) else ""
            if source in self.settings.best:
                study = study.with_setting_for("best", new.name, self.settings.best[source])
        return study.with_settings(measure=entries[0].name)

    @property
    def confidence(self) -> float:
        return self.settings.confidence

    @property
    def views(self) -> Views:
        return self.settings.views

    @property
    def measure(self) -> str:
        if self.settings.measure in self.data.measures:
            return self.settings.measure
        return self.data.remember("default measure", self._first_telling_measure)

    @property
    def best(self) -> Best | None:
        return self.best_of(self.measure)

    def best_of(self, measure: str) -> Best | None:
        """Which way is better: as the analyst said, or as their target or cost implies. Never a guess."""
        aim = self.settings.aim
        if measure in self.settings.best or aim is None:
            return self.settings.best.get(measure)
        signs = {x.sign for target in aim.targets for x in target.limits if x.measure == measure}
        if len(signs) == 1:
            return "max" if signs == {1} else "min"
        return "min" if measure == aim.cost else None

    @property
    def aim(self) -> Aim | None:
        """The study's question. Until one is set, to give the measure a direction is to ask which is best."""
        aim, several = self.settings.aim, len(self.data.replications) > 1
        if aim is None:
            return Aim("best", self.measure) if several and self.best else None
        answerable = (several or aim.targets) and (not aim.goal or self.best_of(aim.goal))
        return aim if answerable else None

    @property
    def conditions(self) -> tuple[str, ...]:
        return self.settings.aim.conditions if self.settings.aim else ()

    @property
    def ranked_by(self) -> Best | None:
        """The direction in which any two scenarios can be ranked. Under unlike conditions they cannot."""
        return None if self.conditions else self.best

    def among_alternatives(self) -> "Study":
        """For wording comparisons that stay within one condition, and so can be better or worse."""
        known = {name: best for name in self.data.measures if (best := self.best_of(name))}
        return self.with_settings(aim=None, best=known) if self.conditions else self

    @property
    def look(self) -> int:
        """The round of runs, with any of which the data has no record."""
        unrecorded = max(self.settings.look - self.experiment.last_round, 0)
        return self.data.last_round + unrecorded

    @property
    def indifference(self) -> float:
        return self.settings.indifference.get(self.measure, 0.0)

    @property
    def paired(self) -> bool:
        return self.is_paired(self.measure)

    def is_paired(self, measure: str) -> bool:
        said = self.settings.paired
        return not self.batched(measure) and (self.data.labels_match if said is None else said)

    @property
    def pairing(self) -> Pairing:
        return "batches" if self.batched() else "paired" if self.paired else "independent"

    def batched(self, measure: str | None = None) -> bool:
        return is_batched(self.data, measure or self.measure)

    @property
    def guarded(self) -> bool:
        """Output of 0 or 1 has no textbook interval worth showing."""
        return self.settings.skew_guard or self.is_binary()

    @property
    def run_is(self) -> RunIs | None:
        """To cut a warm-up is to say that runs are samples of the long run."""
        return self.settings.run_is or ("long run" if self.shaping.warm_up else None)

    @property
    def baseline(self) -> str:
        scenarios = self.samples() or self.data.replications
        chosen = self.settings.baseline or ""
        return chosen if chosen in scenarios else next(iter(scenarios))

    def label(self, measure: str | None = None) -> str:
        measure = measure or self.measure
        unit = self.data.units.get(measure, "")
        bare = measure.removesuffix(f"({unit})").removesuffix(f" [{unit}]").strip()
        return self.settings.labels.get(measure) or bare or measure

    def unit(self, measure: str | None = None) -> str:
        measure = measure or self.measure
        if measure in self.settings.units:
            return self.settings.units[measure]
        match self.data.definitions.get(measure):
            case Percentile(of=source):
                return self.unit(source)
            case Measure(operator="end"):
                return self.data.clock_unit
            case Measure(source=source, state=None, operator=x) if x not in ("count", "sum", "share above"):
                between_events = (
                    self.data.log and source in self.data.series and self.data.series[source].unserved
                )
                return self.data.units.get(source, self.data.clock_unit if between_events else "")
        return self.data.units.get(measure, "")

    def samples(self, measure: str | None = None) -> dict[str, pd.Series]:
        """The independent values on which estimates and comparisons rest."""
        measure = measure or self.measure
        return self.data.remember(("samples", measure), lambda: self.data.samples(measure))

    def comparable(self, measure: str | None = None) -> dict[str, pd.Series]:
        """The samples of the scenarios that have enough runs to be compared."""
        measure = measure or self.measure
        enough = comparable(self.data, measure)
        if len(self.data.scenarios) < 2:
            raise InputError(
                "Comparing needs two or more scenarios, and the data has one. Add another scenario's runs on "
                "the Data page or, if the columns of your table are scenarios, say so there."
            )
        if len(enough) < 2:
            raise InputError(
                f"Comparing needs at least two runs of two scenarios with a value for “{measure}”: a single "
                "run shows nothing of how runs vary. Add more replications; ten of each is a good start."
            )
        return enough

    def pairs(self, measure: str | None = None) -> Pairwise:
        measure = measure or self.measure
        samples, paired = self.comparable(measure), self.is_paired(measure)
        return self.data.remember(("pairs", measure, paired), lambda: pairwise(samples, paired=paired))

    def pairs_by_condition(self) -> dict[tuple[str, ...], Pairwise]:
        """Of the scenarios that are alternatives to one another, wherever there are two."""
        if not self.conditions:
            return {(): self.pairs()}
        samples, paired = self.comparable(), self.paired

        def split() -> dict[tuple[str, ...], Pairwise]:
            groups = scenarios_by_condition(self.data, self.conditions).items()
            own = {key: {x: samples[x] for x in names if x in samples} for key, names in groups}
            return {key: pairwise(x, paired=paired) for key, x in own.items() if len(x) > 1}

        if found := self.data.remember(("pairs", self.measure, paired, self.conditions), split):
            return found
        raise InputError("No condition has two scenarios to compare. Add some, or make a condition a choice.")

    def is_binary(self, measure: str | None = None) -> bool:
        measure = measure or self.measure
        binary = self.data.remember(("binary", measure), lambda: is_binary(self.data.per_run(measure)))
        return binary and not self.data.antithetic

    def is_share(self, measure: str | None = None) -> bool:
        """Whether it is a fraction that is shown, and typed, as a percentage."""
        measure = measure or self.measure
        return self.is_binary(measure) or (not self.unit(measure) and ceiling_of(self.data, measure) == 1)

    def natural_step(self) -> float:
        """A round amount on the scale of the measure's variation, for stepping a control."""

        def from_spread() -> float:
            values = self.data.per_run(self.measure)
            spread = float(np.ptp(values[~np.isnan(values)])) if not np.isnan(values).all() else 0
            return float(10 ** np.floor(np.log10(spread / 10))) if spread > 1e-300 else 1.0

        return self.data.remember(("step", self.measure), from_spread)

    def scenario_numbers(self) -> dict[str, int]:
        """Each scenario's place in the files, which fixes its colour whatever is hidden or renamed."""
        return {self.shaping.names.get(name, name): i for i, name in enumerate(self.experiment.scenarios)}

    def _first_telling_measure(self) -> str:
        """The first that varies from run to run, preferring one on which no two scenarios are identical."""
        varying = []
        for measure in self.data.measures[:30]:
            samples = [x.to_numpy() for x in self.samples(measure).values()]
            if any(np.ptp(x) > 0 for x in samples):
                if len({x.tobytes() for x in samples}) == len(samples):
                    return measure
                varying.append(measure)
        return (varying or self.data.measures)[0]
