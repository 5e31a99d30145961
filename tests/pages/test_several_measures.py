from tests.pages.driver import Dashboard


def test_weights_share_the_chance_of_an_error():
    dashboard = Dashboard("line").open("compare").set("View", "Several measures")
    # Each measure has three comparisons. They share half of 5%, then a quarter or three quarters.
    assert "99.17%" in dashboard.text
    text = dashboard.unfold("weights").set("Weight of measure 2", 3.0).text
    assert "99.58%" in text and "98.75%" in text and "99.17%" not in text
