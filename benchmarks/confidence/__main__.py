"""`python -m benchmarks.confidence` writes the figures into the docs, and fails if a target is missed."""

from concurrent.futures import ProcessPoolExecutor

import pandas as pd

from ..documents import DOCS, publish
from .figures import jobs, measure, widths_and_shares
from .tables import MISSED, TABLES, Figures, headline, spending


def report(figures: Figures) -> None:
    for table in TABLES:
        publish("error-rates.md", table.__name__, table(figures))
    rows = [*headline(figures), *spending(figures)]
    if missed := [next(iter(row.values())) for row in rows if row["met"] == MISSED]:
        raise SystemExit("Targets missed:\n" + "\n".join(missed))


def main() -> None:
    with ProcessPoolExecutor() as pool:
        found = [row for rows in pool.map(measure, jobs()) for row in rows]
    cells = pd.DataFrame([*found, *widths_and_shares()])
    cells.to_csv(DOCS / "error-rates.confidence.csv", index=False)
    report(Figures(cells))


if __name__ == "__main__":
    main()
