"""The transformations that a project uses."""
