"""A further batch of files, read on its own and then joined to the runs that are already there."""
