"""Guesses a first setup from the project's layers, and adapts a setup when a layer or the kind changes."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import cast

from qgis.core import QgsFeatureRequest, QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer

from .....core.fitting.datum.selection import simpler_kind
from .....core.fitting.kinds import DatumKind, SiteKind
from .....core.progress import Progress, silent
from ....fitting.datum.kind import DatumFit
from ....fitting.heights.kind import HeightFit
from ....fitting.kind import OPPOSITE_FIELDS, FitKind, ModelChoice
from ....fitting.options import Field, RasterLayer
from ....fitting.plane.kind import PlaneFit
from ....fitting.result import FitResult
from ....fitting.site.kind import SiteFit
from ...likely_pairing import (
    Pairing,
    best_pairing,
    can_be_source,
    is_point_layer,
    likely_pairing,
    pairing_among,
    pairing_by_place,
    point_layers,
    usable_crs,
)
from .height_guess import differ_in_height_alone, guess_height_options, height_fields
from .layer_points import LayerPoints
from .pair_choices import PairChoices
from .setup import LayerChoice, Setup, default_options, form_options

EMPTY_SETUP = Setup(algorithm=DatumFit.algorithm, options=default_options(DatumFit))

_GRS80_AXIS = 6378137.0  # metres; WGS 84 has the same
_EARTH_RADII = (6.35e6, 6.39e6)  # metres; the least and greatest distance of the ground from the centre
_KEPT_ACROSS_LAYERS = ("TOLERANCE", "TOLERANCE_UP", "SIGMA", "SIGMA_UP", "AUTHOR")
_KEPT_ACROSS_KINDS = (*_KEPT_ACROSS_LAYERS, "TITLE", "SIGMA_FIELD", "TARGET_SIGMA_FIELD")


def guess_setup(setup: Setup, layer: QgsMapLayer | None, project: QgsProject, force: bool = False) -> Setup:
    """A setup around `layer` if it holds points, and else from the project's best pair of layers.

    With `force`, the user has asked for this layer, so lines, polygons or a raster become the source.
    Otherwise the source is the layer on a local grid or on the older datum. If the project has nothing to
    fit, `setup` is returned.
    """
    is_chosen = layer is not None and (force or layer.id() == setup.source.layer)
    if layer is not None and (is_point_layer(layer) or (is_chosen and can_be_source(layer))):
        pairing: Pairing | None = _pairing_of(layer, project)
    else:
        pairing = best_pairing(project) or _pairing_without_ids(layer, project)
    if pairing is None:
        return setup
    return _new_setup(setup, _oldest_first(pairing), project)


def suggested_model(result: FitResult, progress: Progress = silent) -> ModelChoice | None:
    """The model on which a new job should open, given its fit with the default one; None to keep that.

    Only Bursa-Wolf's seven parameters are ever too many. It fits the other models, so call it in a worker.
    """
    if result.kind.options["MODEL"] is not DatumKind.BURSA_WOLF or result.seems_mistaken:
        return None
    kind = simpler_kind(result.fit, progress)
    return next((model for model in DatumFit.models() if kind and model.title == kind.title), None)


def with_source(setup: Setup, layer: QgsMapLayer, project: QgsProject) -> Setup:
    """The setup with a new source layer. The id fields, the kind and a missing target are guessed."""
    target = project.mapLayer(setup.target.layer)
    if isinstance(target, QgsVectorLayer) and target is not layer:
        return _new_setup(setup, likely_pairing(layer, target), project)
    pairing = _pairing_of(layer, project)
    return _new_setup(setup, pairing if pairing.source is layer else likely_pairing(layer), project)


def with_target(setup: Setup, layer: QgsVectorLayer, project: QgsProject) -> Setup:
    """The setup with a new target layer. The id fields are guessed, and the kind if it no longer suits."""
    source = project.mapLayer(setup.source.layer)
    if source is None:
        return replace(setup, target=LayerChoice(layer.id(), likely_pairing(layer).source_id))
    return _new_setup(setup, likely_pairing(source, layer), project)


def with_id_field(setup: Setup, side: int, field: str) -> Setup:
    """The setup with a new id field for the source (`side` 0) or the target (1).

    The pairs added by hand stay. The ticks go if their points' ids came from the field that is replaced.
    """
    choices = list(setup.layer_choices)
    if field == choices[side].id_field:
        return setup
    choices[side] = choices[side]._replace(id_field=field)
    changed = replace(setup, source=choices[0], target=choices[1])
    if side == 0 or not setup.source.id_field:
        changed = changed.with_points_of(Setup())
    return replace(changed, pairs=PairChoices(setup.pairs.added))


def with_kind(
    setup: Setup, kind: type[FitKind], layers: tuple[QgsMapLayer | None, QgsMapLayer | None]
) -> Setup:
    """The setup with another kind of fit. It keeps only the options that mean the same in every kind."""
    shared = form_options(kind).keys() & _KEPT_ACROSS_KINDS
    kept = {name: value for name, value in setup.options.items() if name in shared}
    setup = replace(setup, algorithm=kind.algorithm, options={**default_options(kind), **kept})
    return setup.with_options(guess_height_options(*layers)) if kind is HeightFit else setup


def swap_layers(setup: Setup, layer_points: LayerPoints | None) -> Setup:
    """The setup with source and target exchanged, along with their field options.

    The ticks stay on their points, whose ids the other layer may spell differently.
    """
    paired = layer_points.points[: layer_points.pair_count] if layer_points else []
    ids = {point.name: point.names[1 if setup.target.id_field else 0] for point in paired}
    fields = {
        name: setup.options.get(OPPOSITE_FIELDS.get(name, ""))
        for name, option in form_options(setup.kind).items()
        if isinstance(option, Field)
    }
    return replace(
        setup.with_options(fields).with_ticks_moved(ids),
        source=setup.target,
        target=setup.source,
        pairs=setup.pairs.swapped(),
    )


def without_layers(setup: Setup, ids: list[str]) -> Setup:
    """The setup without the layers that have these `ids`, nor the options and ticks that refer to them."""
    cleared = [
        name
        for name, option in form_options(setup.kind).items()
        if (isinstance(option, Field) and setup.text(option.layer) in ids)
        or (isinstance(option, RasterLayer) and setup.text(name) in ids)
    ]
    if setup.source.layer in ids:
        setup = replace(setup, source=LayerChoice()).with_points_of(Setup())
    if setup.target.layer in ids:
        setup = replace(_for_another_target(setup), target=LayerChoice())
    return setup.with_options(dict.fromkeys(cleared))


def _for_another_target(setup: Setup) -> Setup:
    """The setup without its pairs, and without its ticks if their ids are the target's."""
    return replace(setup, pairs=PairChoices()) if setup.source.id_field else setup.with_points_of(Setup())


