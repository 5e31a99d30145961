"""What was understood of the data."""

from ...messages import count, listing
from ...study.study import Study
from .. import wording
from ..section import Section, Table
from .added import batch_name, what_was_added
from .questions import assumption

_PREVIEWED_MEASURES = 8


def overview(study: Study) -> Section:
    data = study.data
    roles = study.account.layout.roles if study.account.layout else {}
    label = next((f"“{name}”" for name, role in roles.items() if role == "replication"), "run number")
    pairing = f", paired by {label}" if study.paired and data.scenarios[1:] else ""
    records = sum(len(trace.values) for series in data.series.values() for trace in series.traces.values())
    example = study.batches[0].example if study.batches else study.example
    files = [source.name for source in study.sources]
    origin = listing([f"the example “{example}”", *files] if example else files, most=3)
    formats = f", read as: {listing(study.account.formats)}" if study.account.formats else ""
    within = f" {records:,} values were recorded within the runs." if records else ""
    return Section(
        title="Data",
        finding=f"{data.size} × {count(len(data.measures), 'measure')}{pairing}.",
        tone="open" if data.warnings or data.copied_runs or data.questions else "clear",
        detail=f"From {origin}{formats}.{within} Scenarios: {listing(data.scenarios, most=6)}.",
        basis=wording.plain_basis(study),
        cautions=tuple(data.cautions),
    )


def reading_notes(study: Study) -> list[str]:
    shaping = study.shaping.without_unknown_names(study.experiment)
    changes = [f"Run {label} of “{name}” is excluded." for name, label in shaping.excluded]
    changes += [f"“{name}” is hidden." for name in shaping.hidden]
    changes += [f"“{name}” is renamed “{new}”." for name, new in shaping.names.items() if new != name]
    changes += [f"{batch_name(study, x)}. {what_was_added(study, x)}" for x in range(1, len(study.batches))]
    changes += [f"Open question: {assumption([question])}" for question in study.data.questions]
    return [*changes, *study.data.remarks, *study.data.kind_notes]


def runs_table(study: Study, *, every_measure: bool = False) -> Table:
    data = study.data
    measures = data.measures if every_measure else data.measures[:_PREVIEWED_MEASURES]
    labels = {
        "Scenario": [run.scenario for run in data.runs],
        "Replication": [str(run.replication) for run in data.runs],
    }
    return Table(
        "Runs", labels | {f"{name} " if name in labels else name: data.per_run(name) for name in measures}
    )
