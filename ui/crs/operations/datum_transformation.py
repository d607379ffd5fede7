"""The change of geodetic datum by PROJ, with a summary of the operation used. Vertical CRSs play no part."""

from __future__ import annotations

from dataclasses import replace
from enum import Enum, auto
from functools import cached_property, partial

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ....core.angles import wrap_longitude
from ....core.arrays import Array, Arrays
from ....core.errors import CanevasError
from ....core.messages import length, tr
from ....core.transformations.transformation import Operation
from ..crs import Crs
from ..projjson import DERIVED_GRID
from .candidates import Candidates
from .chosen_operation import ChosenOperation
from .epochs import epoch_warnings, transformation_epoch
from .grid_cache import close_cached_grids
from .grid_checks import RegistryGridCheck, require_project_grids
from .pipelines import (
    GdalTransform,
    PointFunction,
    is_valid_pipeline,
    qgis_transform,
    run_pipeline,
    run_transform,
)
from .registry_operations import RegistryOperation, better_grid_warnings, registry_operations_between
from .sample_points import SamplePoints, position_tolerance
from .via_wgs84 import BallparkReplacement

_MAX_SHIFT = 0.09  # degrees, about 10 km: no two datums differ by as much
_NO_SHIFT = 1e-8  # degrees, about 1 mm: a point that moves less was not shifted
_NO_HEIGHT_CHANGE = 1e-7  # metres, which is rounding error


