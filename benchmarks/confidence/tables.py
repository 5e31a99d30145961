"""The figures as the tables of docs/error-rates.md, and beside their targets."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .briefs import QUESTIONS
from .figures import DISTANCES, RUNS
from .long_runs import LENGTHS, LOADS
from .models import HIDDEN, MODELS, OTHER, RARE, WAITS
from .rare import EXPECTED_ABOVE, RARE_RUNS, SIZES
from .spending import LAYOUTS, MOST_ROUNDS, MOST_SPENT

Row = dict[str, str]
MISSED = "**no**"
INTERVALS = ("one mean", "difference", "all pairs", "MCB")
RARE_CLAIMS = [f"rare {claim}, {above}" for claim in ("mean", "difference") for above in (1, 2)]


def models_of(*kinds: str) -> list[str]:
    return [name for name, model in MODELS.items() if model.kind in kinds]


@dataclass(frozen=True)
class Figures:
    cells: pd.DataFrame

    def value(self, figure: str, models: Sequence[str] | str, **levels: object) -> float:
        """Over all studies of the cells that match."""
        cells = self.cells[self.cells["model"].isin([models] if isinstance(models, str) else models)]
        for name, level in {"figure": figure, **levels}.items():
            cells = cells[cells[name] == level]
        return float(np.average(cells["value"], weights=cells["count"]))

    def percent(self, figure: str, models: Sequence[str] | str, **levels: object) -> str:
        return f"{100 * self.value(figure, models, **levels):.1f}"

    def by_runs(self, figure: str, models: Sequence[str] | str) -> Row:
        return {f"{runs} runs": self.percent(figure, models, runs=runs) for runs in RUNS}


def headline(figures: Figures) -> list[Row]:
    def row(claim: str, found: Sequence[float], target: str, met: bool | None, digits: int = 1) -> Row:
        shown = {f"{runs} runs": f"{x:.{digits}f}" for runs, x in zip(RUNS, found, strict=True)}
        return {
            "at a nominal 95%": claim,
            **shown,
            "target": target,
            "met": {None: "", True: "yes", False: MISSED}[met],
        }

    def each(names: Sequence[str], models: Sequence[str]) -> np.ndarray:
        return np.array([[figures.value(x, y, runs=runs) for runs in RUNS] for x in names for y in models])

    def right(claim: str, names: Sequence[str], models: Sequence[str], target: float = 0) -> Row:
        found = 100 * each(names, models).min(axis=0)
        return row(
            f"{claim}, right %",
            found,
            (f"≥ {target:g}" if target else ""),
            bool(found.min() >= target) if target else None,
        )

    def wrong(claim: str, name: str, models: Sequence[str], target: float = 0) -> Row:
        found = 100 * np.array([figures.value(name, models, runs=runs) for runs in RUNS])
        return row(
            f"{claim}, %",
            found,
            (f"≤ {target:g}" if target else ""),
            bool(found.max() <= target) if target else None,
        )

    def short(line: Row) -> Row:
        return line | {"met": "**short**"}

    waits, (_, far, near, _) = models_of(WAITS), DISTANCES
    widths = each(["width"], [far, near])
    return [
        right("Queue waits: textbook intervals", [f"{x}, textbook" for x in INTERVALS], waits),
        right("Queue waits: guarded intervals", [f"{x}, guarded" for x in INTERVALS], waits, 94),
        right("Queue waits: the whole brief", ["brief"], waits, 94),
        wrong("Queue waits: wrong winner, by testing again and again", "wrong winner, naive", waits),
        wrong("Queue waits: wrong winner, by the advised rounds", "wrong winner", waits, 5),
        wrong("Queue waits: a near miss recommended, in any round", "near miss", waits, 5),
        right("Maxima, losses, costs, normal, exponential: the brief", ["brief"], models_of(OTHER), 94),
        row(
            "Normal, 10 sd from zero: guarded ÷ textbook width",
            widths[0],
            "–, ≤ 1.15, ≤ 1.06",
            bool((widths[0, 1:] <= (1.15, 1.06)).all()),
            2,
        ),
        short(row("Normal, 3 sd from zero: the same", widths[1], "", None, 2)),
        short(right("Queue waits: guarded screening at a near tie", ["screening, guarded"], waits)),
        short(wrong("Lognormal: a near miss recommended", "near miss", ["lognormal"])),
        short(right("Skewed and far from zero: the brief", ["brief"], models_of(HIDDEN))),
        right("Mostly zero, with a run above it: guarded intervals", RARE_CLAIMS, list(SIZES), 94),
        wrong("Mostly zero: wrong winner, by the advised rounds", "wrong winner", models_of(RARE), 5),
        wrong("Mostly zero: a near miss recommended", "near miss", models_of(RARE), 5),
        short(right("Mostly zero, all-zero studies included: the brief", ["brief"], models_of(RARE))),
        right(
            "Those two kinds: the brief, or a caution on it",
            ["brief, or cautioned"],
            models_of(HIDDEN, RARE),
            94,
        ),
    ]


def intervals(figures: Figures) -> list[Row]:
    def both(claim: str, model: str, **levels: object) -> str:
        found = (figures.value(f"{claim}, {way}", model, **levels) for way in ("textbook", "guarded"))
        return " → ".join(f"{100 * x:.0f}" for x in found)

    return [
        {
            "output": (model if runs == RUNS[0] else ""),
            "runs": str(runs),
            "one mean": both("one mean", model, runs=runs),
            "paired": both("difference", model, runs=runs, paired=True),
            "independent": both("difference", model, runs=runs, paired=False),
            **{claim: both(claim, model, runs=runs) for claim in ("all pairs", "MCB", "screening")},
            "one mean, or a caution": figures.percent("one mean, or cautioned", model, runs=runs),
        }
        for model in MODELS
        for runs in RUNS
    ]


def widths(figures: Figures) -> list[Row]:
    return [
        {
            "output": name,
            **{f"{runs} runs": f"{figures.value('width', name, runs=runs):.3f}" for runs in RUNS},
        }
        for name in DISTANCES
    ]


def briefs(figures: Figures) -> list[Row]:
    return [
        {
            "output": model,
            **figures.by_runs("brief", model),
            "paired": figures.percent("brief", model, paired=True),
            "independent": figures.percent("brief", model, paired=False),
            "cautioned at 5, 10, 30 runs": ", ".join(
                f"{100 * figures.value('cautioned', model, runs=x):.0f}" for x in RUNS
            ),
            "right or cautioned": figures.percent("brief, or cautioned", model),
        }
        for model in MODELS
    ]


def questions(figures: Figures) -> list[Row]:
    names = [question + suffix for question in QUESTIONS for suffix in ("", ", by condition")]
    return [{"question": name, **figures.by_runs(name, models_of(WAITS))} for name in names]


def rounds(figures: Figures) -> list[Row]:
    columns = {
        "wrong winner, naive": "naive: wrong winner",
        "wrong winner": "advised: wrong winner",
        "wrong winner, no caution": "and no caution",
        "undecided": "undecided",
        "ranges, last round": "last ranges right",
        "contradicted": "taken for a changed model",
        "near miss, at once": "near miss: first look",
        "near miss": "any round",
        "near miss, no caution": "and with no caution",
    }
    return [
        {"output": model, **{title: figures.percent(x, model) for x, title in columns.items()}}
        for model in MODELS
    ]


def advice(figures: Figures) -> list[Row]:
    def columns(question: str, model: str) -> Row:
        return {
            f"{question}: next round": figures.percent(f"{question}: in one more round", model),
            f"{question}: within two": figures.percent(f"{question}: in two", model),
            f"{question}: runs ×": f"{figures.value(f'{question}: growth', model):.1f}",
        }

    return [{"output": model} | columns("best", model) | columns("cheapest", model) for model in MODELS]


def shares(figures: Figures) -> list[Row]:
    return [
        {"runs are": "paired" if paired else "independent"}
        | {
            f"{runs} runs": "{} ({})".format(
                *(
                    figures.percent(f"shares, {x}", "0 or 1", runs=runs, paired=paired)
                    for x in ("mean", "worst")
                )
            )
            for runs in RUNS
        }
        for paired in (True, False)
    ]


def batches(figures: Figures) -> list[Row]:
    columns = ("textbook", "guarded", "brief", "cautioned", "guarded or cautioned")
    return [
        {"queues": name, "customers": f"{length:,}"}
        | {x: figures.percent(f"batches, {x}", name, runs=length) for x in columns}
        for name in LOADS
        for length in LENGTHS
    ]


def spending(figures: Figures) -> list[Row]:
    def row(layout: str) -> Row:
        ours, theirs, looks = (figures.value(x, layout) for x in ("runs, choose", "runs, KN", "rounds"))
        met = ours <= MOST_SPENT[layout] * theirs and looks <= MOST_ROUNDS
        return {
            "scenarios": layout,
            "runs, `choose`": f"{ours:.0f}",
            "runs, KN": f"{theirs:.0f}",
            "ratio": f"{ours / theirs:.2f}",
            "target": f"≤ {MOST_SPENT[layout]:g}",
            "rounds": f"{looks:.1f}",
            "right %, `choose`": figures.percent("right, choose", layout),
            "right %, KN": figures.percent("right, KN", layout),
            "met": "yes" if met and figures.value("right, choose", layout) >= 0.95 else MISSED,
        }

    return list(map(row, LAYOUTS))


def rare(figures: Figures) -> list[Row]:
    def cell(size: str, runs: int, above: int) -> str:
        claims = (f"rare {x}, {above}" for x in ("mean, textbook", "mean", "difference"))
        found = (100 * figures.value(x, size, runs=runs) for x in claims)
        return "{:.0f} → {:.0f}; {:.0f}".format(*found) if 2 * above <= runs else "–"

    return [
        {"sizes": size, "runs": str(runs)} | {f"{x} above zero": cell(size, runs, x) for x in EXPECTED_ABOVE}
        for size in SIZES
        for runs in RARE_RUNS
    ]


TABLES = (headline, briefs, questions, rounds, advice, spending, rare, intervals, widths, shares, batches)
