"""Analysis of simulation output: read replications, then estimate, compare, choose and plan."""

from .examples import example
from .exports.numbers import report_numbers
from .messages import InputError
from .model.aims import Target
from .model.choosing import choose
from .model.definitions import Duration, Formula, Measure, Percentile, Ratio
from .model.experiment import Experiment
from .model.long_runs import batch_samples, long_run
from .model.percentiles import pooled_quantile
from .model.profiles import profile
from .model.shaping import shape
from .readers.read import read
from .stats.batches import batch_means_interval
from .stats.critical import rinott_constant
from .stats.decision import decide
from .stats.families import compare_many, joint_level
from .stats.intervals import Interval, Summary, mean_interval
from .stats.metamodel import metamodel
from .stats.pairing import pairing_effect
from .stats.planning import precision_curve, replications_needed
from .stats.procedures import kn_plan, ocba_plan, rinott_plan
from .stats.proportions import proportion_interval
from .stats.quantiles import quantile_interval
from .stats.selection import mcb, screen
from .stats.steady_state import steady_state_interval
from .stats.two_sample import Verdict, compare, compare_shares, percent_change
from .stats.two_stage import two_stage_size
from .stats.variances import f_test
from .stats.warmup import mser, welch_average
from .version import __version__

__all__ = [
    "Duration",
    "Experiment",
    "Formula",
    "InputError",
    "Interval",
    "Measure",
    "Percentile",
    "Ratio",
    "Summary",
    "Target",
    "Verdict",
    "__version__",
    "batch_means_interval",
    "batch_samples",
    "choose",
    "compare",
    "compare_many",
    "compare_shares",
    "decide",
    "example",
    "f_test",
    "joint_level",
    "kn_plan",
    "long_run",
    "mcb",
    "mean_interval",
    "metamodel",
    "mser",
    "ocba_plan",
    "pairing_effect",
    "percent_change",
    "pooled_quantile",
    "precision_curve",
    "profile",
    "proportion_interval",
    "quantile_interval",
    "read",
    "replications_needed",
    "report_numbers",
    "rinott_constant",
    "rinott_plan",
    "screen",
    "shape",
    "steady_state_interval",
    "two_stage_size",
    "welch_average",
]
