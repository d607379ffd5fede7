"""Coordinate transformations: immutable, with an exact inverse, a PROJ pipeline and a JSON form."""
