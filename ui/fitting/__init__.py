"""Fits a transformation to paired points, for the Processing algorithms and the workbench alike.

Start at `kind.py`. Each kind of fit (datum, plane, site, heights) has a folder with three modules:

    options.py   its options. QGIS loads this module as it starts, so it imports no numerical code.
    kind.py      a `FitKind`: its list of models, and how it builds one from paired points.
    report.py    its section of the report.

A new option is one entry at the end of the list in the kind's `options.py`, or `shared/options.py` if every
kind has it. The Processing parameter, the row of the workbench's form and the check of saved setups follow
from that entry. The kind reads the value as `self.options["ITS_ID"]`.

A new kind is its `Model` in `core/fitting/`, a folder here, and a line in `kinds.py`. Its algorithm is a
short `Estimator` in `ui/processing/algorithms/`, which the provider lists like any other.
"""
