"""Whatever an analyst does, and in whatever order, the pages, the exports and `choose` give one answer."""

import html
import io
import re
from collections import Counter

import numpy as np
import openpyxl
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule
from pptx import Presentation
from pytest import approx

import analysis
from analysis import Target
from analysis.answers.decision import decision_of
from analysis.exports.report import report_html
from analysis.exports.slide import slide_bytes
from analysis.exports.workbook import workbook_bytes
from analysis.findings.brief.brief import brief_of
from analysis.readers.files.sources import Source
from analysis.records.best import RECOMMENDED_PLAN, SELECTION
from analysis.study.file import saved_study_in, study_bytes
from analysis.study.keeping.work import Draft, Work
from analysis.study.opening import study_from, study_of
from analysis.study.origin import with_files
from analysis.study.study import Aim
from tests.pages.driver import Dashboard

SCENARIOS = ("Current", "Kiosk", "Clerk")
COSTS, TIMES = (1, 2, 3), range(0, 80, 10)
AIMS = (
    Aim("best", "wait"),
    Aim("helps", "wait", (Target("wait", at_most=10.4),)),
    Aim("cheapest", targets=(Target("wait", at_most=9.5),)),
)


class OneStudy(RuleBasedStateMachine):
    """`self.waits` has every record that was ever loaded, from which each mean is worked out again."""

    @initialize(seed=st.integers(0, 999))
    def load(self, seed):
        self.random, self.waits, self.dashboard = np.random.default_rng(seed), {}, Dashboard()
        self.gap = self.one_of(0.2, 0.6, 2)
        study = study_of([self.batch(SCENARIOS, 8)]).with_settings(run_is="bounded")
        self.work = Work(Draft(study.with_settings(costs=dict(zip(SCENARIOS, COSTS, strict=True)))))
        self.ask()
        self.set()

    def one_of(self, *options):
        """From the seed, since in so few examples Hypothesis would seldom leave its simplest values."""
        return options[self.random.integers(len(options))]

    def batch(self, names, runs):
        rows, had = ["scenario,replication,time,wait"], Counter(name for name, _ in self.waits)
        for name in names:
            for run in range(had[name] + 1, had[name] + runs + 1):
                mean = 10 - self.gap * SCENARIOS.index(name) + self.random.normal(0, 0.6)
                self.waits[name, run] = waits = self.random.normal(mean, 1, len(TIMES)).round(4)
                rows += [f"{name},{run},{time},{wait}" for time, wait in zip(TIMES, waits, strict=True)]
        return Source("results.csv", "\n".join(rows).encode())

    @property
    def study(self):
        return self.work.study

    def edit(self, study):
        self.work = self.work.revised(study)

    @rule(names=st.lists(st.sampled_from(SCENARIOS), min_size=1, unique=True), runs=st.integers(2, 12))
    def add(self, names, runs):
        before = self.study
        self.edit(study_from(with_files(before, [self.batch(names, runs)], seen=True), earlier=before))
        assert self.study.shaping == before.shaping
        assert len(self.study.data.runs) == len(before.data.runs) + len(names) * runs
        assert self.study.look == before.look + 1

    @rule(name=st.sampled_from(SCENARIOS), ending=st.sampled_from([" <b>now</b>", " with a second desk"]))
    def rename(self, name, ending):
        self.edit(self.study.reshape(names={**self.study.shaping.names, name: name + ending}))

    @rule(name=st.sampled_from(SCENARIOS), run=st.integers(1, 3))
    def exclude(self, name, run):
        self.edit(self.study.reshape(excluded=tuple({*self.study.shaping.excluded, (name, run)})))

    @rule(time=st.sampled_from([20, 40, 0]))
    def cut(self, time):
        self.edit(self.study.reshape(warm_up=time, margin=0))

    @rule()
    def ask(self):
        aim, zone = self.one_of(*AIMS), self.one_of(0, 0.5)
        self.edit(self.study.with_settings(aim=aim, best={"wait": "min"}, indifference={"wait": zone}))

    @rule()
    def set(self):
        options = {"skew_guard": (False, True), "paired": (None, False), "confidence": (0.9, 0.95)}
        self.edit(self.study.with_settings(**{name: self.one_of(*x) for name, x in options.items()}))

    @precondition(lambda self: self.work.steps)
    @rule()
    def undo(self):
        self.work = self.work.undo()
        self.waits = {run: x for run, x in self.waits.items() if run in self.study.experiment.runs}

    @rule()
    def save_and_reopen(self):
        before = brief_of(self.study)
        self.work = Work(Draft(saved_study_in([Source("saved.halfwidth", study_bytes(self.study))])))
        after = brief_of(self.study)
        assert (after.headline, after.detail, after.basis) == (before.headline, before.detail, before.basis)

    def choice(self):
        study, aim = self.study, self.study.aim
        asked = {"goal": "wait", "best": "min", "indifference": study.indifference}
        own = {
            "best": asked,
            "helps": asked | {"baseline": study.baseline},
            "cheapest": {"costs": study.settings.costs},
        }
        level = {"confidence": study.confidence, "paired": study.settings.paired}
        return analysis.choose(study.data, targets=aim.targets, **own[aim.kind], **level)

    @invariant()
    def every_mean_follows_the_edits(self):
        shaping, ranges = self.study.shaping, self.choice().ranges["wait"]
        kept = np.array(TIMES) >= shaping.warm_up
        for name in SCENARIOS:
            own = [
                x[kept].mean()
                for run, x in self.waits.items()
                if run[0] == name and run not in shaping.excluded
            ]
            assert ranges[shaping.names.get(name, name)].estimate == approx(np.mean(own))

    @invariant()
    def the_pages_and_exports_say_what_choose_does(self):
        study, choice, brief = self.study, self.choice(), brief_of(self.study)
        named = re.fullmatch(
            r"(?:Use|Choose|Keep|Yes: change to|No.*?: (?:keep|choose)) (.*?)(?:, or .*)?\.", brief.headline
        )
        assert (named and named[1]) == choice.pick
        decided = decision_of(study).choice
        assert (decided.ranges, decided.gains, decided.shortfalls) == (
            choice.ranges,
            choice.gains,
            choice.shortfalls,
        )
        self.dashboard.workspace.work = self.work
        slide = Presentation(io.BytesIO(slide_bytes(study))).slides[0]
        sheet = openpyxl.load_workbook(io.BytesIO(workbook_bytes(study)))["Brief"]
        for text in (
            self.dashboard.open("best").text,
            self.dashboard.open("brief").text,
            html.unescape(report_html(study).partition('id="brief"')[2].partition("</section>")[0]),
            " ".join(shape.text_frame.text for shape in slide.shapes if shape.has_text_frame),
            " ".join(str(cell.value) for cell in sheet["B"]),
        ):
            assert all(words in text for words in (brief.headline, brief.detail, brief.step))
        plan = RECOMMENDED_PLAN.section(study).tables[0].columns
        assert dict(zip(plan["Scenario"], plan["More to run"], strict=True)) == choice.more_runs

    @invariant()
    def no_sentence_contradicts_its_table(self):
        study, choice, brief = self.study, self.choice(), brief_of(self.study)
        if brief.scorecard:
            assert [x[2:] for x in brief.scorecard.columns["Option"] if x[0] == "★"] == choice.picks
            assert ("more replications" in brief.step) == any(choice.more_runs.values())
        for target in study.aim.targets:
            for name, x in choice.ranges["wait"].items():
                label = (
                    "meets" if x.high <= target.at_most else "fails" if x.low > target.at_most else "unsure"
                )
                assert choice.labels["wait"][name] == label
                verb = {"meets": "meets", "fails": "misses", "unsure": "may or may not meet"}[label]
                said = re.findall(
                    rf"With {re.escape(name)}, wait is [^W]*?which ([a-z ]+) the target", brief.detail
                )
                assert set(said) <= {verb}
        plan, method = RECOMMENDED_PLAN.section(study).tables[0].columns, SELECTION.section(study)
        assert not any(
            x for x, still in zip(plan["More to run"], plan["Still in"], strict=True) if still == "no"
        )
        table = method.tables[0].columns
        left = [
            x for x, own in zip(table["Scenario"], table["Screening"], strict=True) if own != "screened out"
        ]
        assert ("leaves only" in method.finding) == (len(left) == 1)
        assert ("The decision" in method.detail) == (
            set(left) != set(choice.candidates) or bool(choice.doubts)
        )
        assert "is the best" not in method.finding + method.detail


TestOneStudy = OneStudy.TestCase
TestOneStudy.settings = settings(
    max_examples=12, stateful_step_count=9, suppress_health_check=list(HealthCheck)
)
