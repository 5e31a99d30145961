"""What the columns of a table mean, and so what its runs are."""
