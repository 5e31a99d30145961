"""Every speed and memory figure, as ratios taken in one run. Run it with scripts/benchmark.sh."""

import argparse
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from . import computing, reading, replicating, sessions, sliders, starting
from .documents import publish
from .serving import chromium


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only",
        choices=("computing", "reading", "replicating", "sliders", "sessions", "starting"),
        help="print one part",
    )
    only = parser.parse_args().only
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder, browser = Path(name), playwright.chromium.launch(executable_path=chromium())
        parts = {
            "sliders": sliders.rows(browser, folder),
            "reading": reading.rows(folder),
            "computing": computing.rows(),
            "starting": starting.rows(folder),
            "replicating": replicating.rows(),
            "sessions": sessions.rows(browser, folder),
        }
        rows = [row for part, measured in parts.items() if only in (None, part) for row in measured]
    if only:
        print(*(" | ".join(row.values()) for row in rows), sep="\n")
    else:
        publish("speed.md", "speed", rows)
    if any(row["met"] != "yes" for row in rows):
        raise SystemExit("A target was missed.")


if __name__ == "__main__":
    main()
