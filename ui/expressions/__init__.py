"""The functions that Canevas adds to QGIS's expressions.

    signatures.py    their names, arguments and help
    registration.py  adds them to QGIS, and takes them away
    project_fits.py  the project's fits, as any thread may read them
    evaluation.py    from the values of a call to its result, by way of:
    arguments.py     the checks of those values
    preparation.py   what is built once for a CRS or a fit, and how threads share it
    factors.py, areas.py, transform.py, shift_grid.py
                     the computations, which call what the algorithms call

The first three load with QGIS, and so import no numerical code.
"""
