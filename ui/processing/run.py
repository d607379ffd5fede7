"""One run of an algorithm: its parameters as plain values, its listener and its outputs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Callable, TypeVar

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsGeometry,
    QgsMapLayer,
    QgsPointXY,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingParameters,
    QgsProperty,
    QgsRectangle,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QFileInfo

from ...core.angles import AngleUnit
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import CancelledError
from ..applying.loaded_transformation import LoadedTransformation
from ..applying.project.entry import ENTRY
from ..applying.project.fit import FitInUse
from ..applying.project.selection import ProjectOperations
from ..crs.crs import Crs
from ..crs.operations.grid_cache import close_cached_grids
from ..crs.site_heights import is_site_grid
from ..crs.vertical.qgis_compound import crs_from_codes, drops_vertical_parts, restore_vertical_part, wkt2_of
from ..distortion.region import Extent
from ..layers.conditions import Condition
from ..layers.fields import is_null
from ..layers.snapshot import Snapshot
from ..listener import Listener
from ..rasters.source import Dem, Raster
from ..reports.authorship import Authorship
from .extents import extent_of
from .option_labels import option_labeller
from .outputs import Outputs

T = TypeVar("T")


class Run:
    """One run of an algorithm.

    It is built in the main thread, where it takes all that it needs from the input layers. The algorithm then
    reads each parameter by its id, in a worker thread, and writes through `outputs`.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, object],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> None:
        self._algorithm = algorithm
        self._parameters = dict(parameters)
        self._names = {item.name() for item in algorithm.parameterDefinitions()}
        self._feedback = feedback or QgsProcessingFeedback()
        self._done = 0.0
        self.context = context
        self.listener = Listener(
            self._progress,
            self._feedback.pushInfo,
            self._feedback.pushWarning,
            option_labeller(algorithm.parameterDefinitions()),
        )
        # Done in the main thread, with its context, if the run succeeds.
        self.on_success: list[Callable[[QgsProcessingContext], object]] = []
        self.outputs = Outputs(
            algorithm, self._parameters, lambda: self.context, self.listener, self.on_success
        )
        self._fits_in_use = context.project().readEntry(*ENTRY)[0] if context.project() else ""
        self.authorship = Authorship(self.text("TITLE"), self.text("AUTHOR")).with_project_defaults(
            context.project()
        )
        self.applied: LoadedTransformation | None = None  # the one that `transformation` has read
        self.layer_names: dict[str, str] = {}  # of the input layers, by parameter
        self._sources: dict[str, Snapshot] = {}
        self._rasters: dict[str, Raster] = {}
        self._crss: dict[str, QgsCoordinateReferenceSystem] = {}
        self._rectangle = QgsRectangle()
        self._points: dict[str, QgsPointXY] = {}
        self._expression_contexts: dict[str, QgsExpressionContext] = {}
        self._take_from_layers()

    def close(self) -> None:
        """Release the layers. Left to the garbage collector, they may outlive QGIS, and crash its exit."""
        del self.outputs, self.context, self._algorithm, self._parameters, self._sources
        del self._expression_contexts
        self.__dict__.pop("operations", None)

    def warn_of_damaged_inputs(self) -> None:
        """Warn of the features that could not be read from each input layer."""
        for source in self._sources.values():
            self.listener.warn_all(source.take_warnings())

    def warn_of_dropped_vertical_part(self, source: Snapshot, name: str = "TARGET_CRS") -> None:
        """Warn if QGIS 3.22 may have dropped the vertical part of the CRS `name`, which `source` needs.

        When a 2D CRS comes as an object or a layer, nothing shows whether the user had chosen a compound one.
        """
        if not (self.has(name) and QgsWkbTypes.hasZ(source.wkbType()) and drops_vertical_parts()):
            return
        source_crs, target, text = Crs.of(source.sourceCrs()), self.crs(name), self.text(name)
        is_written_out = bool(wkt2_of(text)) or QgsCoordinateReferenceSystem(text).isValid()
        # Levelled heights towards a 2D CRS have a warning of their own.
        if is_written_out or target.vertical or source_crs.vertical is None or source_crs.has_vertical_datum:
            return
        if is_site_grid(target):  # a calibration gives its heights, or the transformer warns
            return
        self.listener.warn(
            tr(
                "Z is not converted to a vertical datum, since {crs} has none. If you chose a compound CRS, "
                "this version of QGIS has dropped its vertical part: give {name} as text, such as "
                "EPSG:32632+5773, or with +geoidgrids.",
                crs=target.name,
                name=f"`{name}`",
            )
        )

    def release_old_grid(self) -> None:
        """Close the grids that PROJ holds open, so that the run can replace one.

        They are closed now, because Windows cannot replace an open file, and again after the run, so that
        QGIS reads the new grid.
        """
        close_cached_grids()
        self.on_success.append(lambda _: close_cached_grids())

    def has(self, name: str) -> bool:
        """Whether the algorithm has this parameter, and the user gave it a value."""
        if name not in self._names:
            return False
        value = self._raw(name)
        return not is_null(value) and not (isinstance(value, (str, list)) and not value)

    def text(self, name: str) -> str:
        """The value of a text or field parameter; empty if it has none."""
        return self._read(self._algorithm.parameterAsString, name) if self.has(name) else ""

    def field_names(self, name: str) -> list[str]:
        """The value of a parameter that takes several fields."""
        algorithm = self._algorithm
        read = getattr(algorithm, "parameterAsStrings", None) or algorithm.parameterAsFields  # before 3.32
        return self._read(read, name) if self.has(name) else []

    def flag(self, name: str) -> bool:
        """The value of a check box."""
        return self._read(self._algorithm.parameterAsBoolean, name)

    def integer(self, name: str) -> int:
        """The value of an integer parameter."""
        return self._read(self._algorithm.parameterAsInt, name)

    def number(self, name: str) -> float:
        """The value of a numeric parameter, which must be finite."""
        value = self._read(self._algorithm.parameterAsDouble, name)
        if not math.isfinite(value):
            raise CanevasError(tr("{name} must be a finite number.", name=f"`{name}`"))
        return value

    def positive(self, name: str) -> float | None:
        """The value of an optional number, which must be greater than 0; None if it is empty."""
        if not self.has(name):
            return None
        if self.number(name) <= 0:
            raise CanevasError(tr("{name} must be greater than 0, or left empty.", name=f"`{name}`"))
        return self.number(name)

    def choice(self, name: str, options: Sequence[T]) -> T:
        """The item of `options` at the position that the user chose."""
        return options[self._read(self._algorithm.parameterAsEnum, name)]

    def choices(self, name: str, options: Sequence[T]) -> list[T]:
        """The items of `options` at the positions that the user ticked, in order."""
        return [options[index] for index in sorted(set(self._read(self._algorithm.parameterAsEnums, name)))]

    def angle_unit(self) -> AngleUnit:
        """The value of `ANGLE_UNIT`."""
        return self.choice("ANGLE_UNIT", list(AngleUnit))

    def path(self, name: str) -> Path:
        """The value of a file parameter."""
        return Path(self._read(self._algorithm.parameterAsFile, name))

    def crs(self, name: str) -> Crs:
        """The value of a CRS parameter; `Crs.of(None)` if it is empty."""
        if not self.has(name):
            return Crs.of(None)
        crs = self._crss[name]
        typed = self._raw(name)
        if isinstance(typed, str) and not crs.isValid():
            crs = crs_from_codes(typed)
        if isinstance(typed, str) and not crs.isValid():
            raise CanevasError(
                tr("{name} is not a CRS that QGIS knows. Give a code such as EPSG:22391.", name=f"`{name}`")
            )
        return Crs.of(restore_vertical_part(crs, wkt2_of(typed)) if isinstance(typed, str) else crs)

    def extent(self, default: Crs, name: str = "EXTENT") -> Extent | None:
        """The value of the extent parameter, or None. An extent that names no CRS is in the `default` one."""
        if not self.has(name):
            return None
        return extent_of(self._raw(name), self._rectangle, self._crss[name], default)

    def point(self, name: str, default: Crs) -> tuple[float, float, Crs]:
        """The x, y and CRS of a point parameter. One that names no CRS is in the `default` one."""
        value, point = self._raw(name), self._points[name]
        is_bare = type(value) in (QgsPointXY, QgsGeometry) or (isinstance(value, str) and "[" not in value)
        return point.x(), point.y(), default if is_bare else Crs.of(self._crss[name])

    def source(self, name: str) -> Snapshot:
        """The features of an input vector layer, as they were when the run began."""
        if name not in self._sources:
            raise _unreadable(name)
        return self._sources[name]

    def raster(self, name: str) -> Raster:
        """An input raster layer."""
        if name not in self._rasters:
            raise _unreadable(name)
        return self._rasters[name]

    def dem(self) -> Dem | None:
        """The elevation model `DEM` with its geoid height, or None."""
        return Dem(self.raster("DEM"), self.geoid_height()) if self.has("DEM") else None

    def geoid_height(self) -> float | None:
        """The value of `GEOID_HEIGHT` in metres, or None."""
        return self.number("GEOID_HEIGHT") if self.has("GEOID_HEIGHT") else None

    def condition(self, name: str, layer: str) -> Condition | None:
        """An optional expression on the features of the parameter `layer`."""
        if not self.text(name).strip():
            return None
        source = self.source(layer)
        return Condition(self.text(name), source, QgsExpressionContext(self._expression_contexts[layer]))

    def transformation(self) -> LoadedTransformation:
        """`TRANSFORMATION`, a file or the name of a fit in the project, inverted if `INVERSE` is ticked."""
        inverted = self.has("INVERSE") and self.flag("INVERSE")
        if fit := self.project_fit():
            loaded = LoadedTransformation.loads(fit.transformation, Path(fit.folder), inverted)
            loaded.warn_of_outliers(self.listener)
        else:
            loaded = LoadedTransformation.open(self.path("TRANSFORMATION"), self.listener, inverted)
        if loaded.grid_file:
            self.outputs.protect_file(loaded.grid_file)
        self.applied = loaded
        return loaded

    def project_fit(self) -> FitInUse | None:
        """The project's fit that `TRANSFORMATION` names. None if it is a file, which comes first."""
        name = self.text("TRANSFORMATION")
        if not self._fits_in_use or QFileInfo(name).isFile():  # unlike `Path`, it takes any text
            return None
        is_path = name.lower().endswith(".json") and name not in self.operations.fit_names
        return None if is_path else self.operations.fit(name)

    @cached_property
    def operations(self) -> ProjectOperations:
        """The project's coordinate operations and its fits, for a `CrsTransformer`."""
        layers = list(self._sources.values())
        return ProjectOperations(self.context.transformContext(), self._fits_in_use, layers, self.listener)

    def _raw(self, name: str) -> object:
        value = self._parameters.get(name)
        return value.value(self.context.expressionContext())[0] if isinstance(value, QgsProperty) else value

    def _read(
        self, parameter_as: Callable[[dict[str, object], str, QgsProcessingContext], T], name: str
    ) -> T:
        return parameter_as(self._parameters, name, self.context)

    def _take_from_layers(self) -> None:
        """Read every parameter that may name a layer, since the user may remove it once the task starts."""
        algorithm = self._algorithm
        for definition in algorithm.parameterDefinitions():
            name, kind = definition.name(), definition.type()
            if not self.has(name):
                continue
            if kind == "file":
                self.outputs.protect_file(self.path(name))
            elif kind == "source":
                self._take_source(name)
            elif kind == "raster":
                self._take_raster(name)
            elif kind == "crs":
                self._crss[name] = self._read(algorithm.parameterAsCrs, name)
            elif kind == "point":
                self._crss[name] = self._read(algorithm.parameterAsPointCrs, name)
                self._points[name] = self._read(algorithm.parameterAsPoint, name)
            elif kind == "extent":
                self._crss[name] = self._read(algorithm.parameterAsExtentCrs, name)
                self._rectangle = self._read(algorithm.parameterAsExtent, name)
        for name, value in self._parameters.items():
            if isinstance(value, QgsMapLayer):
                self._parameters[name] = value.id()

    def _take_source(self, name: str) -> None:
        value = self._raw(name)
        part = value if isinstance(value, QgsProcessingFeatureSourceDefinition) else None
        layer = QgsProcessingParameters.parameterAsVectorLayer(
            self._algorithm.parameterDefinition(name), part.source if part else value, self.context
        )
        if layer is None or not layer.isValid():
            return
        self.outputs.protect_layer(layer)
        self.layer_names[name] = layer.name()
        if part:
            expression = getattr(part, "filterExpression", "")  # since QGIS 3.32
            self._sources[name] = Snapshot(layer, part.selectedFeaturesOnly, expression, part.featureLimit)
        else:
            self._sources[name] = Snapshot(layer)
        context = self._algorithm.createExpressionContext(self._parameters, self.context)
        context.appendScope(layer.createExpressionContextScope())
        self._expression_contexts[name] = context

    def _take_raster(self, name: str) -> None:
        layer = self._read(self._algorithm.parameterAsRasterLayer, name)
        if layer is not None:
            self._rasters[name] = Raster.of(layer)
            self.layer_names[name] = layer.name()
            self.outputs.protect_layer(layer)

    def _progress(self, fraction: float) -> None:
        self._done = max(self._done, fraction)
        self._feedback.setProgress(100 * self._done)
        if self._feedback.isCanceled():
            raise CancelledError


def _unreadable(name: str) -> CanevasError:
    return CanevasError(
        tr("The layer for {name} cannot be opened. Check its path and format.", name=f"`{name}`")
    )
