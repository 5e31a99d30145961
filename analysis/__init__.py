"""Analysis of simulation output: read replications, then estimate, compare, choose and plan."""

from .errors import InputError
from .examples import example
from .experiment import Experiment, Measure
from .files import read, shape
from .stats.families import compare_many
from .stats.intervals import Interval, Summary, mean_interval
from .stats.selection import mcb, screen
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
    "compare",
    "compare_many",
    "example",
    "mcb",
    "mean_interval",
    "mser",
    "percent_change",
    "read",
    "screen",
    "shape",
    "two_stage_size",
    "welch_average",
]
