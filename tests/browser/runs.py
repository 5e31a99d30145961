"""Following the runs of the script on a page's WebSocket, so that tests wait for them and not for a time."""

import time
from contextlib import contextmanager

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

_SECONDS_OF_PATIENCE = 120


class Runs:
    def __init__(self, page):
        self.asked, self.ended, self._begun, self._page = 0, True, False, page
        page.on("websocket", self._follow)

    def _follow(self, socket):
        socket.on("framesent", self._sent)
        socket.on("framereceived", self._received)

    def _sent(self, frame):
        if BackMsg.FromString(frame).WhichOneof("type") == "rerun_script":
            self.asked, self.ended, self._begun = self.asked + 1, False, False

    def _received(self, frame):
        message = ForwardMsg.FromString(frame)
        kind = message.WhichOneof("type")
        if kind == "new_session":  # which opens every run
            self._begun, self.ended = True, False
        elif kind == "script_finished" and self._begun:
            self.ended = message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN

    @contextmanager
    def awaiting_one(self):
        before = self.asked
        yield
        self.wait_until(lambda: self.asked > before, "the page to ask for a run")

    def wait_until_begun(self):
        self.wait_until(lambda: self._begun, "the run to begin")

    def wait_until_ended(self):
        self.wait_until(lambda: self.ended, "the run to end")

    def wait_until(self, condition, what):
        deadline = time.monotonic() + _SECONDS_OF_PATIENCE
        while not condition():
            assert time.monotonic() < deadline, f"Gave up waiting for {what}."
            self._page.wait_for_timeout(20)  # Playwright delivers events only while it is being called
