"""The findings of the Warm-up page."""