class HeightRole(Enum):
    """What a datum transformation does with the height of a point."""

    IGNORED = auto()  # the point is transformed as if its height were 0, and keeps its Z
    INPUT_ONLY = auto()  # it affects the horizontal result, but PROJ is not asked to change it
    TRANSFORMED = auto()  # it is ellipsoidal, and changes with the datum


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
        self._has_points = False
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
        if self._is_proj_choice:
            result = self._replacement(start, result)
        if not self.is_on_one_datum:
            self._samples.add(start, result)
            self._has_points |= bool(np.isfinite(x).any())
        if self._proj_target.is_projected != self._target.is_projected:
            result = Operation(self._proj_target.frame, self._target.frame)(*result)
        return (*result[:2], z) if self._role is HeightRole.IGNORED else result

    @cached_property
    def _grid_check(self) -> RegistryGridCheck:
        return RegistryGridCheck(self._proj_source, self._operations)

    @cached_property
    def _replacement(self) -> BallparkReplacement:
        return BallparkReplacement(
            self._proj_source, self._proj_target, self._operations, self._proj_function
        )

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
        if self._chosen.is_requested:
            self._require_plausible_shift()
        used, on_land = self._used_operations(), None
        description = tr("No operation: there were no coordinates")
        if used and self._is_fit():
            description = str(self._chosen)
        elif used:
            covering = self._covering_operations()
            # PROJ goes by bounding boxes, and so takes an offshore operation for the land within its box.
            if any(operation.is_offshore for operation in used):
                on_land = next(
                    (each for each in covering if each.is_available and not each.is_offshore), None
                )
            description = "; ".join(_describe(operation, on_land) for operation in used)
            warnings += [_area_warning(operation) for operation in self._used_outside_area(used)]
            if not self._used_chosen_pipeline():
                warnings += [self._replacement_warning(), *better_grid_warnings(covering, used)]
                warnings += self._candidates(used).warnings()

        accuracy_warning = self._accuracy_warning(used, on_land, description)
        warnings += [accuracy_warning, self._choice_warning(used, description)]
        if self._epoch is None and any(operation.depends_on_time for operation in used):
            warnings.append(
                tr(
                    "The datum transformation depends on time, but no coordinate epoch is set, so its "
                    "reference epoch was used. Tectonic plates move by up to 0.1 m a year: set the epoch in "
                    "the layer's CRS."
                )
            )
        if needs_heights:
            warnings.append(self._height_warning(bool(accuracy_warning)))
        return description, list(filter(None, warnings))

    def notes(self) -> list[str]:
        """The lines of the log that list the published operations for the place of the points so far."""
        if self.is_on_one_datum or self._is_fit():
            return []
        return self._candidates(self._used_operations()).notes()

    def _candidates(self, used: list[RegistryOperation]) -> Candidates:
        lacks_direct_operation = self._replacement.used or self._used_outside_area(used)
        operations = self._operations + (self._replacement.operations if lacks_direct_operation else [])
        operations += [each for each in used if each.codes and each not in operations]
        return Candidates(operations, used, self._samples, self._proj_source, self._proj_target)

    def _is_fit(self) -> bool:
        return bool(self._chosen.name) and self._used_chosen_pipeline()

    def _used_operations(self) -> list[RegistryOperation]:
        """The operations that reproduce the sample points. Those whose area holds a point are preferred."""
        own = RegistryOperation(self._chosen.title, pipeline=self._pipeline)
        ballpark = RegistryOperation(tr("PROJ's ballpark operation"))
        if self._is_fit():
            return self._samples.identify([own], ballpark)
        covering = self._covering_operations()
        listed = covering + [each for each in self._operations if each not in covering]
        candidates = [operation for operation in listed if operation.is_available]
        if self._is_proj_choice:
            return self._samples.identify([*self._replacement.used, *candidates], ballpark)
        if registered := self._chosen.registered:
            same = [each for each in candidates if each.name == registered.name]
            candidates = [*same, replace(registered, pipeline=self._pipeline)]
        used = self._samples.identify([*candidates, own], ballpark)
        # It goes by the registry's name only if it is that operation at every point.
        return [own] if len(used) > 1 and self._used_chosen_pipeline() else used

    def _covering_operations(self) -> list[RegistryOperation]:
        """The operations whose area of use holds at least one sample point."""
        if not self._proj_source.is_supported:
            return self._operations
        longitude, latitude, _ = self._proj_source.to_geodetic(*self._samples.start)
        return [operation for operation in self._operations if operation.covers(longitude, latitude)]

    def _used_chosen_pipeline(self) -> bool:
        return bool(self._pipeline) and bool(self._samples.reproduced_by(self._pipeline).all())

    def _require_plausible_shift(self) -> None:
        """Raises if the operation fails at every point, or moves them all farther than any datum does.

        A pipeline for other CRSs, other units or the other axis order does so.
        """
        horizontal, _ = self._displacements()
        is_known = self._proj_source.is_supported and self._proj_target.is_supported
        if self._has_points and is_known and not (horizontal < _MAX_SHIFT).any():
            raise CanevasError(
                tr(
                    "The coordinate operation fails on the data, or moves it by more than 10 km. It must "
                    "cover the data, and go from {source} to {target}, in their units and with the easting "
                    "or the longitude first.",
                    source=self._proj_source.name,
                    target=self._proj_target.name,
                )
            )

    def _used_outside_area(self, used: list[RegistryOperation]) -> list[RegistryOperation]:
        """The published operations that were applied to a sample point outside their area of use."""
        if not self._proj_source.is_supported:
            return []
        longitude, latitude, _ = self._proj_source.to_geodetic(*self._samples.start)
        outside = np.ones(len(longitude), dtype=bool)
        for operation in used:
            outside &= ~operation.area.contains(longitude, latitude)
        if not outside.any():
            return []
        return [
            each for each in used if each.codes and self._samples.reproduced_by(each.pipeline)[outside].any()
        ]

    def _replacement_warning(self) -> str:
        """A warning if the result differs from QGIS's, which is unshifted. Else empty."""
        if not self._replacement.used:
            return ""
        return tr(
            "QGIS applies no datum transformation here, so the best one that needs no grid was taken, by way "
            "of WGS 84. The result is up to {distance} from QGIS's own, and from where the map shows the "
            "input.",
            distance=length(self._replacement.distance),
        )

    def _accuracy_warning(
        self, used: list[RegistryOperation], on_land: RegistryOperation | None, description: str
    ) -> str:
        """The most serious warning about the accuracy of the datum shift. Empty if there is none."""
        may_be_zero_at_epoch = any(operation.depends_on_time for operation in used)
        if self._has_unshifted_point() and not may_be_zero_at_epoch:
            problem = tr(
                "The datums differ, but no datum transformation was applied ({operation}).",
                operation=description,
            )
        elif any(operation.is_inaccurate for operation in used):
            problem = tr(
                "The accuracy of the datum transformation is worse than 1 m: {operation}.",
                operation=description,
            )
        elif on_land and on_land.is_inaccurate:
            problem = tr(
                "On land the accuracy of the datum transformation may be worse than 1 m: {operation}.",
                operation=description,
            )
        elif not self._pipeline and any(operation.accuracy is None for operation in used):
            problem = tr(
                "The accuracy of the datum transformation is unknown: {operation}.", operation=description
            )
        else:
            return ""
        remedy = tr("Estimate a transformation of your own from common points, and use it in the project.")
        return f"{problem} {remedy}"

    def _choice_warning(self, used: list[RegistryOperation], description: str) -> str:
        """A warning if the project's operation was not used, or if several operations were. Else empty."""
        if self._pipeline and not self._used_chosen_pipeline():
            return tr(
                "QGIS could not use the project's operation, and took another: {operation}.",
                operation=description,
            )
        if len(used) > 1:
            return tr(
                "Several datum transformations were used, so geometries may be discontinuous where their "
                "areas meet: {operation}.",
                operation=description,
            )
        return ""

    def _height_warning(self, is_inaccurate: bool) -> str:
        """The warning, if any, for heights that should come out ellipsoidal on the target's datum."""
        if self._role is not HeightRole.TRANSFORMED:
            return tr(
                "PROJ may leave heights unchanged across datums, so geocentric coordinates may be tens of "
                "metres off vertically. Apply a transformation of your own to transform heights."
            )
        horizontal, vertical = self._displacements()
        if ((horizontal > _NO_SHIFT) & (vertical < _NO_HEIGHT_CHANGE)).any():
            return tr(
                "The datum transformation is in plan only, so ellipsoidal heights are unchanged and may be "
                "tens of metres off vertically. Apply a transformation of your own to transform heights."
            )
        if self._used_chosen_pipeline() and not self._chosen.is_requested:
            return tr(
                "Ellipsoidal heights went through the project's operation. They are valid only if it was "
                "estimated with heights."
            )
        if is_inaccurate:
            return tr(
                "Ellipsoidal heights went through the same datum transformation, and may be as far off "
                "vertically."
            )
        return ""

    def _has_unshifted_point(self) -> bool:
        """Whether the datums differ and yet a sample point kept its longitude and latitude."""
        horizontal, _ = self._displacements()
        return not self._source.shares_datum(self._target) and bool((horizontal < _NO_SHIFT).any())

    def _displacements(self) -> tuple[Array, Array]:
        """How far each sample point moved: horizontally in degrees, and vertically in metres."""
        if not (self._proj_source.is_supported and self._proj_target.is_supported):
            return np.empty(0), np.empty(0)
        before = np.array(self._proj_source.to_geodetic(*self._samples.start))
        east, north, up = np.array(self._proj_target.to_geodetic(*self._samples.end)) - before
        return np.hypot(wrap_longitude(east), north), np.abs(up)


def _describe(operation: RegistryOperation, on_land: RegistryOperation | None) -> str:
    """The operation's name and accuracy. For an offshore one, it adds the operation meant for the land."""
    if operation.is_offshore and on_land:
        return tr("{shift} at sea only (on land the registry has {other})", shift=operation, other=on_land)
    return str(operation)


def _area_warning(operation: RegistryOperation) -> str:
    return tr(
        "Some or all of the data lies outside the area of use of {operation}, which is “{area}”. Its stated "
        "accuracy does not hold there: choose another operation.",
        operation=operation.name,
        area=operation.area_name,
    )
