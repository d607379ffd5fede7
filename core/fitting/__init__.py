"""From paired points to a transformation, with its statistics and a verdict."""
