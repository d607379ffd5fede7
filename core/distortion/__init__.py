"""The distortion of a projection over a map, and the design of a projection that minimises it."""
