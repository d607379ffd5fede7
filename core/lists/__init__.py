"""Coordinate lists as people type them."""
