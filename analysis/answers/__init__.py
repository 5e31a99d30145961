"""A study to a frozen result: all the numbers of a view, and no sentences."""
