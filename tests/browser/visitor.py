from playwright.sync_api import expect

from tests.browser.runs import Runs

expect.set_options(timeout=60_000)

# What an event sets off in the page, such as the request for a run, has happened two frames later.
_FRAMES = (
    "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done))))"
)
_DRAWN = """() => document.querySelector("[data-test-script-state=notRunning]")
    && !document.querySelector("[data-testid=stSkeleton], [data-stale=true]")
    && [...document.querySelectorAll("[data-testid=stPlotlyChart]")]
        .every(x => x.querySelector(".main-svg"))"""


class Visitor:
    """Records each request, and lets none leave the server that the test started.

    Given a browser, it is a new user. Given a context, it is one more tab of that user's.
    """

    def __init__(self, browser, address, size=(1280, 720)):
        self.address, self.requests = address, []
        self.page = browser.new_page()
        self.page.set_viewport_size({"width": size[0], "height": size[1]})
        self.runs = Runs(self.page)
        self.page.set_default_timeout(60_000)
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.route(lambda url: not url.startswith(address), lambda route: route.abort())
        self.main = self.page.get_by_test_id("stMain")

    def visit(self, path="/"):
        with self.runs.awaiting_one():
            self.page.goto(self.address + path)
        return self.settle()

    def refresh(self):
        with self.runs.awaiting_one():
            self.page.reload()
        return self.settle()

    def settle(self):
        """Until every run that the page has asked for has ended, and is drawn."""
        while True:
            self.page.evaluate(_FRAMES)
            self.runs.wait_until_ended()
            self.page.wait_for_function(_DRAWN)
            self.page.evaluate(_FRAMES)
            if self.runs.ended:
                return self

    def upload(self, *paths):
        with self.runs.awaiting_one():
            self.page.locator("input[type=file]").set_input_files(paths)
        return self.sees(paths[0].name)

    def go(self, title):
        with self.runs.awaiting_one():
            self.page.get_by_role("link", name=title, exact=True).first.click()
        return self.settle()

    def click(self, text):
        self.page.get_by_text(text, exact=True).locator("visible=true").first.click()
        return self.settle()

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).first.click()
        self.page.get_by_role("option", name=option, exact=True).click()
        return self.settle()

    def enter(self, label, value):
        box = self.page.get_by_role("spinbutton", name=label).first
        box.fill(str(value))
        box.press("Enter")
        return self.settle()

    def download(self, label, folder):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=label).click()
        path = folder / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def slide(self, label, *keys):
        for key in keys:
            with self.runs.awaiting_one():  # a slider holds back its request for a moment
                self.page.get_by_role("slider", name=label).press(key)
            self.settle()
        return self

    def sees(self, text):
        expect(self.main).to_contain_text(text)
        return self.settle()

    def foreign_requests(self):
        return [url for url in self.requests if not url.startswith((self.address, "data:", "blob:"))]
