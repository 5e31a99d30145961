"""Files onto an experiment: read them as the earlier ones were read, and then place their runs."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from ...messages import InputError, listing, quoted
from ...model.experiment import Experiment
from ...model.factors import shared_settings
from ..combining.file_names import common_stem, distinguishing
from ..combining.placing import FILE
from ..file_readings import Progress
from ..file_runs import Account
from ..files.sources import Source
from ..read_options import ReadOptions
from ..upload import load_sources
from .addition import Addition
from .like_names import is_like
from .merge_options import MergeOptions
from .merging import in_terms_of, unlike_measures
from .placing import Placing


def load_onto(
    onto: Experiment,
    sources: Sequence[Source],
    options: ReadOptions,
    merging: MergeOptions,
    *,
    new_round: bool,
    progress: Progress | None = None,
) -> tuple[Experiment, Account, Addition]:
    files = listing((source.name for source in sources), most=3)
    batch, account = _read_alike(onto, sources, options, progress)
    if unlike := unlike_measures(onto, batch):
        raise InputError(
            f"{files} cannot be added: it records {quoted(unlike)} in another form than the earlier runs do, "
            "such as one value a run in place of a series. Export it as those were exported, or give its "
            "columns their roles."
        )
    stem = common_stem([source.stem for source in sources])
    placing = Placing(onto, batch, files, stem, onto.last_round + 1 if new_round else onto.last_round)
    data, addition = placing.result(merging, options)
    return data, account, addition


def _read_alike(
    onto: Experiment, sources: Sequence[Source], options: ReadOptions, progress: Progress | None
) -> tuple[Experiment, Account]:
    """A few runs show less of their layout than the earlier ones did."""
    options = options.having({"kinds": {name: x.kind for name, x in onto.series.items()}})
    if not (options.files_are or options.run_in_name) and _are_earlier_scenarios(onto, sources):
        options = options.having({"files_are": "scenarios"})

    def read(options: ReadOptions) -> tuple[Experiment, Account]:
        batch, account = load_sources(sources, options, progress, has_other_runs=True)
        return in_terms_of(onto, batch), account

    batch, account = read(options)
    if account.layout and not _fits(onto, batch):
        for change in _other_layouts(onto, options):
            with suppress(InputError):
                if _fits(onto, (other := read(options.having(change)))[0]):
                    (batch, account), options = other, options.having(change)
                    break
    if account.layout and (roles := _factor_roles(onto, batch, options)):
        with suppress(InputError):
            batch, account = read(options.having({"roles": roles}))
    return batch, account


def _are_earlier_scenarios(onto: Experiment, sources: Sequence[Source]) -> bool:
    """Whether each file is named after a different one of the files that were scenarios."""
    earlier = {own[FILE] for own in onto.factors.values() if own.get(FILE)}
    if not 1 < len(sources) <= len(earlier):
        return False
    stems = distinguishing([source.stem for source in sources])
    like = [
        {stem} & earlier or {x for x in earlier if is_like(stem, x, labels_run_on=False)} for stem in stems
    ]
    return all(len(own) == 1 for own in like) and len(set().union(*like)) == len(stems)


def _fits(onto: Experiment, batch: Experiment) -> bool:
    shared = onto.results.keys() & batch.results.keys() or onto.series.keys() & batch.series.keys()
    return bool(shared) and not unlike_measures(onto, batch)


def _other_layouts(onto: Experiment, options: ReadOptions) -> Iterator[Mapping[str, Any]]:
    if options.rows_are is None:
        yield {"rows_are": "observations" if onto.series else "runs"}
    if options.columns_are is None:
        yield from ({"columns_are": kind} for kind in ("measures", "scenarios"))


def _factor_roles(onto: Experiment, batch: Experiment, options: ReadOptions) -> dict[str, str]:
    """A column that named the earlier scenarios is no result, even if it has one value here."""
    factors = {key for own in (shared_settings(onto.factors), *onto.factors.values()) for key in own}
    settled = {name.casefold() for name in (*options.roles, *onto.results, *onto.series)}
    columns = (*batch.results, *batch.series)
    return {name: "scenario" for name in columns if name in factors and name.casefold() not in settled}
