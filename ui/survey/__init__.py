"""Lines and observations reduced to the grid."""
