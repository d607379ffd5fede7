"""Reads two point layers, and pairs their points by id."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsFeature

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.frames import Frame
from ....core.messages import tr
from ...crs.areas import outside_area_message
from ...crs.crs import Crs
from ...layers.conditions import Condition
from ...layers.feature_stream import FeatureStream
from ...layers.fields import missing_z_error
from ...layers.labels import text_warnings
from ...layers.points import NamedPoints, Reader, as_numbers, attribute, id_key, id_text, is_numeric
from ...layers.snapshot import Snapshot
from ...listener import Listener
from ...pairing.paired_layers import ID_FIELD, has_both_names
from .matching import match_ids, unmatched_ids
from .misreadings import LayerCoordinates, misreading
from .sigmas import Sigmas, combined_sigmas


@dataclass(frozen=True)
class Side:
    """The source or the target of a fit: a layer, and the names of the fields to read. Empty means none."""

    layer: FeatureStream
    id_field: str
    height_field: str = ""  # in place of Z
    sigma_field: str = ""
    sigma_up_field: str = ""
    has_positions: bool = True  # if not, only its heights are read, and it may be a table

    def read(self, listener: Listener, **readers: Reader) -> NamedPoints:
        """Read the points with their height and sigma fields, and a value from each of the `readers`."""
        fields = {"height": self.height_field, "sigma": self.sigma_field, "sigma_up": self.sigma_up_field}
        readers.update({key: attribute(self.layer, name) for key, name in fields.items()})
        return NamedPoints.read(self.layer, self.id_field, listener, self.has_positions, False, **readers)

    def sigmas(self, points: NamedPoints) -> Sigmas:
        """The values of the sigma fields at points that `read` gave."""

        def numbers(key: str, name: str) -> Array | None:
            return as_numbers(points.values[key], name, points.ids) if name else None

        return Sigmas(numbers("sigma", self.sigma_field), numbers("sigma_up", self.sigma_up_field))


@dataclass(frozen=True, eq=False)
class Pairs:
    """The paired points of a fit, as plain values that outlive their layers. Tuples are (source, target)."""

    ids: list[str]  # the values of the source's id field
    source_ids: list[str]  # each point's name in each layer; they differ from `ids` after pairing by position
    target_ids: list[str]
    layers: tuple[str, str]  # their names
    crss: tuple[Crs, Crs]
    height_fields: tuple[str, str]  # empty where the height is Z
    source: Array  # (points, 3), NaN for a missing height
    target: Array
    sigma: Array | None  # of a difference of one coordinate, in metres
    sigma_up: Array | None
    check: Array  # boolean masks, shaped (points,)
    excluded: Array
    height_excluded: Array  # the points that count in plan only
    unmatched: tuple[list[str], list[str]]  # the ids that have no partner
    made_ellipsoidal: bool = False  # whether heights on a vertical datum were converted to ellipsoidal
    numeric_ids: bool = False  # whether ids were compared as numbers, so that 007 matches 7
    is_in_pixels: bool = False  # whether the source is a scan without a CRS, so that any scale is plausible
    reasons: Mapping[str, str] = field(default_factory=dict)  # why the user left a point out, by its id

    @property
    def control(self) -> Array:
        """A mask of the control points: those that are neither check points nor excluded."""
        return ~self.check & ~self.excluded

    @property
    def labels(self) -> list[str]:
        """Each point's id, followed by its other names if it has any, as in "B.12 = 1003"."""
        return [" = ".join(dict.fromkeys(names)) for names in zip(self.ids, self.source_ids, self.target_ids)]

    @property
    def frames(self) -> tuple[Frame, Frame]:
        """The coordinate frames of the source and the target."""
        return self.crss[0].frame, self.crss[1].frame

    def refuse_geocentric_height_fields(self) -> None:
        """Raise `CanevasError` if a geocentric layer has a height field, since its Z is a coordinate."""
        for name, height_field, crs in zip(
            ("`source_height`", "`target_height`"), self.height_fields, self.crss
        ):
            if height_field and crs.is_geocentric:
                raise CanevasError(
                    tr("{name} does not apply to a geocentric layer. Leave it empty.", name=name)
                )

    def control_coordinates(self) -> tuple[LayerCoordinates, LayerCoordinates]:
        """The coordinates of the control points on each side, or of all the points if none is a control."""
        rows = self.control if self.control.any() else slice(None)
        source, target = map(LayerCoordinates, self.layers, self.crss, (self.source[rows], self.target[rows]))
        return source, target


