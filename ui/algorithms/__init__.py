"""One file an algorithm: parameters in, a call to core, outputs out."""
