"""Coordinate operations between geodetic datums, as PROJ runs them.

A reprojection calls `DatumTransformation` (datum_transformation.py), which uses, in order:

    epochs.py               chooses the coordinate epoch of a time-dependent transformation
    grid_cache.py           makes PROJ read grid files afresh
    registry_operations.py  lists the registry's operations, with their accuracies and areas of use
    grid_checks.py          refuses to go on if a grid that is needed cannot be read
    pipelines.py            runs PROJ on the arrays
    via_wgs84.py            transforms by way of WGS 84 the points to which PROJ applied no shift
    sample_points.py        keeps some points, to find out afterwards which operations PROJ used
    operation_summary.py    names those operations, and warns of their accuracy
    candidates.py           compares them with the other published operations for the same place

In place of PROJ's choice it takes a `ChosenOperation` (chosen_operation.py): a fit, the project's operation,
or one that requested_operation.py reads from a code or a PROJ string. height_role.py lists what a datum
transformation may do with heights.

Two modules write a fitted transformation for other software: export_formats.py as `+towgs84` or as a WKT2
operation, and bound_crs.py as a bound CRS.
"""
