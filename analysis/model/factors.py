"""The settings of scenarios, with those that no scenario differs in."""

from collections.abc import Mapping


class Factors(dict[str, Mapping[str, str]]):
    """By scenario, then factor. Runs that are added later may differ in what all of these share."""

    def __init__(self, own: Mapping[str, Mapping[str, str]], shared: Mapping[str, str]) -> None:
        super().__init__(own)
        self.shared = dict(shared)


def shared_settings(factors: Mapping[str, Mapping[str, str]]) -> Mapping[str, str]:
    return factors.shared if isinstance(factors, Factors) else {}
