"""Pairing the points of two layers by position, for `pairpoints` and the workbench.

candidates     `read_candidates`: a layer's points or distinct vertices, with their names
cad            which points and vertices of a DXF may be marks
by_position    `pair_by_position`, which calls `core.pairing` and says what it found
seeds          pairs given by hand, read from text
paired_layers  the paired points as two layers that any fit can read
"""
