"""What a report holds: each analysis that applies, and the record of how it was made."""

from ..findings import digits, wording
from ..findings.brief.brief import question_of
from ..findings.data.measures import meaning
from ..findings.section import Section, Table, table_of_rows
from ..messages import level, listing
from ..records.reported import REPORTED, analyses_of
from ..study.study import Study
from ..version import __version__


def sections_of(study: Study) -> list[Section]:
    return [record.section(study, answer) for record, answer in analyses_of(study)]


def changed(settings: object) -> dict[str, object]:
    """The fields of a dataclass that differ from their defaults."""
    return {name: value for name, value in vars(settings).items() if value != getattr(type(settings)(), name)}


def _plain(value: object) -> str:
    return digits.as_typed(value) if isinstance(value, float) else str(value)


def settings_table(study: Study) -> Table:
    data, shaping = study.data, study.shaping
    settings = {
        "Confidence level": level(study.confidence),
        "Measure": study.measure,
        "Direction": wording.direction(study) or "not said",
        "Indifference zone": wording.zone(study),
    }
    if study.aim:
        by = f" By {listing(study.conditions)}." if study.conditions else ""
        settings["Question"] = question_of(study) + by
    settings["Round of runs"] = str(study.look)
    settings["Skew guard"] = "on" if study.settings.skew_guard else "in the decision only"
    if data.scenarios[1:]:
        settings |= {"Baseline": study.baseline, "Runs": wording.pairing(study)}
    if data.series:
        margin = f"{shaping.warm_up:g} plus {shaping.margin:.0%}"
        cut, end = (x is not None and wording.moment(study, x) for x in (data.cut, data.horizon))
        settings["Warm-up removed"] = f"up to {cut} ({margin})" if cut else "none"
        settings["Horizon"] = end or "each run's own end"
    settings |= {f"Measure “{entry.name}”": meaning(entry) for entry in data.derived}
    for view, record in {record.settings: record for record in reversed(REPORTED) if record.settings}.items():
        own = sorted(changed(getattr(study.views, view)).items())
        settings |= {f"{record.name}: {name.replace('_', ' ')}": _plain(value) for name, value in own}
    settings |= {f"Reading option {name}": str(value) for name, value in changed(study.options).items()}
    settings["Halfwidth version"] = __version__
    return Table("Settings", {"Setting": list(settings), "Value": list(settings.values())})


def files_table(study: Study) -> Table:
    rows = [{"File": x.name, "Bytes": len(x.content), "SHA-256": x.digest} for x in study.sources]
    return table_of_rows("Files", rows) if rows else Table("Files", {"File": [], "Bytes": [], "SHA-256": []})
