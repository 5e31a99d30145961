"""Studies whose pages once contradicted each other. The right values come with the files."""

import re

import pytest
from pytest import approx

import analysis
from analysis import Target
from analysis.answers.decision import NeedsDirection, decision_of
from analysis.answers.plans import next_runs_of
from analysis.exports.contents import sections_of
from analysis.findings.brief.brief import brief_of
from analysis.findings.cautions import CautionKind, cautions_of
from analysis.model.doubts import DoubtKind
from analysis.readers.files.sources import load
from analysis.records import best, compare, estimate, factors, replications, warm_up
from analysis.records.decision import DECISION
from analysis.study.opening import example_study, study_of
from analysis.study.study import Aim, Study
from analysis.study.views import BestView
from tests.helpers import ROOT, long_table

FOLDER = ROOT / "tests" / "data" / "answers"
OVER = "share over 4h"
CHEAPEST = Aim("cheapest", targets=(Target(OVER, at_most=0.05),), cost="beds", conditions=("demand",))


def study(name, **settings):
    return study_of([load(FOLDER / f"{name}.csv")]).with_settings(**settings)


def words_of(found):
    brief = brief_of(found)
    return " ".join([brief.headline, brief.detail, *(f"{x.finding} {x.detail}" for x in sections_of(found))])


def unequal():
    data = analysis.read(FOLDER / "unequal-2.csv", onto=analysis.read(FOLDER / "unequal-1.csv"))
    return Study(data).with_settings(best={"wait": "min"})


def test_a_target_says_which_way_is_better_and_conditions_are_not_ranked():
    ward = study("ward", measure=OVER, aim=CHEAPEST)
    assert ward.best == "min"
    standings = best.SELECTION.answer_of(ward).by_condition
    assert {key: part.result.ranking[0] for key, part in standings.items()} == {
        (demand,): f"demand={demand}, beds=42" for demand in ("5.0", "5.5")
    }
    family = compare.AGAINST_BASELINE.section(ward)
    assert "better than 30 beds at the same demand" in family.finding
    pairs = zip(*(family.tables[0].columns[side] for side in ("Scenario", "Against")), strict=True)
    assert [ward.data.factors[a]["demand"] == ward.data.factors[b]["demand"] for a, b in pairs] == [True] * 6
    assert not re.search(
        "better|worse", " ".join(compare.ALL_PAIRS.section(ward).tables[0].columns["Verdict"])
    )


def test_a_factor_that_may_be_a_condition_is_pointed_out():
    ward = study("ward", measure=OVER, best={OVER: "min"})
    assert "takes demand to be yours to choose" in brief_of(ward).cautions[0]


@pytest.mark.parametrize("measure", ["uptime", "on-time delivery %", "profit"])
def test_nothing_is_called_best_or_better_on_a_guess(measure):
    unsaid = study("directions", measure=measure)
    with pytest.raises(NeedsDirection):
        best.SELECTION.answer_of(unsaid)
    assert not re.search("best|better|worse|Choose", words_of(unsaid))
    assert "The best" not in set(analysis.report_numbers(unsaid.data, measure=measure)["table"])


def test_a_change_may_meet_the_target_and_not_help_enough():
    aim = Aim("helps", "throughput", (Target("wait (min)", at_most=10),))
    brief = brief_of(study("layout", aim=aim, best={"throughput": "max"}, indifference={"throughput": 3}))
    assert brief.headline == "No: New layout does not help enough, though it meets the target."
    assert brief.detail.endswith("which meets the target of at most 10 min. Today misses the target.")


def test_paired_scenarios_are_ranked_on_the_runs_that_they_share():
    trails = {"Plan A": 0, "Plan B": 0.168, "Plan C": 0.444, "Current": 0.622, "Plan D": 0.972}
    found = unequal()
    (standings,) = best.SELECTION.answer_of(found).by_condition.values()
    assert decision_of(found).choice.behind == approx(trails, abs=5e-4) == standings.behind
    assert list(standings.result.ranking) == list(trails)
    assert "On the runs that they share, Current is 0.62 worse" in brief_of(found).detail
    plan = analysis.ocba_plan(found.samples(), best="min", budget=50)
    assert plan.additional["Plan A"] + plan.additional["Plan B"] == 50


