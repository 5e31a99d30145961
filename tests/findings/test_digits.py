import pytest

from analysis.findings import digits


@pytest.mark.parametrize(
    ("value", "precision", "text"),
    [
        (62.7231, 2.443, "62.7"),
        (193035.37, 3302, "193,000"),
        (0.00051791, 1.857e-6, "0.0005179"),
        (-4.4855, 0.3787, "−4.49"),
        (0.0004, 0.5, "0.0004"),
        (-1e-12, 0.5, "0.00"),
        (2.5, 0, "2.5"),
        (1.23456e-9, 2e-11, "1.235e-09"),
    ],
)
def test_digits_follow_the_precision(value, precision, text):
    assert digits.number(value, precision) == text


def test_units():
    assert digits.with_unit("−3 to 4", "$") == "−$3 to $4"
    assert digits.with_unit("3", "%", difference=True) == "3 points"
