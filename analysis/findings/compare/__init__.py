"""The findings of the Compare page."""
