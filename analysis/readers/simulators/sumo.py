"""SUMO's tripinfo output: a file a run, with an element for each vehicle, person or container."""

import math
import re
from array import array
from collections import Counter, defaultdict

import numpy as np

from ...messages import InputError, count, quoted
from ...stats.traces import Trace
from ..cells.xml_stream import walk
from ..file_runs import Reading, RunData
from ..files import limits
from ..files.sources import Source
from ..read_options import ReadOptions

_ROOTS = ("tripinfos", "personinfos")
_UNITS = dict.fromkeys(("duration", "waitingTime", "stopTime", "timeLoss", "departDelay", "traveltime"), "s")
_UNITS |= {"routeLength": "m", "waitingCount": "", "waitSteps": ""}
# Fuel has no unit here: it is in ml or mg, by version and option.
_EMISSIONS = dict.fromkeys(("CO_abs", "CO2_abs", "HC_abs", "PMx_abs", "NOx_abs"), "mg")
_EMISSIONS |= {"fuel_abs": "", "electricity_abs": "Wh"}
_TRAVELLERS = {"personinfo": "person", "containerinfo": "container"}
_UNFINISHED = "share unfinished"
_COMMENT = re.compile(r"<!--.*?(?:-->|$)", re.DOTALL)


def _root(source: Source) -> str:
    match = re.search(r"<([A-Za-z][\w.-]*)", _COMMENT.sub("", source.head))
    return match[1] if match else ""


def recognises(source: Source) -> bool:
    if not source.head.startswith("<"):
        return False
    return _root(source) in _ROOTS or bool(re.search(r"sumo\.dlr\.de/xsd|by (Eclipse )?SUMO", source.head))


def read(source: Source, options: ReadOptions) -> Reading:
    if (root := _root(source)) and root not in _ROOTS:
        raise InputError(
            f"{source.name} is SUMO's “{root[:40]}” file, not its trip information. Run SUMO with "
            "--tripinfo-output, and load that file from each run."
        )
    trips = _Trips(source)
    walk(source, trips.opened)
    trips.close_journey()
    header = "".join(_COMMENT.findall(source.head))
    settings = dict(re.findall(r'<([\w.-]+) value="([^"]*)"', header))
    on = {name for name, value in settings.items() if value.casefold() in ("true", "1", "yes", "on", "x")}
    reading = Reading(source=source.name, format="SUMO tripinfo", time_label="arrival", units=trips.units)
    # With --random, SUMO takes no notice of the seed.
    seeded = "random" not in on and re.fullmatch(r"-?[0-9]{1,18}", settings.get("seed", ""))
    run = RunData({}, int(settings["seed"]) if seeded else None, traces=trips.traces())
    asked = on & {"tripinfo-output.write-unfinished", "tripinfo-output.write-undeparted"}
    if not asked and not trips.tally["unfinished"]:
        reading.remarks.append(
            "Trips still under way at the end are in SUMO's files only with "
            "--tripinfo-output.write-unfinished. Without them, a jammed run looks better than it was."
        )
        if settings:
            run.traces = {name: x for name, x in run.traces.items() if not name.endswith(_UNFINISHED)}
    reading.runs, reading.kinds = [run], dict.fromkeys(run.traces, "observations")
    for name in run.traces:
        who = next((f"{x} " for x in _TRAVELLERS.values() if name.startswith(x)), "")
        reading.unserved |= {} if name.endswith(_UNFINISHED) else {name: who + _UNFINISHED}
    _report(trips, reading)
    return reading


