from dataclasses import replace

from analysis.answers import trade_off
from analysis.answers.decision import best_on_measure, runs_to_make
from analysis.findings.best import plans, selection
from analysis.records import best
from analysis.records.decision import DECISION
from pages.ui import costs, next_round, widgets
from pages.ui.frame import Frame, row

page = Frame("Best")
study, view = page.study, page.study.views.best
study.comparable()  # says what is needed if there is nothing to compare
match page.choose_view(["Which is best", "Plan more runs", "Trade-off"]):
    case "Which is best":
        if study.aim:
            page.show(DECISION)
        page.show(best.SELECTION)
        with row():
            widgets.menu("Method", view.method, selection.METHODS, lambda v, x: replace(v.best, method=x))
            if view.method == "two-stage":
                widgets.first_stage(study)
            if study.aim and study.measure not in study.aim.measures:
                label = "Ask instead which is best on this measure"
                widgets.button(label, lambda s: s.with_settings(aim=best_on_measure(s)))
    case "Plan more runs":
        with row():
            widgets.menu(
                "Procedure", view.procedure, plans.PROCEDURES, lambda v, x: replace(v.best, procedure=x), 380
            )
            if view.procedure == plans.OCBA:
                sizes = {"min_value": 1, "step": 10, "format": "%d", "width": 190}
                label, budget = "Runs that I can afford", max(view.budget, 1)
                widgets.number(label, budget, lambda v, x: replace(v.best, budget=x), **sizes)
            elif view.procedure != plans.CONTENDERS:
                widgets.first_stage(study)
            else:
                widgets.rounds(study)
                next_round.offer(study, runs_to_make)
        page.show(best.PLAN)
    case _:
        against = trade_off.counterpart_of(study)
        widgets.menu(
            "Against", against, trade_off.counterparts(study), lambda v, x: replace(v.best, traded_against=x)
        )
        if against == trade_off.TYPED_COSTS:
            costs.editor(study)
        page.show(best.TRADE_OFF)
