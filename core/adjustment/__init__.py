"""Least-squares adjustment of rows of observations, with its statistics.

`least_squares` states the model and solves it, `stochastic_model` holds the weights and estimates variance
components, `reliability` has the outlier test, and `data_snooping` repeats that test to find the outliers.
`separability` says whether the test can tell an outlier from another group. All read the cofactor matrix
through `cofactors`, so they also serve the `sparse` solver.
What the rows and the unknowns stand for is the business of the caller's `FunctionalModel`.
"""
