"""Refreshes, tabs, dropped connections and a killed server."""

import os
import sys

import pytest
from playwright.sync_api import expect

from benchmarks.serving import HALFWIDTH, serving
from tests.browser.visitor import Visitor
from tests.helpers import TEXTBOOK

MACHINE, BUFFER = TEXTBOOK / "machine.csv", TEXTBOOK / "buffer.csv"
# The command, killed with a file half written as soon as it saves while the file `doom` is there.
DOOMED = """
import os, signal, app
def fsync(handle, real=os.fsync):
    if os.path.exists({doom!r}):
        os.ftruncate(handle, 100)
        os.kill(os.getpid(), signal.SIGKILL)
    real(handle)
os.fsync = fsync
app.main()
"""
# It connects again without naming its session, which is as if that had expired during a long sleep.
FORGETFUL_SOCKET = """window.WebSocket = class extends WebSocket {
    constructor(url, protocols) { super(url, protocols.slice(0, 2)); window.socket = this; }
}"""


@pytest.fixture
def user(browser):
    context = browser.new_context()
    yield context
    context.close()


def connection(visitor):
    return expect(visitor.page.locator("[data-test-connection-state=CONNECTED]"))


def test_a_refresh_keeps_the_study_for_this_browser_alone(user, browser, address):
    visitor = Visitor(user, address).visit().upload(MACHINE).go("Compare").click("99%")
    visitor.refresh().sees("−4.71 to −3.69")
    (key,) = (x for x in user.cookies() if x["name"] == "halfwidth")
    assert (key["httpOnly"], key["sameSite"], visitor.page.url) == (True, "Lax", f"{address}/compare")
    assert not [url for url in visitor.requests if key["value"] in url]
    Visitor(browser, address).visit("/compare").sees("There is no data yet")
    visitor.click("Forget this study").click("Forget it").sees("There is no data yet")
    visitor.refresh().sees("There is no data yet")


def test_a_link_to_an_example_loses_nothing(user, address):
    visitor = Visitor(user, address).visit("/estimate?example=port").click("90%")
    visitor.refresh().sees("90% confidence")
    Visitor(user, address).visit("/estimate?example=kitchen").click("Undo opening the example").sees("berths")
    visitor.visit("/?example=port").upload(MACHINE).refresh().sees("machine.csv")
    visitor.click("Undo replacing the data").go("Estimate").sees("berths").sees("90% confidence")


def test_a_tab_whose_session_has_gone_catches_up_and_takes_the_next_click(user, address):
    asleep = Visitor(user, address)
    asleep.page.add_init_script(FORGETFUL_SOCKET)
    asleep.visit("/estimate?example=port").click("90%")
    Visitor(user, address).visit("/estimate").click("99%")
    asleep.page.evaluate("socket.close()")
    asleep.sees("99% confidence")
    expect(asleep.page.get_by_test_id("stSliderThumbValue")).to_have_text("99.0%")
    asleep.click("90%").sees("90% confidence")


def test_a_malformed_cookie_is_replaced(user, address):
    user.add_cookies([{"name": "halfwidth", "value": "../study", "url": address}])
    Visitor(user, address).visit().upload(MACHINE).refresh().sees("machine.csv")
    assert "../study" not in [x["value"] for x in user.cookies()]


@pytest.mark.skipif(os.name != "posix", reason="SIGKILL")
def test_a_named_file_and_a_server_killed_during_a_save(user, tmp_path):
    saves, doom = tmp_path / "saves", tmp_path / "doom"
    flags = ["--autosave", str(saves)]
    with serving([sys.executable, "-c", DOOMED.format(doom=str(doom)), str(MACHINE), *flags]) as (address, _):
        visitor = Visitor(user, address).visit().sees("machine.csv").click("99%").refresh()
        visitor.runs.wait_until(
            lambda: any(b'"confidence":0.99' in x.read_bytes() for x in saves.glob("*/state.json")),
            "the save",
        )
        visitor.go("Estimate").sees("99% confidence").go("Data")
        doom.touch()
        visitor.page.locator("input[type=file]").set_input_files(BUFFER)
        connection(visitor).to_have_count(0)
    assert [x.stat().st_size for x in saves.glob("*/*.part")] == [100]

    # The tab comes back by itself, with no refresh.
    with serving([*HALFWIDTH, *flags], port=int(address.rpartition(":")[2])):
        connection(visitor).to_have_count(1)
        visitor.sees("machine.csv").go("Compare").sees("−4.71 to −3.69")
        visitor.click("Forget this study").click("Forget it").sees("There is no data yet")
        assert list(saves.iterdir()) == []
