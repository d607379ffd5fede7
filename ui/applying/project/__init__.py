"""The transformations that a project uses.

fit.py              `FitInUse`: one fit, with its name and its area
transformations.py  `ProjectTransformations`: all the fits, and which of them QGIS draws with
operations.py       a fit as QGIS's operation for a pair of CRSs
export_pairs.py     the pairs of registered CRSs that get a fit too, for QGIS's own exports
storage.py          the JSON in which a project saves its fits, under the key of entry.py
watch.py            extends the fits to each CRS that comes into the project
selection.py        `ProjectOperations`: the fits that a run of an algorithm takes
whole_layer.py      whether one fit can transform a whole layer
"""
