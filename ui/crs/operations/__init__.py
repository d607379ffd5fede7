"""Coordinate operations between two CRSs, as PROJ runs them."""
