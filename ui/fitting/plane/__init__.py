"""The fit of a transformation between two plane grids."""
