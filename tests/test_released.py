"""What a released program may rely on. Add to the record at each release, and remove nothing."""

import inspect
import json
import re

import pytest

import analysis
from analysis.cli import main
from tests.helpers import ROOT

RELEASED = json.loads((ROOT / "tests" / "data" / "released-names.json").read_text(encoding="utf-8"))
_MARKS = {inspect.Parameter.KEYWORD_ONLY: "*", inspect.Parameter.VAR_KEYWORD: "**"}


@pytest.mark.parametrize(("name", "released"), RELEASED["names"].items())
def test_a_released_call_still_fits(name, released):
    assert name in analysis.__all__ and hasattr(analysis, name)
    if released is None:
        return
    now = {
        _MARKS.get(x.kind, "") + x.name + ("" if x.default is x.empty else f"={x.default!r}"): x
        for x in inspect.signature(getattr(analysis, name)).parameters.values()
    }
    before = released.split(", ")
    by_position = [x for x in before if not x.startswith("*")]
    assert list(now)[: len(by_position)] == by_position
    assert set(before) <= set(now)
    assert all(x.default is not x.empty for written, x in now.items() if written not in before)


def test_shape_takes_its_released_options():
    nothing = {"horizon": None, "kinds": {}, "names": {}, "warm_up": 0, "margin": 0}
    nothing |= {"start": None, "starts_empty": False, "antithetic": None}
    data = analysis.example("kitchen")
    assert (
        analysis.shape(data, **{name: nothing.get(name, ()) for name in RELEASED["shape"]}).runs == data.runs
    )


@pytest.mark.parametrize(("command", "flags"), RELEASED["flags"].items())
def test_the_commands_keep_their_flags(command, flags, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert set(flags) <= set(re.findall(r"(?<![\w-])--?[a-z-]+", capsys.readouterr().out))


def test_the_pages_keep_their_addresses():
    shell = (ROOT / "pages" / "_shell.py").read_text(encoding="utf-8")
    assert set(RELEASED["pages"]) <= set(re.findall(r'url_path="(.+?)"', shell))
