"""A box for an amount of a measure, typed in the unit in which the measure is shown."""

from collections.abc import Callable
from contextlib import nullcontext
from decimal import Decimal
from typing import Any

import streamlit as st

from analysis.exports.html import markup
from analysis.study.study import Study

from .widgets import AS_TYPED, bound


def _shifted(number: float | None, places: int) -> float | None:
    """In decimals, since 0.07 × 100 is 7.000000000000001 in floats."""
    return None if number is None else float(Decimal(str(number)).scaleb(places))


def box(
    study: Study,
    measure: str,
    label: str,
    value: float | None,
    edit: Callable[[Study, float | None], Study] | None = None,
    *,
    difference: bool = False,
    step: float | None = None,
    **look: Any,
) -> float | None:
    """What goes in and comes out is as the study stores it. With `edit`, typing changes the study."""
    places, unit = (2, "%") if study.is_share(measure) else (0, study.unit(measure))
    if difference and unit == "%":
        unit = "points"
    shown = _shifted(value, places)
    look |= {"format": AS_TYPED, "step": _shifted(step, places) or 1.0}
    with _beside(look.get("width", "stretch")) if unit else nullcontext():
        if edit:
            bound(st.number_input, label, shown, lambda s, x: edit(s, _shifted(x, -places)), **look)
        else:
            value = _shifted(st.number_input(label, value=shown, **look), -places)
        if unit:
            st.html(markup.tag("p", unit, "unit"), width="content")
    return value


def _beside(width: int | str) -> Any:
    fit: Any = "stretch" if width == "stretch" else "content"
    return st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", wrap=False, width=fit)