def _pairing_of(layer: QgsMapLayer, project: QgsProject) -> Pairing:
    """Pair a layer with points that have its ids, else with its levelled heights, else by place."""
    pairing = likely_pairing(layer)
    if pairing.target is not None:
        return pairing
    if isinstance(layer, QgsVectorLayer) and is_point_layer(layer):
        vectors = [other for other in project.mapLayers().values() if isinstance(other, QgsVectorLayer)]
        tables = [
            other for other in vectors if other.isValid() and not other.isSpatial() and height_fields(other)
        ]
        if with_table := pairing_among(layer, tables):
            return with_table
        if len(height_fields(layer)) > 1:
            return pairing._replace(target=layer, target_id=pairing.source_id)
    return pairing_by_place(layer, project) or pairing


def _pairing_without_ids(active: QgsMapLayer | None, project: QgsProject) -> Pairing | None:
    """The pairing of the active layer if it is a drawing, or else of the first points with a partner."""
    if isinstance(active, QgsVectorLayer) and can_be_source(active):
        found = pairing_by_place(active, project)
        if found:
            return found
    pairings = [_pairing_of(layer, project) for layer in point_layers(project)]
    return min(pairings, key=lambda pairing: pairing.target is None, default=None)


def _oldest_first(pairing: Pairing) -> Pairing:
    """The pairing with the local grid or the older datum as its source, if both layers hold points."""
    source, source_id, target, target_id = pairing
    if target is None or not (is_point_layer(source) and is_point_layer(target)):
        return pairing
    swapped = Pairing(target, target_id, cast(QgsVectorLayer, source), source_id)
    return swapped if _source_rank(source) < _source_rank(target) else pairing


