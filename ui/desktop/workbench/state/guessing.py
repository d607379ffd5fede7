"""A first setup from the project's layers, and the setup that follows a change of layer or of kind."""

from __future__ import annotations

import math
from dataclasses import replace

from qgis.core import QgsFeatureRequest, QgsMapLayer, QgsProject, QgsVectorLayer

from ....fitting.datum.kind import DatumFit
from ....fitting.heights.kind import HeightFit
from ....fitting.kind import OPPOSITE_FIELDS, FitKind
from ....fitting.options import Field, RasterLayer
from ....fitting.plane.kind import PlaneFit
from ....fitting.site.kind import SiteFit
from ....layers.points import id_text
from ...partner import Pairing, best_pairing, is_survey, likely_pairing, pairing_among, surveys, system_of
from .height_guess import differ_in_height_alone, height_options, heights_of
from .reading import Reading
from .setup import End, Setup, default_options, form_options

BLANK = Setup(algorithm=DatumFit.algorithm, options=default_options(DatumFit))

_GRS80_AXIS = 6378137.0  # metres; WGS 84 has the same
_EARTH_RADII = (6.35e6, 6.39e6)  # metres
_OF_THE_JOB = ("TOLERANCE", "TOLERANCE_UP", "SIGMA", "SIGMA_UP", "TITLE", "AUTHOR")  # whatever the layers
_OF_ANY_KIND = (*_OF_THE_JOB, "SIGMA_FIELD", "TARGET_SIGMA_FIELD")


def guess(setup: Setup, layer: QgsMapLayer | None, project: QgsProject) -> Setup:
    """Around `layer` if it holds points, and else from the project's best pair. Old goes to new."""
    if isinstance(layer, QgsVectorLayer) and is_survey(layer):
        pairing: Pairing | None = _pairing_of(layer, project)
    else:
        alone = (_pairing_of(each, project) for each in surveys(project))
        pairing = best_pairing(project) or next(alone, None)
    if pairing is None:
        return setup
    if (
        pairing.target is not None
        and is_survey(pairing.target)
        and _age(pairing.source) < _age(pairing.target)
    ):
        pairing = Pairing(pairing.target, pairing.target_id, pairing.source, pairing.source_id)
    return _afresh(setup, pairing)


def with_source(setup: Setup, layer: QgsVectorLayer, project: QgsProject) -> Setup:
    target = project.mapLayer(setup.target.layer)
    if isinstance(target, QgsVectorLayer) and target is not layer:
        return _afresh(setup, likely_pairing(layer, target))
    return _afresh(setup, _pairing_of(layer, project))


def with_target(setup: Setup, layer: QgsVectorLayer, project: QgsProject) -> Setup:
    source = project.mapLayer(setup.source.layer)
    if not isinstance(source, QgsVectorLayer):
        return replace(setup, target=End(layer.id(), likely_pairing(layer).source_id))
    return _afresh(setup, likely_pairing(source, layer))


def with_id_field(setup: Setup, side: int, field: str) -> Setup:
    if side == 1:
        return replace(setup, target=End(setup.target.layer, field))
    if field == setup.source.id_field:
        return setup
    return replace(setup, source=End(setup.source.layer, field), excluded=frozenset(), check=frozenset())


def of_kind(
    setup: Setup, kind: type[FitKind], layers: tuple[QgsVectorLayer | None, QgsVectorLayer | None]
) -> Setup:
    """Keeps the options that mean the same in every kind."""
    shared = form_options(kind).keys() & _OF_ANY_KIND
    kept = {name: value for name, value in setup.options.items() if name in shared}
    setup = replace(setup, algorithm=kind.algorithm, options={**default_options(kind), **kept})
    return setup.with_options(height_options(*layers)) if kind is HeightFit else setup


