"""Lines and observations reduced to the grid, and in `network` their adjustment."""
