"""A regression metamodel of the response, and what it predicts."""

from typing import get_args

from ...figures.base import NEUTRAL, rule
from ...figures.curves import Curve, curve_plot
from ...messages import level, listing
from ...stats.metamodel import Metamodel, Model, Setting, metamodel
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..section import Section, table_of_rows
from .response import level_text, levels_of, settings_of


def model_of(study: Study) -> Model:
    return wording.chosen(study, "model", get_args(Model), "interactions")


def what_if(study: Study) -> Setting:
    setting: dict[str, float | str] = {}
    for factor, levels in levels_of(study).items():
        if isinstance(levels[0], str):
            setting[factor] = wording.chosen(study, f"what if {factor}", list(map(str, levels)))
        else:
            setting[factor] = float(study.control(f"what if {factor}", levels[len(levels) // 2]))
    return setting


def fitted(study: Study) -> Metamodel:
    model, paired = model_of(study), study.paired
    return study.data.remember(
        ("metamodel", study.measure, model, paired),
        lambda: metamodel(study.pairs(), settings_of(study), model=model, paired=paired),
    )


def regression_section(study: Study) -> Section:
    fit, setting, confidence = fitted(study), what_if(study), study.confidence
    prediction, residuals, misfits = (
        fit.predict(setting, confidence),
        fit.residuals(confidence),
        fit.misfits(confidence),
    )
    outside = fit.extrapolates(setting)
    place = ", ".join(f"{factor} = {level_text(value)}" for factor, value in setting.items())
    cautions = [*data_cautions(study, compared=True), *fit.pairs.runs.notes]
    if outside:
        cautions.insert(
            0, "These settings lie outside the data, where the model may be far wrong. Simulate them instead."
        )
    if fit.left_out:
        cautions.append(
            "These scenarios cannot tell some terms from others, so they are left out: "
            f"{listing(fit.left_out)}."
        )
    likely = wording.amount(study, digits.limits(prediction))
    if misfits:
        detail = (
            f"The model does not fit: it misses {listing(misfits, most=3)} by more than chance. Take its "
            "prediction as rough, or try a richer model."
        )
    elif not residuals:
        detail = (
            "The model has as many terms as there are scenarios, so its fit cannot be checked. If its form "
            f"is right, the range is {likely}."
        )
    else:
        detail = (
            f"No lack of fit shows. If the model's form is right, we are {level(confidence)} sure of the "
            f"range {likely}."
        )
    means = dict(zip(fit.pairs.names, fit.pairs.means.tolist(), strict=True))
    errors = list(residuals.values())
    points = Curve(
        "residual",
        [means[name] - x.estimate for name, x in residuals.items()],
        [x.estimate for x in errors],
        NEUTRAL,
        "points",
        ([x.low for x in errors], [x.high for x in errors]),
        labels=list(residuals),
    )
    coefficients = fit.coefficients(confidence)
    rows = [
        {
            "Term": name,
            "Coefficient": x.estimate,
            "Low": x.low,
            "High": x.high,
            "Shown to matter": "yes" if x.low > 0 or x.high < 0 else "no",
        }
        for name, x in coefficients.items()
    ]
    centres = listing(
        (
            f"{part[0]} = {level_text(part[1])}"
            for term in fit.terms.values()
            for part in term
            if len(term) == 1 and not isinstance(part[1], str)
        ),
        most=8,
    )
    return Section(
        title="Metamodel",
        finding=f"At {place}, the model predicts {wording.amount(study, digits.estimate(prediction))} for "
        f"{study.label()}.",
        tone="open" if misfits or outside or not residuals else "plain",
        detail=detail,
        basis=wording.basis(study, wording.pairing(study)),
        figures=(
            curve_plot(
                [points],
                f"fitted {wording.axis_title(study)}",
                "mean minus fitted",
                shapes=[rule(0, across=True)],
            ),
        )
        if residuals
        else (),
        caption="What the model misses in each scenario. If it fits, every bar crosses zero.",
        tables=(
            table_of_rows(
                "Coefficients",
                rows,
                precision=[x.half_width for x in coefficients.values()],
                rounded=("Coefficient", "Low", "High"),
            ),
        ),
        cautions=tuple(cautions),
        method="Least squares on the scenario means. A coefficient is the change for one unit, about the "
        f"centre{f' ({centres})' if centres else ''}, or from a named factor's first level. Errors come "
        "from fitting each replication on its own when runs are paired, and from each scenario's own "
        "variance when they are not; ordinary least-squares errors would be wrong in both cases. Lack of "
        "fit is a Bonferroni test of the residuals.",
    )
