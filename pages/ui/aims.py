"""The question, filled in as a sentence. Nothing is asked of the data until it is whole."""

from typing import Any

import streamlit as st

from analysis.answers.decision import choice_of
from analysis.messages import InputError
from analysis.model.aims import Target
from analysis.stats.contest import Kind
from analysis.study.study import Aim, Study

from . import amounts, costs, session, show

_KINDS: dict[Kind, str] = {
    "helps": "Does the change help?",
    "best": "Which is best?",
    "cheapest": "Which is the cheapest that meets the targets?",
}
_DIRECTIONS = {"min": "lower", "max": "higher"}
_SIDES = {"at_most": "at most", "at_least": "at least"}
_TYPED, _MOST_TARGETS = "", 6


def _sentence() -> Any:
    return st.container(horizontal=True, vertical_alignment="center", gap="small")


class _Form:
    def __init__(self, study: Study) -> None:
        self.study, self.aim = study, study.settings.aim or study.aim
        # The keys follow the question and the data, so that the boxes start afresh from each new one.
        self._key = f"aim {hash((self.aim, *study.data.measures[:50], *study.data.scenarios[:50]))}"

    def box(self, label: str, options: Any, value: object, width: int = 240, **look: Any) -> Any:
        names, look = list(options), {"label_visibility": "collapsed", "placeholder": label.lower(), **look}
        words: Any = options.get if isinstance(options, dict) else str
        place: Any = names.index(value) if value in names else None
        return st.selectbox(label, names, place, words, f"{self._key} {label} {place}", width=width, **look)

    def amount(self, label: str, measure: str, value: float | None, **look: Any) -> float | None:
        # It starts afresh for another measure, whose unit differs, and when the study's own value changes.
        key = f"{self._key} {label} {hash((measure, value, self.study.is_share(measure)))}"
        look |= {"label_visibility": "collapsed", "placeholder": "amount", "width": 190}
        return amounts.box(self.study, measure, label, value, key=key, **look)

    def kind(self) -> Kind | None:
        kinds = list(_KINDS) if self.study.data.scenarios[1:] else ["cheapest"]
        words = _KINDS.get if kinds[1:] else lambda _: "Does it meet the targets?"
        look: dict[str, Any] = {
            "key": f"{self._key} kind",
            "label_visibility": "collapsed",
            "format_func": words,
        }
        return st.segmented_control("Question", kinds, default=self.aim and self.aim.kind, **look)  # type: ignore[return-value]

    def goal(self, kind: Kind) -> dict[str, Any] | None:
        study, settings = self.study, self.study.settings
        with _sentence():
            baseline = settings.baseline
            if kind == "helps":
                st.text("Against")
                baseline = self.box("Baseline", study.data.scenarios, study.baseline)
            st.text("we want")
            goal = self.box("Goal", study.data.measures, (self.aim and self.aim.goal) or study.measure)
            best = self.box("Lower or higher", _DIRECTIONS, settings.best.get(goal), 170)
            st.text("by at least" if kind == "helps" else "and care about differences over")
            zone: float | None = settings.indifference.get(goal, 0)
            zone = self.amount("The difference that matters", goal, zone, difference=True, min_value=0.0)
        zones = {**settings.indifference, goal: zone or 0.0}
        return (
            {
                "measure": goal,
                "best": {**settings.best, goal: best},
                "indifference": zones,
                "baseline": baseline,
            }
            if best
            else None
        )

    def targets(self, *, needed: bool) -> tuple[Target, ...] | None:
        """None while one is half filled in."""
        given = [x for target in (self.aim.targets if self.aim else ()) for x in target.limits]
        found: list[Target] = []
        whole = True
        for place in range(_MOST_TARGETS):
            old, number = given[place] if place < len(given) else None, place + 1
            with _sentence():
                st.text("and" if place else "We need" if needed else "provided that")
                names = {"": "(no target)"} if old else {}
                names |= {name: name for name in self.study.data.measures}
                measure = self.box(
                    f"Target {number}",
                    names,
                    old and old.measure,
                    placeholder="a measure" if needed and not place else "add a target",
                )
                if not measure:
                    if old:
                        continue
                    break
                side = self.box(
                    f"Side of target {number}", _SIDES, "at_least" if old and old.sign > 0 else "at_most", 130
                )
                value = old.value if old and old.measure == measure else None
                value = self.amount(f"Limit of target {number}", measure, value)
            if value is None:
                whole = False  # the next row is drawn already, so that typing moves nothing under the pointer
            else:
                found.append(Target(measure, **{side: value}))
        return tuple(found) if whole and (found or not needed) else None

    def cost(self) -> str | None:
        data = self.study.data
        if not data.scenarios[1:]:
            return _TYPED
        options = {
            **{x: x for x in data.numeric_factors},
            _TYPED: "costs that I type",
            **{x: x for x in data.measures},
        }
        with _sentence():
            st.text("The cost is")
            cost: str | None = self.box(
                "Cost", options, self.aim.cost if self.aim else None, placeholder="a factor, or typed"
            )
        if cost == _TYPED:
            costs.editor(self.study)
            return cost if self.study.settings.costs.keys() >= set(data.scenarios) else None
        return cost

    def conditions(self) -> tuple[str, ...]:
        factors = list(dict.fromkeys(name for own in self.study.data.factors.values() for name in own))
        if len(factors) < 2:
            return ()
        with _sentence():
            st.text("We cannot choose")
            old = [x for x in (self.aim.conditions if self.aim else ()) if x in factors]
            look: dict[str, Any] = {
                "placeholder": "conditions, such as demand",
                "label_visibility": "collapsed",
            }
            return tuple(
                st.multiselect("Conditions", factors, old, key=f"{self._key} conditions", width=380, **look)
            )


def editor(study: Study) -> None:
    form = _Form(study)
    if (kind := form.kind()) is None:
        return
    goal = {} if kind == "cheapest" else form.goal(kind)
    targets = form.targets(needed=kind == "cheapest")
    cost, conditions = form.cost() if kind == "cheapest" else "", form.conditions()
    changes: dict[str, Any] = {}
    if goal is not None and targets is not None and cost is not None:
        aim = Aim(kind, goal.get("measure", ""), targets, cost, conditions)
        changes = {"measure": aim.measures[0], **goal, "aim": aim}
        try:
            choice_of(study.with_settings(**changes), aim)
        except InputError as fault:
            show.message(str(fault), "open")
            changes = {}
    parts = {
        "say lower or higher": goal,
        "give a target with its amount": targets,
        "give the costs": cost,
    }
    with _sentence():
        # Neither disabled nor a callback: the click may arrive together with the last thing typed.
        if st.button("Answer it", "answer", type="primary" if changes else "secondary") and changes:
            session.change(lambda study: study.with_settings(**changes))
            session.rerun_closing("question")
        if missing := [words for words, part in parts.items() if part is None]:
            st.caption(f"First {' and '.join(missing)}.")
