"""What an experiment is: runs, series and measures, and reshaping them."""
