"""What all of OMNeT++'s formats say about a run."""

import re
from dataclasses import dataclass, field

from ....stats.traces import Trace
from ...cells.columns import label_of
from ...file_runs import SCENARIO, Reading, RunData


def variables_in(text: str) -> dict[str, str]:
    """From '$a=1, $b=uniform(1, 2), #0'."""
    pairs = re.findall(r"\$(\w+)=(.*?)(?=, \$\w+=|, #\d|$)", text)
    return {name: value.strip('"') for name, value in pairs if name != "repetition"}


@dataclass
class OmnetRun:
    attributes: dict[str, str] = field(default_factory=dict)
    variables: dict[str, str] = field(default_factory=dict)
    results: dict[str, float] = field(default_factory=dict)
    traces: dict[str, Trace] = field(default_factory=dict)

    def add_to(self, reading: Reading) -> None:
        factors = {name: value.strip('"') for name, value in self.variables.items() if name != "repetition"}
        factors = factors or variables_in(self.attributes.get("iterationvars", ""))
        if "configname" in self.attributes:
            factors = {SCENARIO: self.attributes["configname"], **factors}
        repetition = self.attributes.get("repetition")
        if self.results or self.traces:
            reading.runs.append(
                RunData(factors, label_of(repetition) if repetition else None, self.results, self.traces)
            )
        for name in self.traces:
            # Older models state no interpolation, but these recorders are for levels.
            if re.search(r"(?i)(qlen|queuelength|busy)\w*:vector", name):
                reading.kinds.setdefault(name, "state")
        reading.time_label = "time (s)"


def note_attribute(reading: Reading, measure: str, name: str, value: str) -> None:
    if name == "unit" and not measure.endswith(":count"):
        reading.units[measure] = value
    elif name == "interpolationmode":
        reading.kinds[measure] = "state" if value == "sample-hold" else "observations"
