"""A few controls for each way of defining a measure. Each gives what they describe so far."""

from dataclasses import replace
from typing import get_args

import streamlit as st

from analysis.findings.data.measures import usual_name
from analysis.model.definitions import Derived, Duration, Formula, Measure, Percentile, Ratio
from analysis.model.deriving import for_each_group, groups_of
from analysis.model.fairness import ratio_behind
from analysis.stats.traces import Operator
from analysis.study.study import Study

from .frame import row
from .widgets import AS_TYPED


def _name(usual: str) -> str:
    return st.text_input("Name", placeholder=usual, width=420).strip() or usual


def duration(study: Study) -> list[Derived]:
    events = study.data.events
    with row():
        start = st.selectbox("From the event", events, width=240)
        end = st.selectbox("To the event", [name for name in events if name != start], width=240)
        return [Duration(_name(f"{start} to {end}"), start, end)] if end else []


def from_column(study: Study) -> list[Derived]:
    data = study.data
    columns = [*(name for name, x in data.series.items() if not x.event_tag), *data.results]
    columns += [name for name in data.series if name not in columns]
    usual = data.definition(study.measure).source if data.has_series(study.measure) else study.measure
    with row():
        source = st.selectbox("Column", columns, columns.index(usual) if usual in columns else 0)
        series = data.series.get(source)
        others = [name for name in (data.series if series else data.results) if name != source]
        minus = tuple(st.multiselect("Minus", others, placeholder="Nothing"))
        state = st.selectbox("In the state", series.states) if series and series.states else None
        operators: tuple[Operator, ...] = ("count",) if series and series.event_tag else get_args(Operator)
        operator: Operator = st.selectbox("One number a run", operators) if series else "mean"
        level = 0.0
        if operator == "quantile":
            level = st.number_input("Quantile", 0.0, 1.0, 0.9, 0.05, format=AS_TYPED)
        elif operator == "share above":
            level = st.number_input("Threshold", value=0.0, step=1.0, format=AS_TYPED)
    measure, each = Measure("", source, operator, level, minus, state), None
    if series:
        measure, each = _part(study, measure)
    measure = replace(measure, name=_name(usual_name(measure)))
    return [*for_each_group(data, measure, each)] if each else [measure]


def _part(study: Study, measure: Measure) -> tuple[Measure, str | None]:
    """The measure for one group or period, and the column if each of its groups is wanted."""
    groups, each = groups_of(study.data, measure.source), None
    with row():
        if groups and (column := st.selectbox("Group by", groups, None, placeholder="All records")):
            value = st.selectbox("Group", groups[column], None, placeholder="One measure for each")
            measure, each = (replace(measure, where={column: value}), None) if value else (measure, column)
        start = st.number_input("From time", value=None, format=AS_TYPED, placeholder="The start")
        end = st.number_input("Until time", value=None, format=AS_TYPED, placeholder="The end")
    if start is None and end is None:
        return measure, each
    last = max((study.data.end_of(run) or 0 for run in study.data.runs), default=0)
    longest = max(len(x.values) for x in study.data.series[measure.source].traces.values())
    return replace(measure, during=(start or 0, (last or longest) + 1 if end is None else end)), each


def ratio(study: Study) -> list[Derived]:
    names = [*study.data.measures, *study.data.amounts]
    found = next(filter(None, (ratio_behind(study.data, x) for x in names[:30])), (names[0], names[-1]))
    with row():
        top = st.selectbox("The total of", names, names.index(found[0]))
        bottom = st.selectbox("Divided by the total of", names, names.index(found[1]))
        return [Ratio(_name(f"total {top} / total {bottom}"), top, bottom)]


def percentile(study: Study) -> list[Derived]:
    names = list(filter(study.data.has_series, study.data.measures))
    with row():
        of = st.selectbox("Of", names, names.index(study.measure) if study.measure in names else 0)
        percent = st.number_input("Percentile", 0.1, 99.9, 90.0, 5.0, format=AS_TYPED, width=150)
        return [Percentile(_name(f"{of}, percentile {percent:g} of all"), of, percent / 100)]


def formula(study: Study) -> list[Derived]:
    data = study.data
    names = [
        x if x.isidentifier() else f"`{x}`" for x in (*data.numeric_factors, *data.measures, *data.amounts)
    ]
    with row():
        text = st.text_input("Formula", placeholder=f"12 * {names[-1]} - 80").strip()
        name = _name(text[:60] or "profit")
    st.text(f"Names: {', '.join(names[:30])}{', …' if len(names) > 30 else ''}")
    st.caption("Also + − \\* / ^, comparisons, brackets, min, max, abs, sqrt, log and exp.")
    return [Formula(name, text)] if text else []