@pytest.mark.parametrize("procedure", ["contenders", "two-stage", "rinott", "kn", "ocba"])
def test_no_plan_spends_on_a_scenario_that_is_ruled_out(procedure):
    five = study("five", measure="wait", best={"wait": "min"}, indifference={"wait": 0.1})
    more = next_runs_of(five.with_view(BestView(procedure=procedure))).additional
    assert decision_of(five).choice.ruled_out == ["Current", "Lean"]
    assert (more["Current"], more["Lean"], more["Kiosk"] > 0) == (0, 0, True)


def test_the_method_says_in_one_sentence_why_it_differs_from_the_decision():
    five = study("five", measure="wait", best={"wait": "min"})
    method = best.SELECTION.section(five)
    assert DECISION.section(five).finding == brief_of(five).headline
    assert "leaves Extra clerk and Kiosk in the running" in method.finding
    assert method.detail.endswith("stricter, since it allows for skew, and has not ruled out Priority.")
    assert "decision" not in best.SELECTION.section(study("bank", best={"wait (min)": "min"})).detail


def test_a_column_of_differences_is_headed_by_what_it_holds(read):
    runs = compare.TWO_SCENARIOS.section(Study(read(long_table({"A": [1, 2, 4], "B": [7, 9, 8]})))).tables[1]
    assert list(runs.columns["B − A"]) == [6, 7, 4]


def test_the_trade_off_gives_no_second_answer():
    ward = study("ward", measure=OVER, aim=CHEAPEST, best={"annual cost (GBP)": "min"})
    assert best.TRADE_OFF.section(ward).detail.endswith(f"its answer stands: {brief_of(ward).headline}")


def test_a_fraction_typed_for_a_percentage_is_queried():
    aim = Aim("cheapest", targets=(Target("utilisation", at_least=0.009),))
    assert brief_of(study("bank", aim=aim)).cautions[0].endswith("is 0.9%. If you meant 90%, type 90.")


def test_an_answer_that_the_warm_up_may_change_does_not_look_settled():
    port = example_study("port").with_settings(run_is=None)
    assert (brief_of(port).tone, compare.AGAINST_BASELINE.section(port).tone) == ("open", "open")
    assert brief_of(port).step.startswith("First say whether a run is a bounded period")


def test_blanks_do_not_win():
    lifts = study("blank-when-busy", measure="wait", best={"wait": "min"})
    decision = decision_of(lifts)
    assert (decision.picks, decision.doubt.kind) == ([], DoubtKind.BLANKS)
    assert "22 of the 60 runs of One lift" in brief_of(lifts).detail
    assert compare.TWO_SCENARIOS.section(lifts).tone == "open"


def test_rare_large_runs_are_allowed_for_and_said():
    grid = Study(analysis.read(FOLDER / "shortfall.csv", rows_are="runs")).with_settings(skew_guard=True)
    interval = estimate.AVERAGES.answer_of(grid).estimates["Island grid"].interval
    assert interval.low == 0 and interval.high > 1
    assert CautionKind.NARROW_RANGES in {caution.kind for caution in cautions_of(grid)}


@pytest.mark.parametrize(
    ("example", "record"),
    [
        *(
            ("clinic", x)
            for x in (replications.RUNS_NEEDED, replications.FOR_A_DIFFERENCE, factors.METAMODEL)
        ),
        *(("clinic", x) for x in (factors.RESPONSE, best.SELECTION, compare.ALL_PAIRS, estimate.RISK)),
        *(
            ("port", x)
            for x in (estimate.PROFILE, estimate.WITHIN_RUNS, warm_up.CUT_EFFECT, warm_up.RUN_LENGTH)
        ),
    ],
    ids=lambda x: getattr(x, "name", x),
)
def test_every_view_follows_the_switch_for_skew(example, record):
    plain, guarded = (
        record.section(example_study(example).with_settings(skew_guard=x)) for x in (False, True)
    )
    assert plain.tables[0].csv() != guarded.tables[0].csv()
    assert ("allowing for skew" in plain.basis, "allowing for skew" in guarded.basis) == (False, True)


@pytest.mark.parametrize(
    ("measure", "limit", "shown"), [("admissions", 1900.125, "1,900.125"), (OVER, 0.0725, "7.25%")]
)
def test_a_target_is_shown_as_it_was_typed(measure, limit, shown):
    brief = brief_of(
        study("ward", aim=Aim("cheapest", targets=(Target(measure, at_most=limit),), cost="beds"))
    )
    assert brief.title.endswith(f"at most {shown}?")
