"""The `halfwidth` command, up to where a server would start."""

import runpy
import subprocess
import sys

import pytest

import analysis
import app
from pages.server.launch import launch_from
from tests.helpers import ROOT, TEXTBOOK

WITHOUT_STREAMLIT = "import sys; sys.modules['streamlit'] = None; import app; app.main()"


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        (["--version"], f"halfwidth {analysis.__version__}\n"),
        (["results.csv", "--help"], "--autosave FOLDER"),
        (["summary", TEXTBOOK / "machine.csv"], "New Machine"),
        (["report", TEXTBOOK / "machine.csv", "-o"], "no question is set"),
    ],
)
def test_the_commands_need_no_streamlit(arguments, printed, tmp_path):
    command = [
        sys.executable,
        "-c",
        WITHOUT_STREAMLIT,
        *arguments,
        *[tmp_path / "a.html"] * ("-o" in arguments),
    ]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=True)
    assert printed in done.stdout + done.stderr


@pytest.fixture
def started(monkeypatch, tmp_path):
    """What `python -m streamlit run app.py` is given."""

    def start(*arguments):
        given = []
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", ["halfwidth", *arguments])
        monkeypatch.setattr(runpy, "run_module", lambda *x, **y: given.extend(sys.argv[3:]))
        app.main()
        return given

    return start


def test_streamlit_gets_its_flags_from_among_the_files(started, write):
    files = write("", "a.csv"), write("", "b.csv")
    given = started("a.csv", "--server.port", "8600", "--autosave", "saves", "b*", "--theme.dark.font=serif")
    assert given[:4] == ["--server.port", "8600", "--theme.dark.font=serif", "--"]
    launch = launch_from(given[4:])
    assert (launch.files, launch.autosave.path) == (files, files[0].with_name("saves"))


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["gone.csv"], "gone.csv cannot be opened"),
        (["sumary", "a.csv"], "commands summary and report"),
        (["*.xlsx"], "No file matches *.xlsx"),
        (["--autosave", "a.csv"], "a folder that you can write to"),
        ([".", "--autosave", "saves"], "a folder outside it"),
        (["--port=8600"], "unrecognized arguments: --port"),
    ],
)
def test_a_mistake_is_told_before_anything_starts(started, write, capsys, arguments, told):
    write("", "a.csv")
    with pytest.raises(SystemExit, match="2"):
        started(*arguments)
    assert told in capsys.readouterr().err
