"""The findings of the Data page."""
