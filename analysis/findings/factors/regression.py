"""A regression metamodel of the response, and what it predicts."""

import numpy as np

from ...answers.factors import Regression
from ...figures.base import NEUTRAL, rule
from ...figures.curves import Curve, curve_plot
from ...messages import level, listing
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..section import Section, interval_table
from .response import level_text


def regression_section(study: Study, answer: Regression) -> Section:
    fit, prediction, residuals, misfits = answer.fit, answer.prediction, answer.residuals, answer.misfits
    place = ", ".join(f"{factor} = {level_text(value)}" for factor, value in answer.setting.items())
    cautions = [*data_cautions(study, compared=True), *fit.pairs.runs.notes]
    if answer.outside:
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
            f"No lack of fit shows. If the model's form is right, we are {level(study.confidence)} sure of "
            f"the range {likely}."
        )
    errors, lows, highs = np.array([(x.estimate, x.low, x.high) for x in residuals.values()]).reshape(-1, 3).T
    points = Curve(
        "residual", answer.fitted, errors, NEUTRAL, "points", (lows, highs), labels=list(residuals)
    )
    titles = f"fitted {wording.axis_title(study)}", "mean minus fitted"
    matters = {
        "Shown to matter": ["yes" if x.low > 0 or x.high < 0 else "no" for x in answer.coefficients.values()]
    }
    plain = [term[0] for term in fit.terms.values() if len(term) == 1]
    centres = listing((f"{name} = {level_text(x)}" for name, x in plain if not isinstance(x, str)), most=8)
    return Section(
        title="Metamodel",
        finding=f"At {place}, the model predicts {wording.amount(study, digits.estimate(prediction))} for "
        f"{study.label()}.",
        tone="open" if misfits or answer.outside or not residuals else "plain",
        detail=detail,
        basis=wording.basis(study, wording.pairing(study)),
        figures=(curve_plot([points], *titles, shapes=[rule(0, across=True)]),) if residuals else (),
        caption="What the model misses in each scenario. If it fits, every bar crosses zero.",
        tables=(interval_table("Coefficients", ("Term", "Coefficient"), answer.coefficients, matters),),
        cautions=tuple(cautions),
        method="Least squares on the scenario means. A coefficient is the change for one unit, about the "
        f"centre{f' ({centres})' if centres else ''}, or from a named factor's first level. Errors come "
        "from fitting each replication on its own when runs are paired, and from each scenario's own "
        "variance when they are not; ordinary least-squares errors would be wrong in both cases. Lack of "
        "fit is a Bonferroni test of the residuals.",
    )
