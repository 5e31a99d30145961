"""The findings of the Factors page."""
