"""Tables as people keep them: cells, then a header, then roles, then runs."""
