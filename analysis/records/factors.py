"""The analyses of the Factors page."""

from ..answers.factors import Regression, Response, regression_of, response_of
from ..findings.factors.regression import regression_section
from ..findings.factors.response import response_section
from ..study.study import Study
from .record import Numbers, Record


def _of_response(study: Study, answer: Response) -> Numbers:
    """With one factor, the response repeats the estimates."""
    cells = answer.cells.items() if answer.across else ()
    return {"Heat map": {f"{row}, {column}": mean for (row, column), (mean, _) in cells}}


def _of_regression(study: Study, answer: Regression) -> Numbers:
    fit = {"prediction": answer.prediction, **answer.residuals}
    return {"Coefficients": answer.coefficients, "Metamodel": fit}


RESPONSE = Record("Response", response_of, response_section, _of_response, "factors")
METAMODEL = Record("Metamodel", regression_of, regression_section, _of_regression, "factors")
