"""Open questions on the reading, in a line."""

from collections.abc import Sequence

from ...messages import Question


def assumption(questions: Sequence[Question]) -> str:
    first, more = questions[0], len(questions) - 1
    rest = f" There {'is one more question' if more == 1 else f'are {more} more questions'}." if more else ""
    return first.assumption + rest