def _new_setup(setup: Setup, pairing: Pairing, project: QgsProject) -> Setup:
    """A setup for this pair of layers.

    The ticks are kept only if the source and its id field stay. The report's title belongs to one job, and
    goes when either layer is replaced.
    """
    source = LayerChoice(pairing.source.id(), pairing.source_id)
    target = LayerChoice() if pairing.target is None else LayerChoice(pairing.target.id(), pairing.target_id)
    if source.layer != setup.source.layer or setup.target.layer not in ("", target.layer):
        setup = setup.with_options({"TITLE": None})
    kept = {name: value for name, value in setup.options.items() if name in (*_KEPT_ACROSS_LAYERS, "TITLE")}
    fresh = Setup(source, target, options=kept)
    if source == setup.source:
        fresh = fresh.with_points_of(setup if target == setup.target else _for_another_target(setup))
    if _keeps_kind(setup, pairing, project):
        of_target = [
            name
            for name, option in form_options(setup.kind).items()
            if isinstance(option, Field) and option.layer == "TARGET"
        ]
        fresh = replace(fresh, algorithm=setup.algorithm, options=setup.options)
        return fresh.with_options(dict.fromkeys(of_target))
    kind = _likely_kind(pairing) or setup.kind
    fresh = with_kind(fresh, kind, (pairing.source, pairing.target))
    if kind is SiteFit and isinstance(pairing.source, QgsRasterLayer):  # a pixel has no known size
        fresh = fresh.with_options({"MODEL": list(SiteKind).index(SiteKind.SCALED)})
    return fresh


def _keeps_kind(setup: Setup, pairing: Pairing, project: QgsProject) -> bool:
    """Whether only the target changes, and the kind of fit and its options suit the new one as well.

    A site calibration suits any target on the Earth, even once its source has been given the site's CRS. A
    height fit is always guessed again, since its options are the layers' fields.
    """
    if pairing.source.id() != setup.source.layer or pairing.target is None or setup.kind is HeightFit:
        return False
    if setup.kind is SiteFit:
        return usable_crs(pairing.target.crs()).datum is not None and pairing.target.isSpatial()
    earlier = project.mapLayer(setup.target.layer)
    if not isinstance(earlier, QgsVectorLayer):
        return False
    return _likely_kind(likely_pairing(pairing.source, earlier)) is _likely_kind(pairing)


def _likely_kind(pairing: Pairing) -> type[FitKind] | None:
    """The kind of fit that suits the layers' CRSs, or None without a target."""
    if pairing.target is None:
        return None
    if pairing.target is pairing.source or not pairing.target.isSpatial():
        return HeightFit
    source, target = usable_crs(pairing.source.crs()), usable_crs(pairing.target.crs())
    if isinstance(pairing.source, QgsRasterLayer) and source.datum is None:
        return PlaneFit if target.is_projected or target.datum is None else SiteFit
    if source.is_geocentric or (source.datum is None and _seems_geocentric(pairing.source)):
        return DatumFit
    if source.datum is None or target.datum is None:
        return PlaneFit if target.datum is None else SiteFit
    if source.shares_datum(target):
        if source.horizontal.is_equivalent(target.horizontal) and differ_in_height_alone(pairing):
            return HeightFit
        if source.is_projected and target.is_projected:
            return PlaneFit
    return DatumFit


def _seems_geocentric(layer: QgsMapLayer) -> bool:
    """Whether the first point is an Earth's radius from the origin, with a Z too large for a height."""
    if not isinstance(layer, QgsVectorLayer):
        return False
    for feature in layer.getFeatures(QgsFeatureRequest().setLimit(1)):
        point = feature.geometry().vertexAt(0)
        radius = math.hypot(point.x(), point.y(), point.z())
        return _EARTH_RADII[0] < radius < _EARTH_RADII[1] and abs(point.z()) > 1e4
    return False


def _source_rank(layer: QgsMapLayer) -> int:
    """0 for a satellite datum, 1 for a classical one, 2 for a local grid. The higher is the source."""
    datum = usable_crs(layer.crs()).datum
    if datum is None:
        return 2
    return 0 if datum.ellipsoid.semi_major_axis == _GRS80_AXIS else 1
