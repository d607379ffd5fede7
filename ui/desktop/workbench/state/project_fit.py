"""Finds the displayed fit among the project's fits."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsProject

from .....core.errors import CanevasError
from ....applying.project.transformations import FitInUse, ProjectTransformations
from ....fitting.result import FitResult


def fit_in_project(result: FitResult, project: QgsProject) -> FitInUse | None:
    """The project's fit that is exactly this one, under any name."""
    try:
        fits = ProjectTransformations.of(project).fits
    except CanevasError:
        return None
    # This runs at each refit, and writing thousands of points is slow. Only a fit with its RMS may match.
    rms = repr(float(result.fit.rms))
    return next((fit for fit in fits if rms in fit.transformation and _is_same(fit, result)), None)


def _is_same(fit: FitInUse, result: FitResult) -> bool:
    file = result.transformation_file()
    if result.kind.gives_crs:  # the source CRS is left out of the comparison, since assigning has changed it
        if not fit.is_site or fit.failure:
            return False
        file = replace(file, source_crs=fit.loaded.file.source_crs)
    return file.dumps() == fit.transformation
