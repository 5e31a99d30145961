"""Analysis of simulation output: read replications, then estimate, compare, choose and plan."""

from .errors import InputError
from .examples import example
from .experiment import Experiment, Measure
from .files import read, shape
from .stats.batches import batch_means_interval
from .stats.families import compare_many
from .stats.intervals import Interval, Summary, mean_interval
from .stats.quantiles import quantile_interval
from .stats.selection import mcb, screen
from .stats.steady_state import steady_state_interval
from .stats.two_sample import Verdict, compare, percent_change
from .stats.two_stage import two_stage_size
from .stats.warmup import mser, welch_average
from .version import __version__

__all__ = [
    "Experiment",
    "InputError",
    "Interval",
    "Measure",
    "Summary",
    "Verdict",
    "__version__",
    "batch_means_interval",
    "compare",
    "compare_many",
    "example",
    "mcb",
    "mean_interval",
    "mser",
    "percent_change",
    "quantile_interval",
    "read",
    "screen",
    "shape",
    "steady_state_interval",
    "two_stage_size",
    "welch_average",
]
