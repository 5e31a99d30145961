from dataclasses import replace

from analysis.answers import best
from analysis.answers.next_round import runs_in_plan
from analysis.answers.plans import next_runs_of
from analysis.findings.best import plans, selection
from analysis.findings.best.trade_off import trade_off_section
from pages.ui import costs, next_round, widgets
from pages.ui.frame import Frame, row

page = Frame("Best")
study, view = page.study, page.study.views.best
study.comparable()  # says what is needed if there is nothing to compare
match page.choose_view(["Which is best", "Plan more runs", "Trade-off"]):
    case "Which is best":
        page.show(selection.best_section(study, best.standings_of(study)))
        with row():
            widgets.menu("Method", view.method, selection.METHODS, lambda v, x: replace(v.best, method=x))
            if view.method == "two-stage":
                widgets.first_stage(study)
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
                next_round.offer(study, runs_in_plan)
        page.show(plans.plan_section(study, next_runs_of(study)))
    case _:
        against = best.counterpart_of(study)
        widgets.menu(
            "Against", against, best.counterparts(study), lambda v, x: replace(v.best, traded_against=x)
        )
        if against == best.TYPED_COSTS:
            costs.editor(study)
        page.show(trade_off_section(study, best.trade_off_of(study)))
