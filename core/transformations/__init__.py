"""Transformations: immutable models with a true inverse, a PROJ pipeline and a JSON form."""
