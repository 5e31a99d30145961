from dataclasses import replace
from functools import partial

from analysis.answers import families, two_scenarios
from analysis.findings.compare.families import ADJUSTMENTS
from analysis.findings.compare.two_scenarios import METHODS
from analysis.records import compare
from analysis.study.views import Views
from pages.ui import widgets
from pages.ui.frame import Frame, folded, row

page = Frame("Compare")
study = page.study
study.comparable()  # says what is needed if there is nothing to compare
many, measures = len(study.data.scenarios) > 2, len(study.data.measures) > 1
views = ["Against the baseline", "Two scenarios", "All pairs"] if many else ["Two scenarios"]
view = page.choose_view([*views, "By eye", "Random numbers", *(["Several measures"] if measures else [])])
controls = row()
with controls:
    if view in ("Two scenarios", "By eye", "Random numbers"):
        widgets.pair(study)
    elif view != "All pairs":
        widgets.baseline(study)
match view:
    case "Against the baseline" | "All pairs":
        all_pairs = view == "All pairs"
        options = {name: ADJUSTMENTS[name] for name in families.adjustments(study, all_pairs=all_pairs)}
        adjustment = families.adjustment_of(study, all_pairs=all_pairs)
        with controls:
            widgets.menu("Adjustment", adjustment, options, lambda v, x: replace(v.compare, adjustment=x))
        page.show(compare.ALL_PAIRS if all_pairs else compare.AGAINST_BASELINE)
    case "Two scenarios":
        method, pairing = two_scenarios.method_of(study), study.pairing
        with controls:
            widgets.choice(
                "Method",
                method,
                METHODS,
                lambda v, x: replace(v.compare, methods={**v.compare.methods, pairing: x}),
            )
        page.show(compare.TWO_SCENARIOS)
    case "By eye":
        page.show(compare.BY_EYE)
    case "Random numbers":
        page.show(compare.RANDOM_NUMBERS)
    case _:

        def weigh(measure: str, views: Views, weight: float) -> object:
            return replace(views.compare, weights={**views.compare.weights, measure: weight})

        weights = families.weights_of(study)
        among = {"options": study.data.measures, "max_selections": families.MOST_COMPARED}
        with controls:
            widgets.several("Measures", weights, lambda v, x: replace(v.compare, measures=x), **among)
        if box := folded("Share the chance of an error unequally", "weights"):
            with box, row():
                for place, (measure, weight) in enumerate(weights.items(), 1):
                    widgets.number(f"Weight of measure {place}", weight, partial(weigh, measure))
        page.show(compare.SEVERAL_MEASURES)
