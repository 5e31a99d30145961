"""Every public call answers a wrong argument with InputError, and with the nearest right call."""

import inspect
import pickle
from contextlib import redirect_stderr, suppress
from io import StringIO

import numpy as np
import pandas as pd
import pytest

import analysis
from analysis import InputError

PORT, WAIT = analysis.example("port", runs=4), "tanker wait (h)"
SAMPLES = PORT.samples(WAIT)
A, B = SAMPLES["3 berths"], SAMPLES["4 berths"]
FRAME = PORT.to_frame()
SERIES = np.random.default_rng(0).normal(size=1300)
FLAGS = [0, 1, 1, 0, 1]
OF_SAMPLES, OF_TWO, OF_MEASURE = {"samples": SAMPLES}, {"a": A, "b": B}, {"data": PORT, "measure": WAIT}

RIGHT = {
    "Duration": {"name": "wait", "start": "arrive", "end": "seen"},
    "Formula": {"name": "double", "expression": "2 * berths"},
    "Measure": {"name": "longest", "source": WAIT},
    "Percentile": {"name": "long", "of": WAIT, "quantile": 0.9},
    "Ratio": {"name": "ratio", "numerator": WAIT, "denominator": "queue length"},
    "Summary": {"mean": 1, "sd": 1, "n": 5},
    "Target": {"measure": WAIT, "at_most": 5},
    "batch_means_interval": {"series": SERIES},
    "batch_samples": OF_MEASURE,
    "choose": {"data": PORT, "goal": WAIT, "best": "min"},
    "compare": OF_TWO,
    "compare_many": OF_SAMPLES,
    "compare_shares": {"a": FLAGS, "b": FLAGS[::-1]},
    "decide": OF_SAMPLES | {"baseline": "3 berths"},
    "example": {"name": "kitchen"},
    "f_test": OF_TWO,
    "joint_level": {"confidences": [0.95, 0.9]},
    "kn_plan": OF_SAMPLES | {"indifference": 1},
    "long_run": OF_MEASURE | {"run": ("3 berths", 1)},
    "mcb": OF_SAMPLES,
    "mean_interval": {"values": A},
    "metamodel": OF_SAMPLES | {"factors": {name: {"berths": int(name[0])} for name in SAMPLES}},
    "mser": {"series": SERIES},
    "ocba_plan": OF_SAMPLES | {"budget": 20},
    "pairing_effect": OF_TWO,
    "percent_change": OF_TWO,
    "plot": {"result": PORT},
    "pooled_quantile": OF_MEASURE | {"quantile": 0.9},
    "precision_curve": {"values": A},
    "profile": OF_MEASURE | {"width": 200},
    "proportion_interval": {"values": FLAGS},
    "quantile_interval": {"values": SERIES, "quantile": 0.9},
    "read": {"paths": FRAME},
    "replicate": {"model": lambda seed, **_: {"x": seed}, "scenarios": {"a": {}}, "runs": 2},
    "replications_needed": {"values": A, "relative": 0.1},
    "report_numbers": {"data": analysis.example("kitchen")},
    "rinott_constant": {"k": 3, "n0": 10},
    "rinott_plan": OF_SAMPLES | {"indifference": 1},
    "screen": OF_SAMPLES,
    "shape": {"experiment": PORT},
    "steady_state_interval": {"series": SERIES},
    "two_stage_size": OF_SAMPLES | {"indifference": 1},
    "welch_average": {"runs": SERIES.reshape(10, -1), "window": 3},
}
# Results, and names that take no arguments.
NOT_CALLED = {"Experiment", "InputError", "Interval", "Verdict", "__version__", "finished_runs"}
KEYWORDS = {
    "shape": "warm_up margin horizon kinds start starts_empty antithetic derived names order hidden excluded",
    "report_numbers": "confidence measure best indifference baseline look aim views",
}
ODD = [
    None,
    "misspelt",
    -1,
    2.5,
    float("nan"),
    [],
    ["misspelt"],
    {"misspelt": 1},
    PORT,
    SAMPLES,
    FRAME,
    A,
    len,
]


def call(name, /, **changes):
    with redirect_stderr(StringIO()):
        return getattr(analysis, name)(**RIGHT[name] | changes)


def arguments_of(name):
    parameters = inspect.signature(getattr(analysis, name)).parameters.values()
    return [x.name for x in parameters if x.kind is not x.VAR_KEYWORD] + KEYWORDS.get(name, "").split()


def taking(*arguments):
    return [(name, x) for name in RIGHT for x in arguments if x in arguments_of(name)]


def test_the_sweep_covers_every_public_name():
    assert RIGHT.keys() | NOT_CALLED == set(analysis.__all__)


@pytest.mark.parametrize("name", RIGHT)
def test_no_odd_argument_raises_anything_else(name):
    call(name)
    escaped = []
    for argument in arguments_of(name):
        for place, value in enumerate(ODD):
            try:
                with suppress(InputError):
                    call(name, **{argument: value})
            except Exception as error:
                escaped.append(f"{argument}=ODD[{place}]: {error!r}"[:150])
    assert escaped == []


