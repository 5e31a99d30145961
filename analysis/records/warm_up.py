"""The analyses of the Warm-up page."""

from ..answers.run_length import cut_effect_of, run_length_of
from ..answers.warm_up import every_series_of, moving_average_of
from ..findings.warm_up.cut_effect import cut_effect_section, run_length_section
from ..findings.warm_up.every_series import advice_section
from ..findings.warm_up.moving_average import welch_section
from .record import Record

WELCH_PLOT = Record(
    "Welch plot",
    moving_average_of,
    welch_section,
    lambda _, answer: {"Suggested warm-up": answer.settling.warm_ups},
    "welch",
    lambda study: study.run_is != "bounded",
)
EVERY_SERIES = Record("Every series", every_series_of, advice_section)
CUT_EFFECT = Record("Does the cut matter?", cut_effect_of, cut_effect_section)
RUN_LENGTH = Record("More runs, or longer?", run_length_of, run_length_section)
