"""Geodesics, and the reduction of observations to the grid."""