@pytest.mark.parametrize("name", sorted(RIGHT.keys() - {"Summary"}))
def test_a_misspelt_or_missing_argument_is_named(name):
    last, function = arguments_of(name)[-1], getattr(analysis, name)
    with pytest.raises(InputError, match=f"Did you mean “{last}”"):
        call(name, **{last + last[-1]: 1})
    with pytest.raises(TypeError, match=f"{name} needs {arguments_of(name)[0]}"):
        function()
    with pytest.raises(InputError, match="Options go by name"):
        function(*range(9))


@pytest.mark.parametrize(("name", "argument"), taking("confidence"))
def test_a_percentage_is_no_confidence(name, argument):
    with pytest.raises(InputError, match=r"such as 0\.99"):
        call(name, confidence=99)


@pytest.mark.parametrize(("name", "argument"), taking("samples"))
def test_where_samples_are_wanted(name, argument):
    for wrong, remedy in (
        (PORT, f"{name}(data.samples('{WAIT}'))"),
        (FRAME, "read(frame).samples("),
        (A, "dict"),
    ):
        with pytest.raises(InputError) as refusal:
            call(name, samples=wrong)
        assert remedy in str(refusal.value)


@pytest.mark.parametrize(("name", "argument"), taking("data", "experiment", "onto"))
def test_where_an_experiment_is_wanted(name, argument):
    for wrong, remedy in ((SAMPLES, "data itself"), (FRAME, "read(frame)"), ("a.csv", "read('a.csv')")):
        with pytest.raises(InputError) as refusal:
            call(name, **{argument: wrong})
        assert remedy in str(refusal.value)


@pytest.mark.parametrize(("name", "argument"), taking("values", "a", "b", "series"))
def test_where_one_sample_is_wanted(name, argument):
    with pytest.raises(InputError, match=r"samples\['3 berths'\]"):
        call(name, **{argument: SAMPLES})


SLIPS = [
    *((name, {x: "tanker wiat"}, WAIT) for name, x in taking("measure", "goal") if name != "Target"),
    *((name, {x: "3 berth"}, "3 berths") for name, x in taking("baseline") if name != "report_numbers"),
    *((name, {x: "mini"}, "min") for name, x in taking("best") if name != "report_numbers"),
    ("choose", {"targets": [analysis.Target("queue lenght", at_most=1)]}, "queue length"),
    ("choose", {"costs": "berth", "targets": analysis.Target(WAIT, at_most=1)}, "berths"),
    ("choose", {"conditions": ["berth"]}, "berths"),
    ("compare", {"method": "Welsh"}, "welch"),
    ("compare_many", {"adjust": "bonferoni"}, "bonferroni"),
    ("example", {"name": "kichen"}, "kitchen"),
    ("example", {"runs": {"Two a day": 5}}, "Two all day"),
    ("long_run", {"run": ("3 berth", 1)}, "3 berths"),
    ("mcb", {"method": "two stage"}, "two-stage"),
    ("metamodel", {"model": "quadradic"}, "quadratic"),
    ("read", {"columns_are": "scenario"}, "scenarios"),
    ("read", {"roles": {"scenario": "scenarios"}}, "scenario"),
    ("report_numbers", {"data": PORT, "baseline": "3 berth"}, "3 berths"),
    ("shape", {"kinds": {"queue lenght": "state"}}, "queue length"),
    ("shape", {"warmup": 10}, "warm_up"),
]


@pytest.mark.parametrize(("name", "suggestion", "meant"), SLIPS)
def test_a_misspelt_name_gets_the_nearest(name, suggestion, meant):
    with pytest.raises(InputError) as refusal:
        call(name, **({"data": PORT} if name == "report_numbers" else {}) | suggestion)
    assert f"Did you mean “{meant}”?" in str(refusal.value)


@pytest.mark.parametrize(
    ("name", "suggestion", "meant"),
    [
        ("report_numbers", {"data": PORT, "best": {"tanker wait": "min"}}, "tanker wait"),
        ("shape", {"hidden": ["3 berth"]}, "3 berths"),
        ("shape", {"names": {"3 berth": "few"}}, "3 berths"),
        ("shape", {"excluded": [("3 berth", 1)]}, "3 berths"),
    ],
)
def test_a_name_that_a_released_script_may_hold_is_only_warned_of(name, suggestion, meant):
    with pytest.warns(UserWarning, match=f"Did you mean “{meant}"):
        call(name, **suggestion)


def test_a_misspelt_key_is_still_a_key_error():
    with pytest.raises(KeyError, match=r"^There is no “3 berth” here. Did you mean “3 berths”") as refusal:
        SAMPLES["3 berth"]
    assert isinstance(refusal.value, InputError) and SAMPLES.get("3 berth") is None


def test_forms_that_mean_the_same_are_taken():
    expected = analysis.mcb(SAMPLES, first_stage=3)
    assert analysis.mcb(pd.DataFrame(SAMPLES), first_stage=3.0, paired=np.True_) == expected
    assert analysis.compare_many({4: A, 5: B}, baseline=4).estimates == pytest.approx(B.mean() - A.mean())
    assert analysis.shape(PORT, hidden="3 berths").scenarios == ["4 berths", "5 berths"]


def test_a_public_function_can_be_sent_to_a_worker():
    assert pickle.loads(pickle.dumps(analysis.mean_interval)) is analysis.mean_interval
