"""The fit between two grids."""
