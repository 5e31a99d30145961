"""The findings of the Replications page."""
