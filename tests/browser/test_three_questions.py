"""From an upload to a slide."""

import numpy as np
import pytest
from pptx import Presentation

NOISE = np.random.default_rng(0).normal(scale=0.1, size=(10, 12))
WAITS = {4: 5.3, 5: 1.3, 6: 0.4}


def table(demands):
    rows = [
        f"{nurses},{demand},{run + 1},{wait * demand + NOISE[nurses + demand, run]:.3f}\n"
        for nurses, wait in WAITS.items()
        for demand in demands
        for run in range(12)
    ]
    return "nurses,demand,replication,wait\n" + "".join(rows)


@pytest.fixture
def asked(visitor, write):
    def upload(demands=(1,)):
        return (
            visitor.visit().upload(write(table(demands))).go("Brief").sees("What are you trying to decide?")
        )

    return upload


def on_the_slide(visitor, headline, folder):
    path = visitor.click("Answer it").sees(headline).click("Report").download("Slide", folder)
    (slide,) = Presentation(path).slides
    return slide.shapes.title.text == headline and any(shape.has_chart for shape in slide.shapes)


def test_does_the_change_help(asked, tmp_path):
    visitor = asked().click("Does the change help?").choose("Lower or higher", "lower")
    assert on_the_slide(visitor.enter("The difference that matters", 9), "No: keep 4 nurses.", tmp_path)


def test_which_is_best(asked, tmp_path):
    visitor = asked().click("Which is best?").sees("First say lower or higher.")
    visitor.choose("Lower or higher", "lower")
    assert on_the_slide(visitor, "Choose 6 nurses.", tmp_path)


def test_which_is_cheapest_under_each_condition(asked, tmp_path):
    visitor = asked((1, 3)).click("Which is the cheapest that meets the targets?")
    visitor.choose("Target 1", "wait").enter("Limit of target 1", 3).choose("Cost", "nurses")
    visitor.choose("Conditions", "demand").page.keyboard.press("Escape")
    assert on_the_slide(visitor, "Use 5 nurses at demand 1; 6 nurses at 3.", tmp_path)
