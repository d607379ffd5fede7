"""One file an algorithm, loaded when it first runs: parameters in, a call to core, outputs out."""
