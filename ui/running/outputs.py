"""The outputs of a run: all of them whole, or none at all."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

from qgis.core import QgsProcessingException, QgsProcessingLayerPostProcessorInterface

from ...core.errors import CanevasError
from ...core.messages import tr
from ..layers.fields import Schema
from ..layers.sink import Sink
from ..layers.spatial_index import POSTPONED, build_index
from .places import Place
from .replacing import Replacement, passing_name, remove

if TYPE_CHECKING:
    from .job import Job

Style = Callable[[Any], None]


class Outputs:
    """Files are written under a passing name, and renamed when the run has succeeded."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.destinations: dict[str, str] = {}
        self._drafts: dict[Path, Path] = {}
        self._replacements: list[Replacement] = []
        self._sinks: list[Sink] = []
        self._to_index: list[Path] = []

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if error is not None:
            return self._discard()
        try:
            for sink in self._sinks:
                sink.close()
            for path in self._to_index:
                build_index(path, self.job.progress)
            for path, draft in self._drafts.items():
                _attempt(path, draft.replace, path)
                # GDAL would trust the statistics and overviews of the raster that was there.
                for stale in (".aux.xml", ".ovr"):
                    _attempt(path, Path(f"{path}{stale}").unlink, True)
                if _sidecar(draft).exists():
                    _attempt(path, _sidecar(draft).replace, _sidecar(path))
        except CanevasError:
            self._discard()
            raise
        for replacement in self._replacements:
            replacement.confirm()

    def _discard(self) -> None:
        for sink in self._sinks:
            sink.release()
        for draft in self._drafts.values():
            remove([draft, _sidecar(draft)])
        for replacement in reversed(self._replacements):
            replacement.undo()

    def wanted(self, name: str) -> bool:
        return self.job.has(name)

    def holds_missing_z(self, name: str) -> bool:
        """A Shapefile or GeoJSON cannot say that one point has no height."""
        place = Place.of_destination(self.job.raw(name), self.job.context)
        return place is None or place.path.suffix.lower() in ("", ".gpkg", ".sqlite", ".fgb")

    def path(self, name: str) -> Path:
        if name not in self.destinations:
            kind = "OutputLayer" if self.job.definition(name).type() == "rasterDestination" else "FileOutput"
            self.destinations[name] = self.job.read(kind, name)
        return Path(self.destinations[name]).absolute()

    def draft(self, name: str) -> Path:
        """Where to write the file of this output."""
        path = self.path(name)
        if path.is_dir():
            raise _unwritable(path, tr("it is a folder"))
        draft = self._drafts[path] = passing_name(path)
        _attempt(path, draft.touch)
        return draft

    def geotiff_draft(self, name: str) -> Path:
        if self.path(name).suffix.lower() not in (".tif", ".tiff"):
            raise CanevasError(tr("The output is a GeoTIFF. End its name with .tif."))
        draft = self.draft(name)
        draft.unlink()
        return draft

    def write(self, name: str, content: str | bytes) -> None:
        data = content.encode(errors="replace") if isinstance(content, str) else content
        _attempt(self.path(name), self.draft(name).write_bytes, data)

    def layer(
        self, name: str, schema: Schema, geometry: Any, crs: Any, title: str, style: Style | None = None
    ) -> Sink:
        job = self.job
        for wanted, given in schema.renamed.items():
            job.inform(
                tr("The name “{wanted}” is taken, so that field is “{given}”.", wanted=wanted, given=given)
            )
        place = Place.of_destination(job.raw(name), job.context)
        indexed = self._make_room(place) if place else False
        fields = schema.with_aliases() if indexed else schema.fields
        job.warn_all(place.losses(crs) if place else [])
        try:
            sink, destination = job.algorithm.parameterAsSink(
                job.parameters,
                name,
                job.context,
                fields,
                geometry,
                crs,
                layerOptions=POSTPONED * indexed,
            )
        except QgsProcessingException as error:
            raise _unwritable(place.path if place else name, str(error)) from None
        if sink is None:
            raise _unwritable(name, tr("it has no destination"))
        self.destinations[name] = destination
        self._sinks.append(Sink(sink, destination, schema.fields, self.holds_missing_z(name)))
        self.present(name, title, style, schema.aliases)
        return self._sinks[-1]

    def _make_room(self, place: Place) -> bool:
        """Returns whether it is a GeoPackage of its own, whose spatial index is ours to build."""
        replacement = Replacement(place)
        try:
            _attempt(place.path, replacement.set_aside)
        except CanevasError:
            replacement.undo(written=False)
            raise
        self._replacements.append(replacement)
        path = place.files()[0]
        if replacement.shared_table or path.suffix.lower() != ".gpkg":
            return False
        self._to_index.append(path)
        return True

    def present(
        self, name: str, title: str, style: Style | None, aliases: dict[str, str] | None = None
    ) -> None:
        """Name and style the layer, if QGIS is going to load it."""
        context, destination = self.job.context, self.destinations[name]
        if context.willLoadLayerOnCompletion(destination):
            details = context.layerToLoadOnCompletionDetails(destination)
            if details.name in ("", name, self.job.definition(name).description()):
                details.name, details.forceName = title, True
            details.setPostProcessor(_Dresser(style, aliases or {}))


class _Dresser(QgsProcessingLayerPostProcessorInterface):
    alive: list[_Dresser] = []  # noqa: RUF012 (QGIS keeps no reference to the Python object)

    def __init__(self, style: Style | None, aliases: dict[str, str]) -> None:
        super().__init__()
        self.style, self.aliases = style, aliases
        self.alive.append(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        for name, alias in self.aliases.items():
            layer.setFieldAlias(layer.fields().lookupField(name), alias)
        if self.style:
            self.style(layer)
        layer.triggerRepaint()


def _sidecar(path: Path) -> Path:
    """Where GDAL keeps a CRS that GeoTIFF cannot hold."""
    return Path(f"{path}.aux.xml")


def _attempt(path: Path, action: Callable[..., object], *arguments: object) -> None:
    try:
        action(*arguments)
    except OSError as error:
        raise _unwritable(path, error.strerror or str(error)) from None


def _unwritable(path: object, cause: str) -> CanevasError:
    return CanevasError(
        tr(
            "Cannot write “{path}”: {cause}. Choose a folder that exists, that you may write to and that "
            "has room.",
            path=path,
            cause=cause.strip().rstrip("."),
        )
    )
