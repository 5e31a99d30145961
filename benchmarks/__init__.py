"""Measured error rates and speed. Each module is a command."""