class _Trips:
    """Each measure's values, with the times at which their trips ended. NaN is the end of the run."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.units: dict[str, str] = {}
        self.tally: Counter[str] = Counter()
        self.unread: dict[str, None] = {}
        self._records: dict[str, tuple[array[float], array[float]]] = defaultdict(
            lambda: (array("d"), array("d"))
        )
        self._time = math.nan
        self._departed = True
        self._journey: tuple[str, dict[str, str]] | None = None

    def opened(self, tags: list[str], attributes: dict[str, str]) -> None:
        if len(tags) == 2:
            self.close_journey()
        match tags[1:]:
            case ["tripinfo"]:
                self._vehicle(attributes)
            case ["tripinfo", "emissions"]:
                if self._departed:
                    self._add("", attributes, _EMISSIONS)
            case [traveller] if traveller in _TRAVELLERS:
                self._journey, self._time = (_TRAVELLERS[traveller], attributes), math.nan
            case [traveller, stage] if traveller in _TRAVELLERS and stage != "param":
                arrival = self._number(attributes, "arrival")
                self._time = arrival if arrival >= 0 else math.nan
                self._add(f"{stage} ", attributes, _UNITS)
            case [*_, other]:
                self.unread[other] = None

    def _vehicle(self, attributes: dict[str, str]) -> None:
        depart, arrival, duration = (self._number(attributes, x) for x in ("depart", "arrival", "duration"))
        if math.isnan(arrival):
            raise self.source.damaged("a trip has no arrival")
        self._departed = not depart < 0
        self._time = arrival if arrival >= 0 else depart + duration if self._departed else math.nan
        self._add("", attributes, _UNITS if self._departed else {"departDelay": "s"})
        self._record(_UNFINISHED, arrival < 0)
        self.tally["unfinished"] += arrival < 0
        self.tally["undeparted"] += not self._departed
        self.tally["removed"] += arrival >= 0 and attributes.get("vaporized", "") not in ("", "0", "false")

    def close_journey(self) -> None:
        """A journey's end is known only from its last stage."""
        if self._journey is None:
            return
        (who, attributes), self._journey = self._journey, None
        unfinished = math.isnan(self._time)
        self._add(f"{who} ", attributes, _UNITS)
        if "duration" not in attributes and not unfinished:
            self._record(f"{who} duration", self._time - self._number(attributes, "depart"), "s")
        self._record(f"{who} {_UNFINISHED}", unfinished)
        self.tally["unfinished"] += unfinished

    def _add(self, prefix: str, attributes: dict[str, str], units: dict[str, str]) -> None:
        for name, unit in units.items():
            if name in attributes:
                value = self._number(attributes, name)
                if prefix and value == -1:
                    self.tally["unknown"] += 1
                else:
                    self._record(prefix + name, value, unit)

    def _record(self, name: str, value: float, unit: str = "") -> None:
        if name not in self.units:
            self.units[name] = unit
            limits.check_count(self.source.name, len(self.units), limits.MOST_MEASURES, "measures")
        times, values = self._records[name]
        times.append(self._time)
        values.append(value)

    def _number(self, attributes: dict[str, str], name: str) -> float:
        if (text := attributes.get(name)) is None:
            return math.nan
        try:
            value = _clock_face(text) if ":" in text else float(text)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise self.source.damaged(f"a trip has “{text[:30]}” as its {name}")
        return value

    def traces(self) -> dict[str, Trace]:
        records = {name: (np.array(times), np.array(x)) for name, (times, x) in self._records.items()}
        end = max((np.nanmax(times, initial=0) for times, _ in records.values()), default=0)
        traces = {}
        for name, (times, values) in records.items():
            times[np.isnan(times)] = end
            order = np.argsort(times, kind="stable")
            traces[name] = Trace(values[order], times[order])
        return traces


def _clock_face(text: str) -> float:
    """--human-readable-time writes hours:minutes:seconds, after the days if there are any."""
    parts = [float(part) for part in reversed(text.removeprefix("-").split(":"))]
    seconds = sum(x * length for x, length in zip(parts, (1, 60, 3600, 86400)[: len(parts)], strict=True))
    return -seconds if text.startswith("-") else seconds


def _report(trips: _Trips, reading: Reading) -> None:
    name, tally = reading.source, trips.tally
    if tally["unfinished"]:
        reading.remarks.append(
            f"{name}: {count(tally['unfinished'], 'trip')} had not ended. What they had come to stays in the "
            f"means, and “{_UNFINISHED}” counts them."
        )
    if tally["undeparted"]:
        reading.warnings.append(
            f"{name}: {count(tally['undeparted'], 'vehicle')} never entered the network, and count only in "
            f"“departDelay” and “{_UNFINISHED}”."
        )
    if tally["removed"]:
        reading.warnings.append(
            f"{name}: SUMO removed {count(tally['removed'], 'vehicle')} on the way. Their short trips stay "
            "in the means."
        )
    if tally["unknown"]:
        reading.remarks.append(
            f"{name}: left out {count(tally['unknown'], 'value')} of −1, which SUMO writes for a journey or "
            "stage that was not completed."
        )
    if trips.unread:
        reading.remarks.append(f"{name}: the elements {quoted(trips.unread)} were not read.")
