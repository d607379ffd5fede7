"""The fit of heights."""
