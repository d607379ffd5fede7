"""Least-squares collocation: a signal predicted from its covariance with known values."""
