"""The fit of a datum transformation."""
