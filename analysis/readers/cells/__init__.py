"""A file to a grid of cells, and the grid to named columns of numbers or labels."""
