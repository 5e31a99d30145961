"""An experiment with the analyst's settings, and the file in which both are saved."""
