"""The whole of a small command, from a fresh process."""

import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from . import large_files
from .computing import seconds
from .serving import ROOT
from .targets import Row, at_most


def rows(folder: Path) -> Iterator[Row]:
    small = large_files.results(folder / "small.csv", scenarios=3, runs=10, measures=2)
    # Both sides get compiled bytecode, as an installed package has.
    environment = os.environ | {
        "PYTHONPYCACHEPREFIX": str(folder / "bytecode"),
        "PYTHONDONTWRITEBYTECODE": "",
    }

    def once(*arguments: str | Path) -> float:
        command = [sys.executable, *map(str, arguments)]
        return seconds(partial(subprocess.run, command, env=environment, capture_output=True, check=True), 1)

    turns = [
        (once(ROOT / "app.py", "summary", small), once("-c", "import pandas, scipy.special"))
        for _ in range(16)
    ]
    ours, floor = np.median(turns[1:], axis=0)
    yield at_most(
        "`halfwidth summary` on a small file", "importing pandas and `scipy.special`", ours / floor, 1.3
    )
