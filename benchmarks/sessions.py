"""The server's memory over many uploads, and many sessions at once."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import Browser, expect

from . import large_files
from .serving import serving
from .sliders import go, open_page, upload
from .targets import Row, at_most

UPLOADS, SESSIONS = 30, 10


def rows(browser: Browser, folder: Path) -> Iterator[Row]:
    with serving() as (address, process):
        page, sizes = open_page(browser, address), []
        for turn in range(UPLOADS):
            upload(page, large_files.observations(folder / f"upload-{turn}.csv", each=2000, seed=turn))
            go(page, "Brief")
            go(page, "Data")
            sizes.append(psutil.Process(process).memory_info().rss)
        page.close()
        print("  megabytes after each upload:", *(size >> 20 for size in sizes), flush=True)
        ratio = float(np.mean(sizes[20:]) / np.mean(sizes[10:20]))
        yield at_most(
            "server memory over uploads 21 to 30, of a million rows each", "uploads 11 to 20", ratio, 1.1
        )
        right = sessions_with_their_own_answer(browser, address, folder, SESSIONS)
        met = "yes" if right == SESSIONS else "**no**"
        yield {
            "work": "sessions at once, with files of one name",
            "against": "their own answers",
            "measured": f"{right} right",
            "target": f"{SESSIONS}",
            "met": met,
        }


def sessions_with_their_own_answer(browser: Browser, address: str, folder: Path, sessions: int) -> int:
    pages = [open_page(browser, address) for _ in range(sessions)]
    for number, page in enumerate(pages, 1):
        path = folder / str(number) / "runs.csv"
        path.parent.mkdir()
        path.write_text(f"run,wait\n1,{100 * number - 1}\n2,{100 * number}\n3,{100 * number + 1}\n")
        page.locator("input[type=file]").set_input_files(path)
    for page in pages:
        expect(page.locator(".hw-answer")).to_contain_text("runs.csv", timeout=120_000)
        page.get_by_role("link", name="Estimate", exact=True).click()
    right = 0
    for number, page in enumerate(pages, 1):
        # The half-width is t(0.975, 2) / √3 = 2.48.
        finding = page.locator(".hw-finding", has_text="On average").inner_text()
        right += f"{100 * number - 2.5:,.1f} to {100 * number + 2.5:,.1f}" in finding
    return right
