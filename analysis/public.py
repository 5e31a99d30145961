"""The public names. A wrong argument to any of them gets the nearest right call."""

from .examples import example
from .exports.numbers import report_numbers
from .figures.plotting import plot
from .messages import InputError
from .model.aims import Target
from .model.calls import unknown_names
from .model.calls.checking import check_constructors, checked
from .model.choosing.choose import choose
from .model.definitions import Duration, Formula, Measure, Percentile, Ratio
from .model.experiment import Experiment
from .model.long_runs import batch_samples, long_run
from .model.percentiles import pooled_quantile
from .model.profiles import profile
from .model.replicating.replicate import finished_runs, replicate
from .model.shaping import Shaping, shape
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
from .study.study import Settings
from .version import __version__

# Wrapping them here spares the package's own calls the cost.
batch_means_interval = checked(batch_means_interval)
batch_samples = checked(batch_samples)
choose = checked(choose)
compare = checked(compare)
compare_many = checked(compare_many)
compare_shares = checked(compare_shares)
decide = checked(decide)
example = checked(example)
f_test = checked(f_test)
finished_runs = checked(finished_runs)
joint_level = checked(joint_level)
kn_plan = checked(kn_plan)
long_run = checked(long_run, also=unknown_names.check_run)
mcb = checked(mcb)
mean_interval = checked(mean_interval)
metamodel = checked(metamodel)
mser = checked(mser)
ocba_plan = checked(ocba_plan)
pairing_effect = checked(pairing_effect)
percent_change = checked(percent_change)
plot = checked(plot)
pooled_quantile = checked(pooled_quantile)
precision_curve = checked(precision_curve)
profile = checked(profile)
proportion_interval = checked(proportion_interval)
quantile_interval = checked(quantile_interval)
read = checked(read)
replicate = checked(replicate)
replications_needed = checked(replications_needed)
report_numbers = checked(report_numbers, options=Settings, also=unknown_names.check_settings)
rinott_constant = checked(rinott_constant)  # type: ignore[assignment]
rinott_plan = checked(rinott_plan)
screen = checked(screen)
shape = checked(shape, options=Shaping)
steady_state_interval = checked(steady_state_interval)
two_stage_size = checked(two_stage_size)
welch_average = checked(welch_average)
check_constructors(Duration, Formula, Measure, Percentile, Ratio, Target)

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
    "finished_runs",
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
    "plot",
    "pooled_quantile",
    "precision_curve",
    "profile",
    "proportion_interval",
    "quantile_interval",
    "read",
    "replicate",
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
