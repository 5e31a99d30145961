"""The wheel, installed away from the checkout."""

import os
import subprocess
import sys

import pytest

from benchmarks.serving import serving
from tests.browser.visitor import Visitor
from tests.helpers import ROOT, TEXTBOOK


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-deps",
        "--no-build-isolation",
        "--no-index",
    ]
    subprocess.run([*pip, "--target", folder / "site", ROOT], check=True)
    return folder / "site" / "bin" / "halfwidth", folder, os.environ | {"PYTHONPATH": str(folder / "site")}


def test_the_package_and_the_summary_command(installed):
    command, folder, environment = installed

    def output(*arguments):
        return subprocess.run(arguments, cwd=folder, env=environment, capture_output=True, check=True).stdout

    assert (
        output(
            sys.executable,
            "-c",
            "from halfwidth import analysis; print(analysis.mean_interval([1, 3]).estimate)",
        ).strip()
        == b"2.0"
    )
    assert b",60.27" in output(command, "summary", TEXTBOOK / "machine.csv", "--confidence", "0.99")


def test_the_command_serves_the_dashboard_with_its_theme(installed, browser):
    command, folder, environment = installed
    with serving([command], folder, environment) as (address, _):
        visitor = Visitor(browser, address).visit("/warm-up?example=port").sees("warm-up of tanker wait")
        button = visitor.page.get_by_role("button", name="Use the suggestion")
        assert button.evaluate("x => getComputedStyle(x).backgroundColor") == "rgb(0, 114, 178)"
        assert visitor.page.get_by_text("Deploy").count() == 0
        assert visitor.foreign_requests() == []
