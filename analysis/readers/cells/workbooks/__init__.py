"""Workbooks to a grid for each sheet."""
