"""The fit of a height transformation."""
