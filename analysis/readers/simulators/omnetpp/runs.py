"""What all of OMNeT++'s formats say about a run."""

import re
from dataclasses import dataclass, field

from ....messages import quoted
from ....stats.traces import Trace
from ...file_runs import Reading
from ..values import Numbers

# The configuration, the run number, the date and time, and the process.
RUN_ID = re.compile(r"(?P<configuration>[\w.@-]{1,200})-\d+-\d{8}-\d\d:\d\d:\d\d-\d+")
NOT_MODULES = ("_runattrs_", ".")  # older versions repeat iteration variables as scalars of these
Row = tuple[int, list[str]]  # a line number and its cells


def variables_in(text: str) -> dict[str, str]:
    """From '$a=1, $b=uniform(1, 2), #0'."""
    return dict(re.findall(r"\$(\w+)=(.*?)(?=, \$\w+=|, #\d|$)", text))


def configuration_in(run_id: str) -> str:
    match = RUN_ID.fullmatch(run_id)
    return match["configuration"] if match else ""


@dataclass(eq=False)
class OmnetRun:
    id: str
    attributes: dict[str, str] = field(default_factory=dict)
    variables: dict[str, str] = field(default_factory=dict)
    settings: dict[str, str] = field(default_factory=dict)  # from the ini file and the command line
    parameters: dict[str, str] = field(default_factory=dict)  # as modules got them, perhaps at random
    results: dict[str, float] = field(default_factory=dict)
    traces: dict[str, Trace] = field(default_factory=dict)

    @property
    def configuration(self) -> str:
        return self.attributes.get("configname") or configuration_in(self.id)

    @property
    def repetition(self) -> str:
        return self.attributes.get("repetition", "")

    @property
    def seed_set(self) -> str:
        return self.attributes.get("seedset", "")

    @property
    def iteration(self) -> dict[str, str]:
        stated = self.variables or variables_in(self.attributes.get("iterationvars", ""))
        return {name: value.strip('"') for name, value in stated.items() if name != "repetition"}


@dataclass(eq=False)
class OmnetFile:
    """A file's runs, before other files have shown what tells them apart."""

    reading: Reading
    runs: list[OmnetRun] = field(default_factory=list)
    numbers: Numbers = field(default_factory=Numbers)
    only_module: str = ""  # of a table of scalars that has just one
    attributes: dict[str, dict[str, str]] = field(default_factory=dict)  # of its vectors
    _by_key: dict[tuple[str, ...], OmnetRun] = field(default_factory=dict)
    _repeated: dict[str, None] = field(default_factory=dict)

    def run(self, run_id: str, repetition: str = "", variables: dict[str, str] | None = None) -> OmnetRun:
        """The run so described, added if it is new."""
        key = run_id, repetition, *(variables or {}).values()
        if key not in self._by_key:
            attributes = {"repetition": repetition} if repetition else {}
            self._by_key[key] = OmnetRun(run_id, attributes, variables or {})
            self.runs.append(self._by_key[key])
        return self._by_key[key]

    def add_result(self, run: OmnetRun, measure: str, cell: str, line: int) -> None:
        if measure in run.results:
            self._repeated[measure] = None
        run.results[measure] = self.numbers(cell, line)

    def add_mean(self, run: OmnetRun, measure: str, count: str, mean: str, line: int) -> None:
        """Older versions write 0 for the mean of no observations."""
        self.add_result(run, measure, "" if count == "0" else mean, line)

    def add_trace(self, run: OmnetRun, measure: str, trace: Trace) -> None:
        if measure in run.traces:
            self._repeated[measure] = None
        run.traces[measure] = trace

    def note_attribute(self, measure: str, name: str, value: str) -> None:
        if name == "unit" and not measure.endswith(":count"):
            self.reading.units[measure] = value
        elif name in ("interpolationmode", "timeWeighted", "enum"):
            self.attributes.setdefault(measure, {})[name] = value

    def finished(self) -> "OmnetFile":
        self.numbers.report(self.reading)
        if self._repeated:
            self.reading.warnings.append(
                f"{self.reading.source}: a run records {quoted(self._repeated)} more than once, and only the "
                "last counts. Give each result its own name."
            )
        return self
