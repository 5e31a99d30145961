"""One record for each analysis. Pages and exports all go through these, so they cannot disagree."""
