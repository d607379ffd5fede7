"""The comparison of two computations of one network."""
