"""A transformation file applied to a DXF drawing: its CRSs, its heights, its unit and the messages."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...core.arrays import Array, Arrays
from ...core.drawings.entities import DIMENSIONS
from ...core.drawings.file import Drawing, check_size
from ...core.drawings.transform import Outcome, transform_drawing
from ...core.drawings.units import UNITS, is_same_unit, unit_code
from ...core.errors import CanevasError
from ...core.messages import length, tr
from ..bindings.files import read_input_file
from ..crs.areas import outside_area_message
from ..crs.crs import Crs
from ..crs.drawing_unit import drawing_unit
from ..listener import Listener
from .hull import ControlPointHull, entities_outside
from .layer import VertexMover, vertex_mover
from .loaded_transformation import LoadedTransformation

_TOLERANCE = 0.001  # metres by which a shape may depart from the transformation without a warning


def transformed_drawing(
    path: Path, loaded: LoadedTransformation, source: Crs, target: Crs, listener: Listener
) -> bytes:
    """The content of a DXF file after a transformation.

    `source` and `target` are the CRSs of the drawing and of the result. Where one is no CRS, that of the
    transformation is taken.
    """
    start = loaded.input_crs(source, listener) if source.wkt else loaded.source
    end = loaded.output_crs(target, listener)
    _check_suitability(loaded, start, end)
    drawing = Drawing(read_input_file(path, check_size), listener.part(0.1).progress)
    mover, hull = _DrawingMover(loaded, start, end, listener), ControlPointHull(loaded, start)
    unit = drawing_unit(end) or 1.0
    outcome = transform_drawing(
        drawing, mover, _TOLERANCE / unit, hull.excludes, listener.part(0.85).progress
    )
    listener.inform(
        tr(
            "Transformed from {source} to {target}: {what}. A DXF file does not store its CRS.",
            source=start.name,
            target=end.name,
            what=outcome.moved.describe(drawing),
        )
    )
    _warn_of_unmoved(drawing, outcome, listener)
    _report_shapes(drawing, outcome, unit, listener)
    if outcome.suspects:
        what = outcome.suspects.describe(drawing)
        listener.warn(
            outside_area_message(start, what) if loaded.control_points is None else entities_outside(what)
        )
    mover.report(outcome, listener)
    with drawing.reading_header():
        _set_unit(drawing, outcome, start, end, listener)
    return drawing.dumps()


def _check_suitability(loaded: LoadedTransformation, start: Crs, end: Crs) -> None:
    if loaded.changes_heights_only:
        raise CanevasError(
            tr(
                "This transformation changes only heights, and cannot be applied to a drawing. Load the "
                "drawing as a layer, and use “Apply a transformation”."
            )
        )
    for crs, option in ((start, "`source_crs`"), (end, "`target_crs`")):
        if crs.is_geographic or loaded.is_cartesian(crs):
            raise CanevasError(
                tr(
                    "A drawing needs plane coordinates, and {crs} has none. Set {option} to a projected CRS "
                    "on the same datum.",
                    crs=crs.name,
                    option=option,
                )
            )


class _DrawingMover:
    """Transforms the points of a drawing, where a Z of 0 means no height and stays 0.

    Under a fit without heights, Z plays no part in plan, so that points which coincide in plan still do.
    """

    def __init__(self, loaded: LoadedTransformation, start: Crs, end: Crs, listener: Listener) -> None:
        self._arguments = loaded, start, end
        self._listener = listener
        self._in_plan = vertex_mover(loaded, start, end, None, False, listener)
        self._with_heights: VertexMover | None = None
        self._z_is_changed = False

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        with np.errstate(invalid="ignore", over="ignore"):
            u, v, _ = self._in_plan.move(x, y, np.full_like(x, self._in_plan.level))
            result = np.array([u, v, np.zeros_like(z)])
            if (raised := z != 0).any():
                mover = self._with_heights or vertex_mover(*self._arguments, None, True, self._listener)
                self._with_heights = mover
                axes = slice(0 if mover.fit_had_heights else 2, 3)
                result[axes, raised] = np.array(mover.move(x[raised], y[raised], z[raised]))[axes]
                self._z_is_changed |= bool((np.abs(result[2] - z) > 1e-9).any())
        result[:, ~np.isfinite(result).all(axis=0)] = np.nan
        return result[0], result[1], result[2]

    def report(self, outcome: Outcome, listener: Listener) -> None:
        """Says what has become of the heights, if the drawing has any."""
        if self._with_heights is None:
            return
        self._with_heights.z_values.report(listener)
        if self._z_is_changed:
            listener.inform(tr("Z values are transformed, but a Z of 0 is taken as no height and stays 0."))
        elif outcome.similarity and outcome.similarity.rescales:
            listener.warn(
                tr(
                    "The drawing is scaled by {scale:.6g} in plan, but its Z values are unchanged. Check "
                    "their unit.",
                    scale=abs(outcome.similarity.k),
                )
            )


def _warn_of_unmoved(drawing: Drawing, outcome: Outcome, listener: Listener) -> None:
    if outcome.unsupported:
        listener.warn(
            tr(
                "Canevas cannot move these entities, so they are still at their old coordinates: {what}. "
                "Explode them in a CAD program, and transform the drawing again.",
                what=outcome.unsupported.describe(drawing),
            )
        )
    if outcome.outside_domain:
        listener.warn(
            tr(
                "These entities lie outside the domain of the CRS or of the grid, so they are still at their "
                "old coordinates: {what}. Move or delete them in a CAD program.",
                what=outcome.outside_domain.describe(drawing),
            )
        )
    if outcome.settings:
        listener.warn(
            tr(
                "These settings of the drawing still have their old coordinates: {what}. Set them again in a "
                "CAD program.",
                what=outcome.settings.describe(drawing),
            )
        )
    if outcome.has_annotative:
        listener.warn(
            tr(
                "The drawing has annotative objects. Their positions at each annotation scale are not "
                "transformed, so a CAD program may show them at their old place. Make them non-annotative in "
                "a CAD program, and transform the drawing again."
            )
        )
    if outcome.external:
        listener.warn(
            tr(
                "The content of these references is in other files: {what}. Each is moved as a whole, by its "
                "insertion point, which may be far from that content. Check them, or bind them to the "
                "drawing first.",
                what=outcome.external.describe(drawing),
            )
        )
    if outcome.on_paper:
        listener.inform(tr("Paper space is not moved."))


def _report_shapes(drawing: Drawing, outcome: Outcome, unit: float, listener: Listener) -> None:
    size = length(outcome.departure * unit)
    if outcome.departing:
        listener.warn(
            tr(
                "These entities keep their shape, and so depart from the transformation by up to {size}: "
                "{what}. If that matters, explode them, or divide them into shorter parts, in a CAD program.",
                size=size,
                what=outcome.departing.describe(drawing),
            )
        )
    elif outcome.departure:
        listener.inform(
            tr(
                "Arcs and blocks keep their shape, and depart from the transformation by {size} at most.",
                size=size,
            )
        )
    if outcome.similarity and any(kind in outcome.moved.kinds for kind in DIMENSIONS):
        say = listener.warn if outcome.similarity.rescales else listener.inform
        say(
            tr(
                "Dimensions keep their old text and style until a CAD program updates them. Lengths are "
                "multiplied by {scale:.6f}.",
                scale=abs(outcome.similarity.k),
            )
        )


def _set_unit(drawing: Drawing, outcome: Outcome, start: Crs, end: Crs, listener: Listener) -> None:
    """Sets $INSUNITS to the unit of the output, and warns if it was not that of the input."""
    tag = drawing.variable(b"$INSUNITS").first(70)
    if tag is None:
        return
    declared, before, after = UNITS.get(int(tag.number)), drawing_unit(start), drawing_unit(end)
    if declared and before and not is_same_unit(declared, before):
        listener.warn(
            tr(
                "The drawing declares a unit of {declared:g} m, but its coordinates were read in that of "
                "{crs}, {unit:g} m. If the drawing is right, scale it in a CAD program first.",
                declared=declared,
                crs=start.name,
                unit=before,
            )
        )
    if after is None:
        if outcome.similarity and outcome.similarity.rescales:
            tag.write(b"0")  # no unit
    elif not (declared and is_same_unit(declared, after)):
        tag.write(b"%d" % unit_code(after))
