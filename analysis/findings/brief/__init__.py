"""The findings of the Brief page."""
