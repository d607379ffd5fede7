"""From paired points to a transformation, with its statistics and a verdict.

`engine.adjust` takes a `model.Model` and returns a `fit.Fit`, which `verdict` puts into words. Each folder
holds the models of one kind of fit. `solution`, `weights` and `outliers` hand the points to `core.adjustment`
as rows of observations.
"""