def swapped(setup: Setup, reading: Reading | None) -> Setup:
    """The ticks follow their points, whose ids the other layer may spell differently."""
    partners = [(point.name, point.features[1]) for point in reading.points] if reading else []
    names = {name: id_text(partner.value) for name, partner in partners if partner}
    fields = {
        name: setup.options.get(OPPOSITE_FIELDS.get(name, ""))
        for name, option in form_options(setup.kind).items()
        if isinstance(option, Field)
    }
    return replace(
        setup.with_options(fields),
        source=setup.target,
        target=setup.source,
        excluded=frozenset(names.get(name, name) for name in setup.excluded),
        check=frozenset(names.get(name, name) for name in setup.check),
    )


def without_layers(setup: Setup, ids: list[str]) -> Setup:
    """Nor anything that names one of them, their fields or their points."""
    cleared = [
        name
        for name, option in form_options(setup.kind).items()
        if (isinstance(option, Field) and setup.text(option.layer) in ids)
        or (isinstance(option, RasterLayer) and setup.text(name) in ids)
    ]
    if setup.source.layer in ids:
        setup = replace(setup, source=End(), excluded=frozenset(), check=frozenset())
    if setup.target.layer in ids:
        setup = replace(setup, target=End())
    return setup.with_options(dict.fromkeys(cleared))


def _pairing_of(layer: QgsVectorLayer, project: QgsProject) -> Pairing:
    """With other points; else with a table of heights; else with itself, if it has two heights."""
    pairing = likely_pairing(layer)
    if pairing.target is not None:
        return pairing
    vectors = [other for other in project.mapLayers().values() if isinstance(other, QgsVectorLayer)]
    tables = [other for other in vectors if other.isValid() and not other.isSpatial() and heights_of(other)]
    with_table = pairing_among(layer, tables)
    if with_table is not None:
        return with_table
    if len(heights_of(layer)) > 1:
        return pairing._replace(target=layer, target_id=pairing.source_id)
    return pairing


def _afresh(setup: Setup, pairing: Pairing) -> Setup:
    """The ticks stay only if they name the same points."""
    source = End(pairing.source.id(), pairing.source_id)
    target = End() if pairing.target is None else End(pairing.target.id(), pairing.target_id)
    kept = {name: value for name, value in setup.options.items() if name in _OF_THE_JOB}
    kind = _likely_kind(pairing) or setup.kind
    fresh = Setup(source, target, options=kept)
    if source == setup.source:
        fresh = replace(fresh, excluded=setup.excluded, check=setup.check)
    return of_kind(fresh, kind, (pairing.source, pairing.target))


def _likely_kind(pairing: Pairing) -> type[FitKind] | None:
    if pairing.target is None:
        return None
    if pairing.target is pairing.source or not pairing.target.isSpatial():
        return HeightFit
    source, target = system_of(pairing.source.crs()), system_of(pairing.target.crs())
    if source.is_geocentric or (source.datum is None and _seems_geocentric(pairing.source)):
        return DatumFit
    if source.datum is None or target.datum is None:
        return PlaneFit if target.datum is None else SiteFit
    if source.shares_datum(target):
        if source.without_heights.is_same(target.without_heights) and differ_in_height_alone(pairing):
            return HeightFit
        if source.is_projected and target.is_projected:
            return PlaneFit
    return DatumFit


def _seems_geocentric(layer: QgsVectorLayer) -> bool:
    """A northing can be as long as the Earth's radius, but not beside such a Z."""
    for feature in layer.getFeatures(QgsFeatureRequest().setLimit(1)):
        point = feature.geometry().vertexAt(0)
        radius = math.hypot(point.x(), point.y(), point.z())
        return _EARTH_RADII[0] < radius < _EARTH_RADII[1] and abs(point.z()) > 1e4
    return False


def _age(layer: QgsVectorLayer) -> int:
    """0 for a datum of the satellite age, 1 for a classical one, and 2 for a local grid."""
    datum = system_of(layer.crs()).datum
    if datum is None:
        return 2
    return 0 if datum.ellipsoid.semi_major_axis == _GRS80_AXIS else 1
