"""Least-squares collocation (Moritz 1980, Advanced Physical Geodesy): prediction of a correlated signal.

`cross_validated` serves grids of shifts, and `restricted_likelihood` surfaces of heights.
"""

MOST_POINTS = 4000  # the covariance matrix is dense, and takes 128 MB at this size