def read_pairs(
    source: Side,
    target: Side,
    listener: Listener,
    sigma: float | None = None,
    check_points: Condition | None = None,
    sigma_up: float | None = None,
    exclude: Condition | None = None,
    exclude_height: Condition | None = None,
) -> Pairs:
    """Read both layers, and pair their points by id, in the order of the source.

    `sigma` and `sigma_up`, in metres, apply where the fields give none. The conditions select source
    features. The outputs of “Pair points by position” also give each point's two original names.
    """
    conditions = {"check_points": check_points, "exclude": exclude, "exclude_height": exclude_height}
    readers = {option: condition or _never for option, condition in conditions.items()}
    first = source.read(listener.part(0.5), name=_name_reader(source, "source_id"), **readers)
    second = target.read(listener.part(0.5), name=_name_reader(target, "target_id"))
    first, second = (
        _without_repeated_words(first, source, second),
        _without_repeated_words(second, target, first),
    )
    has_numeric_field = any(is_numeric(side.layer, side.id_field) for side in (source, target))
    rows, partners, numeric = match_ids(first, second, has_numeric_field, listener)
    unmatched = unmatched_ids(first, rows, listener), unmatched_ids(second, partners, listener)
    first, second = first.subset(rows), second.subset(partners)
    for option, condition in conditions.items():
        if condition and not any(first.values[option]):
            listener.warn(
                tr(
                    "The expression in {option} selects no paired point. Correct it, or clear it.",
                    option=f"`{option}`",
                )
            )
    first, second = _drop_excluded_outside_domain(first, second, listener)
    _require_inside_domain(first, second)

    excluded = np.array(first.values["exclude"], dtype=bool)
    for points in (first, second):
        texts = [name for name, is_out in zip(points.ids, excluded) if name in points.texts and not is_out]
        listener.warn_all(text_warnings(points.layer, texts if points.is_placed else []))
    check = np.array(first.values["check_points"], dtype=bool) & ~excluded
    height_excluded = np.array(first.values["exclude_height"], dtype=bool)
    start = _coordinates(first, source.height_field, excluded, listener)
    end = _coordinates(second, target.height_field, excluded, listener)
    control = ~check & ~excluded
    in_plan, in_height = combined_sigmas(
        source.sigmas(first),
        target.sigmas(second),
        defaults=(sigma, sigma_up),
        needed=(control, control & ~height_excluded & np.isfinite(start[:, 2] + end[:, 2])),
        ids=first.ids,
    )
    return Pairs(
        first.ids,
        _names(first),
        _names(second),
        (first.layer, second.layer),
        (first.crs, second.crs),
        (source.height_field, target.height_field),
        start,
        end,
        in_plan,
        in_height,
        check,
        excluded,
        height_excluded,
        unmatched,
        numeric_ids=numeric,
    )


def _without_repeated_words(points: NamedPoints, side: Side, other: NamedPoints) -> NamedPoints:
    """A DXF's points without the repeated texts that the other layer lacks, such as codes and heights."""
    if not (isinstance(side.layer, Snapshot) and side.layer.drawing):
        return points
    keys, wanted = ([id_key(name, numeric=True) for name in each.ids] for each in (points, other))
    stray = {key for key, count in Counter(keys).items() if count > 1}.difference(wanted)
    return points.subset([row for row, key in enumerate(keys) if key not in stray])


def _never(feature: QgsFeature) -> bool:
    return False


def _names(points: NamedPoints) -> list[str]:
    """Each point's name before it was paired by position, if it has one, or else its id."""
    return [id_text(name) or own for name, own in zip(points.values["name"], points.ids)]


def _name_reader(side: Side, name: str) -> Reader:
    """A reader of the field `name`, if the layer is an output of “Pair points by position”."""
    is_paired = side.id_field == ID_FIELD and has_both_names(side.layer.fields())
    return attribute(side.layer, name if is_paired else "")


def _outside_domain(points: NamedPoints) -> Array:
    """A mask of the points whose coordinates give no latitude in their CRS."""
    if not points.is_placed or not points.crs.datum or points.crs.is_geocentric:
        return np.zeros(len(points.ids), dtype=bool)
    return np.isnan(points.crs.to_geodetic(*points.coordinates.T)[1])


def _drop_excluded_outside_domain(
    first: NamedPoints, second: NamedPoints, listener: Listener
) -> tuple[NamedPoints, NamedPoints]:
    """Drop the excluded points that lie outside their CRS's domain, since they must not stop the fit."""
    excluded = np.array(first.values["exclude"], dtype=bool)
    if not excluded.any():
        return first, second
    outside = excluded & (_outside_domain(first) | _outside_domain(second))
    if not outside.any() or outside.all():
        return first, second
    listener.inform(
        tr(
            "These excluded points lie outside the domain of their CRS, and get no residual: {ids}.",
            ids=first.list_ids(outside),
        )
    )
    kept = np.flatnonzero(~outside).tolist()
    return first.subset(kept), second.subset(kept)


def _require_inside_domain(first: NamedPoints, second: NamedPoints) -> None:
    for points in (first, second):
        outside = _outside_domain(points)
        if outside.any():
            sides = [LayerCoordinates(side.layer, side.crs, side.coordinates) for side in (first, second)]
            cause = misreading(*sides) if second.is_placed else ""
            message = outside_area_message(points.crs, points.list_ids(outside))
            raise CanevasError(f"{message} {cause}".strip())


def _coordinates(points: NamedPoints, height_field: str, excluded: Array, listener: Listener) -> Array:
    """The coordinates, shaped (points, 3), with the height field as Z. Warns of points far from the CRS."""
    coordinates = points.coordinates.copy()
    crs = points.crs
    if height_field:
        coordinates[:, 2] = as_numbers(points.values["height"], height_field, points.ids)
    if not points.is_placed:
        return coordinates
    if crs.is_geocentric and np.isnan(coordinates).any():
        raise missing_z_error(points.layer)
    if crs.datum and not crs.is_geocentric:
        far = crs.is_far_outside_area(*coordinates.T) & ~excluded
        if far.any():
            listener.warn(outside_area_message(crs, points.list_ids(far)))
    return coordinates
