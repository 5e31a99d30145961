"""Losing no work: undo, and keeping each browser's study in memory and on disk."""
