"""Small uploads in every arrangement of scenarios, runs, measures and steps, each with its right values."""

from dataclasses import dataclass
from itertools import product

import numpy as np

SIZES = {"scenarios": 3, "runs": 4, "measures": 2, "steps": 30}
TELLING = {
    "scenarios": ["Current", "Proposed", "Plan B"],
    "runs": ["rep1", "rep2", "rep3", "rep4"],
    "measures": ["wait", "cost"],
    "steps": [f"day {n}" for n in range(1, 31)],
}
STYLES = {
    "telling": lambda axis: TELLING[axis],
    "counted": lambda axis: [f"x{n + 1}" for n in range(SIZES[axis])],
    "seeded": lambda axis: [f"pool_{n + 200}" for n in range(SIZES[axis])],
    "result": lambda axis: [f"delay_{n}" for n in range(SIZES[axis])],
    "words": lambda axis: ["heron", "otter", "finch", "stoat"][: SIZES[axis]],
}
ROW_HEADERS = {"runs": "replication", "steps": "time"}


@dataclass(frozen=True)
class Upload:
    columns: str
    files: str
    rows: str
    column_style: str
    file_style: str
    first_column: str  # "named", "bare" or "none"
    folders: bool = False

    def values(self):
        """By scenario, run, measure and step. What is not in the columns, files or rows is there once."""
        shape = [size if axis in (self.columns, self.files, self.rows) else 1 for axis, size in SIZES.items()]
        noise = np.random.default_rng(5).normal(size=shape)
        for step in range(1, shape[3]):
            noise[..., step] += 0.7 * noise[..., step - 1]
        scenario, _, measure, _ = np.indices(shape)
        return ((12 + 2 * scenario + noise) * 60.0**measure).round(3)

    def write(self, folder):
        places = [list(SIZES).index(axis) for axis in (self.files, self.rows, self.columns)]
        tables = np.moveaxis(self.values(), places, (0, 1, 2))[..., 0]
        first = {"named": [ROW_HEADERS[self.rows]], "bare": [""], "none": []}[self.first_column]
        for name, table in zip(STYLES[self.file_style](self.files), tables, strict=True):
            lines = [[*first, *STYLES[self.column_style](self.columns)]]
            lines += [[*[place] * len(first), *row] for place, row in enumerate(table.tolist())]
            path = folder / (f"{name}/out.csv" if self.folders else f"{name}.csv")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("\n".join(",".join(map(str, line)) for line in lines))
        return [folder]

    def case(self):
        """As `outcomes.fits` takes it."""
        means = self.values().mean(axis=3)
        samples = [x for scenario in means for x in scenario.T]
        return {
            "scenarios": len(means),
            "expected": [{"measure": "", "n": len(x), "mean": x.mean(), "sd": None} for x in samples],
        }


def uploads():
    """Every one in which no two of the columns, the files and the rows stand for the same thing."""
    axes = product(SIZES, ("scenarios", "runs", "measures"), ROW_HEADERS)
    every = product(axes, STYLES, STYLES, ("named", "bare", "none"))
    return [
        Upload(*own, *styles, folders=bool(place % 2))
        for place, (own, *styles) in enumerate(every)
        if len(set(own)) == 3 and (own[0], styles[0]) != ("steps", "words")
    ]
