"""One reader for each format that a simulator writes."""
