from playwright.sync_api import expect

expect.set_options(timeout=40_000)


class Visitor:
    """Records each request, and lets none leave the server that the test started."""

    def __init__(self, browser, address, size=(1280, 720)):
        self.address, self.requests = address, []
        self.page = browser.new_page(viewport={"width": size[0], "height": size[1]})
        self.page.set_default_timeout(60_000)
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.route(lambda url: not url.startswith(address), lambda route: route.abort())
        self.main = self.page.get_by_test_id("stMain")

    def visit(self, path="/"):
        self.page.goto(self.address + path)
        expect(self.main.locator(".hw-answer, h2").first).to_be_visible()
        return self.settle()

    def settle(self):
        self.page.wait_for_timeout(250)
        self.page.wait_for_selector("[data-test-script-state=notRunning]")
        return self

    def upload(self, *paths):
        self.page.locator("input[type=file]").set_input_files(paths)
        return self.sees(paths[0].name)

    def go(self, title):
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
            self.page.get_by_role("slider", name=label).press(key)
        return self.settle()

    def sees(self, text):
        expect(self.main).to_contain_text(text)
        return self.settle()

    def foreign_requests(self):
        return [url for url in self.requests if not url.startswith((self.address, "data:", "blob:"))]
