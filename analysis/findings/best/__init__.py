"""The findings of the Best page."""
