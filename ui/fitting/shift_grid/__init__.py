"""A grid of datum shifts, built from a fit's residuals."""
