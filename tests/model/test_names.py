import pytest

from analysis.messages import abridged
from analysis.model.names import setting_words


@pytest.mark.parametrize(
    ("factor", "value", "words"),
    [
        ("nurses", "5", "5 nurses"),
        ("number_of_nurses", "1.0", "1 nurse"),
        ("arrivals per hour", "14", "14 arrivals per hour"),
        ("density", "60", "density 60"),
        ("public-groups?", "true", "public groups on"),
        ("[Simulation].RunIndex(1)", "4.0", "run index(1) 4"),
        ("scenario", "Two all day", "Two all day"),
    ],
)
def test_settings_as_people_say_them(factor, value, words):
    assert setting_words(factor, value) == words


@pytest.mark.parametrize(
    "pattern", ["{} " + "x" * 60, "x" * 60 + " {}", "x" * 25 + "{}" + "x" * 40, "x" * 40 + "{}" + "x" * 40]
)
def test_long_names_are_cut_only_where_they_stay_apart(pattern):
    names = [pattern.format(x) for x in "ab"]
    short = abridged(names, 30)
    assert short[0] != short[1]
    assert max(map(len, short)) <= 30 or (len(pattern) > 80 and short == names)
