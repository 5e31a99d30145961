"""Findings as HTML, for the pages and the report alike."""
