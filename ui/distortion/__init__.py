"""Distortion maps, and the design of a projection."""
