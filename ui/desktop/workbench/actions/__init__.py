"""What the dock's buttons do with a fit."""
