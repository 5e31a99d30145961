"""Bytes to an Experiment."""
