"""The paired points of a fit, read from two layers."""
