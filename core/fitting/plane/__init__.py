"""Transformations between two grids."""
