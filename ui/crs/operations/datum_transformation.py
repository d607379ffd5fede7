"""The change of geodetic datum by PROJ. Vertical CRSs play no part."""

from __future__ import annotations

from functools import cached_property, partial

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ....core.arrays import Array, Arrays
from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.transformations.transformation import Operation
from ..crs import Crs
from ..projjson import DERIVED_GRID
from .chosen_operation import ChosenOperation
from .epochs import epoch_warnings, transformation_epoch
from .grid_cache import close_cached_grids
from .grid_checks import RegistryGridCheck, require_project_grids
from .height_role import HeightRole
from .operation_summary import OperationSummary
from .pipelines import (
    GdalTransform,
    PointFunction,
    is_valid_pipeline,
    qgis_transform,
    run_pipeline,
    run_transform,
)
from .registry_operations import RegistryOperation, registry_operations_between
from .sample_points import SamplePoints, position_tolerance
from .via_wgs84 import BallparkReplacement


class DatumTransformation:
    """The coordinate operation between the horizontal parts of two CRSs. Heights are in metres.

    It is the `chosen` operation, or PROJ's own choice if its pipeline is empty. Where that choice is no
    shift at all, it is the best one by way of WGS 84. On one datum it is a mere conversion, which `core`
    computes if it has the formulas of both CRSs.
    """

    def __init__(self, source: Crs, target: Crs, chosen: ChosenOperation, role: HeightRole) -> None:
        self._source = source
        self._target = target
        self._chosen = chosen
        self._pipeline = self._chosen.pipeline  # empty if PROJ chooses
        has_geocentric_side = source.is_geocentric or target.is_geocentric
        self._role = HeightRole.INPUT_ONLY if has_geocentric_side and role is HeightRole.IGNORED else role
        self._epoch = transformation_epoch(source, target)
        self.is_on_one_datum = source.shares_datum(target) and not self._pipeline
        self._proj_source = self._crs_for_proj(source)
        self._proj_target = self._crs_for_proj(target)
        self._samples = SamplePoints(position_tolerance(self._proj_target), self._epoch)
        is_closed_form = self.is_on_one_datum and source.is_closed_form and target.is_closed_form
        if not self.is_on_one_datum:
            close_cached_grids()
            require_project_grids(self._pipeline, source, target)
        self._is_proj_choice = not self.is_on_one_datum and not is_valid_pipeline(self._pipeline)
        self._run_proj = None if is_closed_form else self._proj_function(self._pipeline)

    def _crs_for_proj(self, crs: Crs) -> Crs:
        """The CRS to give PROJ for one side. It has no vertical CRS, lest QGIS convert heights itself."""
        crs = crs.for_qgis
        if self._needs_epoch and not self._pipeline and crs.definition["type"] == DERIVED_GRID:
            crs = crs.base  # GDAL and QGIS order its axes differently
        return crs.promoted_to_3d if self._role is HeightRole.TRANSFORMED else crs.horizontal

    @property
    def _is_typed_formula(self) -> bool:
        """Whether it is a PROJ string given for this run, with no grid outside which it may rightly fail."""
        return self._chosen.is_requested and not self._chosen.registered and "grids=" not in self._pipeline

    @property
    def _needs_epoch(self) -> bool:
        return self._epoch is not None and not self.is_on_one_datum

    def _proj_function(self, pipeline: str) -> PointFunction:
        """The function that runs a pipeline, or PROJ's choice if that is empty.

        It goes through QGIS, which is the fastest. But QGIS drops the epoch between two dynamic CRSs, and
        does nothing between two CRSs that it takes for equal: GDAL is used in those cases.
        """
        source, target = self._proj_source.qgis_crs, self._proj_target.qgis_crs
        if (self._needs_epoch or source == target) and is_valid_pipeline(pipeline):
            return partial(run_pipeline, pipeline, epoch=self._epoch)
        context = QgsCoordinateTransformContext()
        if pipeline:
            context.addCoordinateOperation(source, target, pipeline)
        transform = qgis_transform(source, target, context)
        if not transform.isValid():
            raise CanevasError(
                tr(
                    "QGIS has no operation from {source} to {target}.",
                    source=self._source.name,
                    target=self._target.name,
                )
            )
        if self._needs_epoch:
            return partial(GdalTransform(self._proj_source.wkt, self._proj_target.wkt), epoch=self._epoch)
        if self._role is HeightRole.IGNORED:
            return lambda x, y, z: (*run_transform(transform, x, y), z)
        return partial(run_transform, transform)

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        """Transforms points from the source CRS to the target CRS. They are NaN where it fails."""
        if self._run_proj is None:
            return Operation(self._source.frame, self._target.frame)(x, y, z)
        if self._proj_source.is_projected != self._source.is_projected:  # PROJ was given the base CRS
            x, y, z = Operation(self._source.frame, self._proj_source.frame)(x, y, z)
        start = x, y, np.zeros_like(z) if self._role is HeightRole.IGNORED else z
        if not self.is_on_one_datum and not self._pipeline:
            self._grid_check.require(*start)
        result = tuple(self._run_proj(*start))
        if self._is_proj_choice and self._may_be_ballpark:
            result = self._replacement(start, result, self._proj_function)
        if not self.is_on_one_datum:
            self._samples.add(start, result)
        if self._is_typed_formula and not self._samples.start.size:  # before the data is blamed
            self._summary().require_plausible_shift()
        if self._proj_target.is_projected != self._target.is_projected:
            result = Operation(self._proj_target.frame, self._target.frame)(*result)
        return (*result[:2], z) if self._role is HeightRole.IGNORED else result

    @cached_property
    def _grid_check(self) -> RegistryGridCheck:
        return RegistryGridCheck(self._proj_source, self._operations)

    @cached_property
    def _may_be_ballpark(self) -> bool:
        """False if QGIS names a real operation as its one for all points. GDAL chooses for each point."""
        if self._needs_epoch:
            return True
        transform = qgis_transform(self._proj_source.qgis_crs, self._proj_target.qgis_crs)
        operation = RegistryOperation.of(transform.instantiatedCoordinateOperationDetails())
        return operation.is_ballpark or "+proj=" not in operation.pipeline

    @cached_property
    def _replacement(self) -> BallparkReplacement:
        return BallparkReplacement(self._proj_source, self._proj_target, self._operations)

    @cached_property
    def _operations(self) -> list[RegistryOperation]:
        return registry_operations_between(self._proj_source.qgis_crs, self._proj_target.qgis_crs)

    def summary(self, needs_heights: bool) -> tuple[str, list[str]]:
        """A description of the operations applied to the points so far, and the warnings about them.

        With `needs_heights`, it also warns where the heights are not reliable ellipsoidal heights.
        """
        warnings = epoch_warnings(self._source, self._target)
        if self.is_on_one_datum:
            return tr("Conversion within one datum: exact"), warnings
        summary = self._summary()
        if self._chosen.is_requested:
            summary.require_plausible_shift()
        return summary.description, warnings + summary.warnings(self._role if needs_heights else None)

    def forget_points(self) -> None:
        """Start the `summary` afresh."""
        self._samples = SamplePoints(position_tolerance(self._proj_target), self._epoch)
        if not self.is_on_one_datum:
            self._replacement.forget_points()

    def notes(self) -> list[str]:
        """The lines of the log that list the published operations for the place of the points so far."""
        return [] if self.is_on_one_datum else self._summary().notes()

    def _summary(self) -> OperationSummary:
        return OperationSummary(
            self._proj_source,
            self._proj_target,
            self._chosen,
            self._samples,
            self._operations,
            self._replacement,
            self._source.shares_datum(self._target),
        )
