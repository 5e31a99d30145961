"""Making the runs of a model that is a Python function."""
