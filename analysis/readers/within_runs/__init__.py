"""What holds for the series of every format: their kinds, the spans of their runs, and who is missing."""
