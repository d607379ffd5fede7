"""Moves temporary results to permanent files beside their project. Nothing that is there is replaced."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import cast

from qgis.core import (
    QgsDataProvider,
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
)

from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.transformations.grid import GridShift
from ...applying.loaded_transformation import LoadedTransformation
from ...applying.project.transformations import FitInUse, ProjectTransformations, crss_of
from ...layers.temporary import file_of, is_temporary_file, mark_result
from ...listener import Listener
from ...outputs.dependencies import TableCatalogue, files_of
from ...outputs.draft import Annotation, Draft, write_error
from ...outputs.files import FileDraft
from ...outputs.transaction import OutputTransaction
from ...outputs.vector.destinations import Destination
from ...processing.recent import remember_transformation
from ..file_names import free_name, safe_name
from .tables import KEY, copy_features, count_features, table_name


def project_file(project: QgsProject) -> Path | None:
    """The file of a project, or the GeoPackage that holds it. None if it is stored on a server."""
    storage = project.projectStorage()
    path = storage.filePath(project.fileName()) if storage else project.absoluteFilePath()
    return Path(path) if path else None


class ResultStore:
    """The GeoPackage that takes a project's vector results, and the folder that takes the others."""

    def __init__(self, project: QgsProject, file: Path) -> None:
        self._project = project
        self.folder = file.with_name(safe_name(tr("{project}_results", project=file.stem)))
        self.geopackage = self.folder.with_name(f"{self.folder.name}.gpkg")
        self._copies: dict[Path, Path] = {}  # by original; several results may read one file

    def keep_layer(self, listener: Listener, layer_id: str) -> None:
        """Copy a layer's data, and make the layer read the copy. Its id, name, CRS and style stay."""
        layer = self._project.mapLayer(layer_id)
        if isinstance(layer, QgsVectorLayer):
            self._keep_vector(layer, listener)
        elif layer is not None and (file := file_of(layer)):
            _switch_source(layer, str(self._copy(file, layer.name(), listener)), layer.providerType())

    def keep_transformation(self, listener: Listener, path: Path) -> None:
        """Copy a transformation file with its grid. The algorithms' dialogs then offer the copy."""
        try:
            loaded = LoadedTransformation.loads(path.read_bytes(), path.parent)
        except OSError as error:
            raise write_error(self.folder, error.strerror or str(error)) from None
        text = self._with_kept_grid(loaded, listener)
        draft = self._file_draft(tr("transformation"), ".json")
        with _committing(draft, listener):
            draft.write(text.encode(errors="replace"))
        remember_transformation(str(draft.target))

    def keep_grid(self, listener: Listener, fit: FitInUse) -> None:
        """Copy the shift grid of one of the project's fits, and make the fit read the copy."""
        moved = FitInUse(fit.name, self._with_kept_grid(fit.loaded, listener), str(self.folder), (), fit.crss)
        fits = ProjectTransformations.of(self._project)
        fits.replacing(fit, moved, crss_of(self._project), Listener(on_warning=listener.warn)).commit(
            self._project
        )

    def _keep_vector(self, layer: QgsVectorLayer, listener: Listener) -> None:
        if layer.isModified():
            raise CanevasError(
                tr(
                    "“{layer}” is being edited. Stop editing it, and save the project again.",
                    layer=layer.name(),
                )
            )
        with ExitStack() as restore:
            if layer.isEditable():
                layer.rollBack()
                restore.callback(layer.startEditing)
            if subset := layer.subsetString():
                restore.callback(_set_filter, layer, subset, count_features(layer), listener)
                layer.setSubsetString("")  # the features that a filter hides are kept too
            has_own_key = layer.dataProvider().fields().lookupField(KEY) >= 0
            _switch_source(layer, self._write_table(layer, listener), "ogr")
            if has_own_key:  # its values are now the ids, so the same ids may be other features
                layer.removeSelection()

    def _write_table(self, layer: QgsVectorLayer, listener: Listener) -> str:
        """Write a layer to a new table, and return the table's URI."""
        catalogue = TableCatalogue.of(self.geopackage)
        if catalogue is None:
            raise write_error(self.geopackage, tr("it cannot be read as a GeoPackage"))
        uri = QgsDataSourceUri()
        uri.setDatabase(str(self.geopackage))
        uri.setDataSource("", free_name(table_name(layer.name()), catalogue.tables), "geom")
        draft = Destination.of(f"ogr:{uri.uri(False)}").draft()
        with _committing(draft, listener, layer.metadata().abstract()):
            copy_features(layer, draft, self._project, listener.progress)
        return draft.destination

    def _with_kept_grid(self, loaded: LoadedTransformation, listener: Listener) -> str:
        """The text of a transformation file, after its grid has been copied if it is temporary."""
        file = loaded.file
        if loaded.grid_file and is_temporary_file(loaded.grid_file):
            path = self._copy(loaded.grid_file, tr("shift_grid"), listener)
            file = replace(file, transformation=replace(cast(GridShift, file.transformation), path=path))
        return file.dumps()

    def _copy(self, original: Path, name: str, listener: Listener) -> Path:
        """Copy a raster or a grid to the folder, with its statistics and overviews."""
        if original not in self._copies:
            draft = self._file_draft(name, original.suffix)
            with _committing(draft, listener):
                for part in {original.resolve(), *files_of(original)}:
                    if part.name.startswith(original.name):
                        ending = part.name.removeprefix(original.name)
                        try:
                            shutil.copyfile(part, draft.path.with_name(draft.path.name + ending))
                        except OSError as error:
                            raise write_error(draft.target, error.strerror or str(error)) from None
            self._copies[original] = draft.target
        return self._copies[original]

    def _file_draft(self, name: str, suffix: str) -> FileDraft:
        try:
            self.folder.mkdir(exist_ok=True)
            taken = [path.stem for path in self.folder.iterdir()]
        except OSError as error:
            raise write_error(self.folder, error.strerror or str(error)) from None
        return FileDraft(str(self.folder / (free_name(safe_name(name), taken) + suffix)))


@contextmanager
def _committing(draft: Draft, listener: Listener, lineage: str = "") -> Iterator[None]:
    """A context in which to write a draft. It is committed at the end, unless the context raises."""
    transaction = OutputTransaction()
    transaction.add(draft)
    try:
        yield
        listener.warn_all(transaction.complete(lambda _: listener.progress(1)))
        if lineage:
            draft.annotate(Annotation(lineage))
        transaction.commit()
    finally:
        transaction.discard()


def _set_filter(layer: QgsVectorLayer, subset: str, count: int, listener: Listener) -> None:
    """Set a filter again, if it still gives `count` features. In a GeoPackage it is read as SQL."""
    if not layer.setSubsetString(subset) or count_features(layer) != count:
        layer.setSubsetString("")
        listener.warn(
            tr(
                "The filter of “{layer}” does not suit a GeoPackage, and was removed: {filter}",
                layer=layer.name(),
                filter=subset,
            )
        )


def _switch_source(layer: QgsMapLayer, uri: str, provider: str) -> None:
    crs = layer.crs()
    layer.setDataSource(uri, layer.name(), provider, QgsDataProvider.ProviderOptions())
    layer.setCrs(crs)  # the file's may be missing, or not the one that the user assigned
    mark_result(layer)
