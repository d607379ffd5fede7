"""The comparison of two computations of one network, by the Dufour-Fezzani model."""
