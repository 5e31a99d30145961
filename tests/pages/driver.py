import html
import re

from streamlit.testing.v1 import AppTest

from tests.helpers import ROOT

PAGES = sorted(path.stem.removesuffix("_page") for path in (ROOT / "pages").glob("*_page.py"))


class Dashboard:
    """The app under AppTest, failing on any exception."""

    def __init__(self, example=None):
        self.app = AppTest.from_file(ROOT / "pages" / "_shell.py", default_timeout=120)
        self.unfolded = []
        if example:
            self.app.query_params["example"] = example
        self.run()

    def run(self):
        # AppTest forgets that an expander is open.
        for key in self.unfolded:
            self.app.session_state[key] = True
        self.app.run()
        assert not self.app.exception, self.app.exception[0].message + "".join(
            self.app.exception[0].stack_trace[-3:]
        )
        return self

    def open(self, page):
        self.app.switch_page(f"{page}_page.py")
        return self.run()

    def upload(self, *paths):
        self.open("data")
        self.app.file_uploader[0].set_value([(path.name, path.read_bytes(), "text/csv") for path in paths])
        return self.run()

    def widgets(self, label):
        return [
            x
            for x in self.app._tree
            if str(getattr(x, "label", "")).startswith(label) and hasattr(x, "set_value")
        ]

    def set(self, label, value):
        self.widgets(label)[0].set_value(value)
        return self.run()

    def click(self, label):
        return self.set(label, True)

    def unfold(self, label):
        self.unfolded.append(label)
        return self.run()

    def views(self):
        for view in self.widgets("View")[0].options if self.widgets("View") else [None]:
            yield self.set("View", view) if view else self

    @property
    def study(self):
        return self.workspace.work.study

    @property
    def workspace(self):
        return self.app.session_state["place"][0]

    @property
    def text(self):
        bodies = [x.proto.body for x in self.app.get("html") if not x.proto.body.startswith("<style")]
        return " ".join(html.unescape(re.sub("<[^>]+>", " ", " ".join(bodies))).split())
