"""One file for each algorithm: what its dialog shows, then what it does.

QGIS imports these files as it starts. To keep that quick, each imports the rest of Canevas within `execute`.
"""
