"""One run of an algorithm: its parameters as plain values, its log and its progress."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Callable, NamedTuple, TypeVar

from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingParameters,
    QgsProperty,
)

from ...core.angles import AngleUnit
from ...core.errors import CanevasError
from ...core.lists.decoding import check_size
from ...core.messages import tr
from ..crs.system import System
from ..delivery.places import FilePlace, place_of
from ..layers.fields import is_null
from .outputs import Outputs

T = TypeVar("T")


class Raster(NamedTuple):
    """What a worker thread needs to know of a raster layer."""

    name: str
    uri: str
    crs: Any
    no_data: list[tuple[float, float]]  # ranges that the user set in QGIS, for the first band


class Job:
    def __init__(self, algorithm: Any, parameters: dict[str, Any], context: Any, feedback: Any) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context
        self.feedback = feedback or QgsProcessingFeedback()
        self.outputs = Outputs(self)
        self.cautions: list[str] = []
        self.afterwards: list[Callable[[], object]] = []  # run in the main thread, on success
        self._start, self._share, self._done = 0.0, 1.0, 0.0
        self._sources: dict[str, Any] = {}
        self._rasters: dict[str, Raster] = {}
        self.has_unsaved_edits = False
        for definition in algorithm.parameterDefinitions():
            if self.has(definition.name()):
                self._open(definition.name(), definition.type())

    def _open(self, name: str, kind: str) -> None:
        if kind == "file":
            self.protect(Path(self.read("File", name)))
        if kind not in ("source", "raster"):
            return
        value = self.raw(name)
        value = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
        layer = QgsProcessingParameters.parameterAsLayer(self.definition(name), value, self.context)
        if kind == "source":
            self._sources[name] = self.read("Source", name)
        elif (layer := self.read("RasterLayer", name)) is not None:
            ranges = [(span.min(), span.max()) for span in layer.dataProvider().userNoDataValues(1)]
            self._rasters[name] = Raster(layer.name(), layer.source(), layer.crs(), ranges)
        if layer is not None:
            self.outputs.consignment.inputs.append(place_of(layer))
            self.has_unsaved_edits |= kind == "source" and layer.isModified()

    def close(self) -> None:
        """Layers left to the garbage collector may outlive QGIS itself, and crash it as it exits."""
        del self.outputs, self.algorithm, self.context, self.parameters, self._sources

    def protect(self, path: Path) -> None:
        """An input file, which no output may replace."""
        self.outputs.consignment.inputs.append(FilePlace(path))

    def definition(self, name: str) -> Any:
        return self.algorithm.parameterDefinition(name)

    def read(self, kind: str, name: str) -> Any:
        """Through QGIS's parameterAs`kind`."""
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context)

    def raw(self, name: str) -> Any:
        value = self.parameters.get(name)
        return value.value(self.context.expressionContext())[0] if isinstance(value, QgsProperty) else value

    def has(self, name: str) -> bool:
        value = self.raw(name)
        return not is_null(value) and not (isinstance(value, (str, list)) and not value)

    def text(self, name: str) -> str:
        return str(self.read("String", name)) if self.has(name) else ""

    def flag(self, name: str) -> bool:
        return bool(self.read("Boolean", name))

    def number(self, name: str) -> float:
        value = float(self.read("Double", name))
        if not math.isfinite(value):
            raise CanevasError(tr("{name} must be a finite number.", name=name))
        return value

    def positive(self, name: str) -> float | None:
        """An optional number."""
        if self.has(name) and self.number(name) <= 0:
            raise CanevasError(tr("{name} must be greater than 0, or left empty.", name=name))
        return self.number(name) if self.has(name) else None

    def choice(self, name: str, options: Sequence[T]) -> T:
        return options[self.read("Enum", name)]

    def angle_unit(self) -> AngleUnit:
        return self.choice("ANGLE_UNIT", list(AngleUnit))

    def system(self, name: str) -> System:
        """The CRS of a parameter; one without a CRS if it is empty."""
        crs = self.read("Crs", name) if self.has(name) else None
        if crs is not None and isinstance(self.raw(name), str) and not crs.isValid():
            raise CanevasError(
                tr("{name} is not a CRS that QGIS knows. Give a code such as EPSG:22391.", name=name)
            )
        return System.of(crs)

    def content(self, name: str) -> bytes:
        path = Path(self.read("File", name))
        try:
            check_size(path.stat().st_size)
            return path.read_bytes()
        except OSError as error:
            message = tr("Cannot read “{path}”: {cause}. Check its path.", path=path, cause=error.strerror)
            raise CanevasError(message) from None

    def source(self, name: str) -> Any:
        if self._sources.get(name) is None:
            raise self._unreadable(name)
        return self._sources[name]

    def raster(self, name: str) -> Raster:
        if name not in self._rasters:
            raise self._unreadable(name)
        return self._rasters[name]

    def _unreadable(self, name: str) -> CanevasError:
        return CanevasError(
            tr("The layer for {name} cannot be opened. Check its path and format.", name=name)
        )

    def inform(self, message: str) -> None:
        self.feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        """In the log, and at the top of any report."""
        self.cautions.append(message)
        self.feedback.pushWarning(message)

    def warn_all(self, messages: Iterable[str]) -> None:
        for message in messages:
            self.warn(message)

    def stage(self, share: float) -> None:
        """From here on, `progress` fills this further `share` of the bar."""
        self._start, self._share = self._done, share

    def progress(self, fraction: float) -> None:
        """Also the point at which a run is cancelled."""
        self._done = max(self._done, min(self._start + self._share * min(fraction, 1), 1))
        self.feedback.setProgress(100 * self._done)
        if self.feedback.isCanceled():
            raise CanevasError(tr("Cancelled. No output was kept."))
