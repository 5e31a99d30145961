"""The runs of all files to one Experiment."""
