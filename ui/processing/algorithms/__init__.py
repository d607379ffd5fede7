"""One file an algorithm: what its dialog shows, then what it does.

QGIS imports these files as it starts. So each imports the floors below within `execute`, on its first run.
"""
