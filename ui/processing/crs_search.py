"""The parameters of *Find the CRS* as the values of a search, and its ranking as a layer."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes

from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.messages import tr
from ..crs.crs import Crs
from ..crs.finding.coincidence import pair_by_position
from ..crs.finding.evidence import (
    DEFAULT_RADIUS,
    LARGEST_AREA,
    LARGEST_RADIUS,
    METRES_PER_DEGREE,
    Evidence,
    KnownPoints,
    Place,
)
from ..crs.finding.known_positions import on_wgs84, wgs84
from ..crs.finding.ranking import Ranking
from ..crs.registry import areas_meet
from ..fitting.points.matching import match_ids
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.points import NamedPoints, is_numeric
from ..layers.sink import LayerContent, Values
from ..layers.vertex_sample import first_vertices
from .run import Run


def read_search(run: Run) -> tuple[Array, Array, Evidence]:
    """The x and y of the input, and the best evidence given: paired known points, or else a place."""
    if run.has("KNOWN") and (run.has("INPUT_ID") or run.has("KNOWN_ID")):
        return _paired_points(run)
    known = _known_positions(run) if run.has("KNOWN") else None
    place = _place(run, known)
    x, y, _ = first_vertices(run.source("INPUT"), run.listener.part(0.05).progress)
    if known:
        if paired := pair_by_position(x, y, known, place, run.listener.part(0.1).progress):
            run.listener.inform(tr("{count} known points were paired by position.", count=len(paired[0])))
            return paired
        run.listener.warn(
            tr(
                "The known points could not be paired by position, so they give only a place. To tell the "
                "datum, give both id fields."
            )
        )
    return x, y, place


def _paired_points(run: Run) -> tuple[Array, Array, KnownPoints]:
    if not (run.has("INPUT_ID") and run.has("KNOWN_ID")):
        raise CanevasError(tr("To pair the points, give both `input_id` and `known_id`."))
    sides = [(run.source(name), run.text(f"{name}_ID")) for name in ("INPUT", "KNOWN")]
    unknown, known = (NamedPoints.read(*side, run.listener.part(0.05)) for side in sides)
    rows, partners, _ = match_ids(unknown, known, any(is_numeric(*side) for side in sides), run.listener)
    if run.has("NEAR") or run.has("AREA"):
        run.listener.inform(tr("The known points are used, so the place is not needed."))
    x, y, _ = unknown.coordinates[rows].T
    return x, y, KnownPoints(*_positions("KNOWN", known.crs, *known.coordinates[partners].T))


def _known_positions(run: Run) -> Arrays:
    known = run.source("KNOWN")
    vertices = first_vertices(known, run.listener.part(0.05).progress)
    return _positions("KNOWN", Crs.of(known.sourceCrs()), *vertices)


def _place(run: Run, known: Arrays | None) -> Place:
    kilometres = run.positive("RADIUS")
    radius = 1000 * kilometres if kilometres else DEFAULT_RADIUS
    if radius > LARGEST_RADIUS:
        raise CanevasError(
            tr("`radius` is limited to {limit:.0f} km. Give an area instead.", limit=LARGEST_RADIUS / 1000)
        )
    places = list(_given_places(run, known, radius))
    if not places:
        raise CanevasError(tr("Say where the data lies: give `near`, `area` or `known`."))
    (name, place), *others = sorted(places, key=lambda each: each[1].bounds.width * each[1].bounds.height)
    for other_name, other in others:
        if not areas_meet(place.bounds, other.bounds):
            raise CanevasError(
                tr(
                    "{first} and {second} are in different places. Check them, or give only one.",
                    first=f"`{name}`",
                    second=f"`{other_name}`",
                )
            )
    if others:
        run.listener.inform(tr("{name} is the most precise place given, so it is used.", name=f"`{name}`"))
    return place


def _given_places(run: Run, known: Arrays | None, radius: float) -> Iterator[tuple[str, Place]]:
    """Yield the name of each parameter that says where the data lies, with its place."""
    if run.has("NEAR"):
        x, y, crs = run.point("NEAR", wgs84())
        longitude, latitude = _positions("NEAR", crs, np.array([x]), np.array([y]))
        yield "NEAR", Place(float(longitude[0]), float(latitude[0]), radius)
    if extent := run.extent(wgs84(), "AREA"):
        yield "AREA", Place.within(_bounds(_positions("AREA", extent.crs, *extent.box.lattice(21))), radius)
    if known:
        yield "KNOWN", Place.within(_bounds(known), radius)


def _positions(name: str, crs: Crs, *coordinates: Array) -> Arrays:
    """The longitudes and latitudes on WGS 84 of a parameter's points, of which some must have one."""
    if crs.datum is None:
        raise CanevasError(tr("{name} has no CRS that places it on the Earth. Assign one.", name=f"`{name}`"))
    longitude, latitude = on_wgs84(crs, *coordinates)
    if np.isnan(latitude).all():
        raise CanevasError(
            tr("{name} lies outside the domain of {crs}. Check its CRS.", name=f"`{name}`", crs=crs.name)
        )
    return longitude, latitude


def _bounds(positions: Arrays) -> GeographicBounds:
    bounds = GeographicBounds.around(*np.array(positions)[:, np.isfinite(positions[1])])
    width = bounds.width * np.cos(np.radians(bounds.centre[1]))
    if max(width, bounds.height) * METRES_PER_DEGREE > LARGEST_AREA:
        raise CanevasError(
            tr(
                "The area is over {limit:.0f} km across, and too many CRSs would fit. Give a smaller one.",
                limit=LARGEST_AREA / 1000,
            )
        )
    return bounds


def candidate_layer(ranking: Ranking) -> LayerContent:
    """A point for each candidate, where it puts the centre of the data."""
    rows = [
        (number, group, each) for number, group in enumerate(ranking.groups, 1) for each in group.candidates
    ]
    columns: dict[Column, Values] = {
        Column("group", tr("Group"), int): [number for number, *_ in rows],
        Column("rank", tr("Rank"), int): list(range(1, len(rows) + 1)),
        Column("crs", tr("Code"), str): [each.code for *_, each in rows],
        Column("name", tr("Name"), str): [each.name for *_, each in rows],
        Column("reading", tr("Coordinates"), str): [each.reading.key for *_, each in rows],
        Column("distance", tr("Distance (m)")): [each.distance for *_, each in rows],
        Column("spread", tr("Spread of the group (m)")): [group.spread for _, group, _ in rows],
    }
    points = [QgsGeometry.fromPointXY(QgsPointXY(each.longitude, each.latitude)) for *_, each in rows]
    layout = LayerDefinition(Schema(list(columns)), QgsWkbTypes.Type.Point, wgs84().qgis_crs)
    return LayerContent(layout, points, list(columns.values()))
