"""The fit of a change of datum."""
