"""The findings of the Estimate page."""
