"""The source or the target as it is listed: with the heights that were fitted, and with remarks."""

from __future__ import annotations

from qgis.core import QgsWkbTypes

from ....core.messages import tr
from ....core.progress import Progress
from ....core.transformations.file import EXCLUDED, REJECTED
from ...crs.crs import Crs
from ...fitting.result import FitResult
from ...layers.batches import batches
from ...layers.fields import Column, LayerDefinition, Schema, field_index
from ...layers.points import as_numbers, id_key, id_text
from ...layers.sink import LayerContent
from ...layers.snapshot import Snapshot


def pair_remarks(result: FitResult) -> dict[int, str]:
    """What a client should know of the doubtful pairs, by their rows."""
    pairs, fit, remarks = result.pairs, result.fit, {}
    lacks_height = pairs.height_excluded | fit.rejected_heights
    for row, name in enumerate(pairs.ids):
        if fit.roles[row] in (EXCLUDED, REJECTED):
            remark = tr("Left out of the fit")
        elif fit.kept_outliers[row]:
            remark = tr("Fails the outlier test")
        elif lacks_height[row]:
            remark = tr("Height left out of the fit")
        else:
            continue
        reason = pairs.reasons.get(name)
        remarks[row] = f"{remark} ({reason})" if reason else remark
    return remarks


def remarks_on(result: FitResult, side: int) -> dict[str, str]:
    """The `pair_remarks` for the points of the source (0) or the target (1), by `id_key`."""
    pairs = result.pairs
    ids = (pairs.source_ids, pairs.target_ids)[side]
    return {id_key(ids[row], pairs.numeric_ids): remark for row, remark in pair_remarks(result).items()}


def listed_points(
    points: Snapshot, id_field: str, result: FitResult, side: int, progress: Progress
) -> LayerContent:
    """The points of one `side`, with a last field for `remarks_on`. Its height field, if any, replaces Z."""
    features = [feature for batch, _ in batches(points, progress) for feature in batch]
    columns = list(zip(*(feature.attributes() for feature in features)))
    shapes, kind = [feature.geometry() for feature in features], points.wkbType()
    ids = [id_text(feature[id_field]) if id_field else f"#{feature.id()}" for feature in features]
    if field := result.pairs.height_fields[side]:
        # The field is in metres, but a site's is in the unit of its Z.
        scale = 1.0 if result.kind.gives_crs and side == 0 else Crs.of(points.sourceCrs()).z_scale
        heights = as_numbers(columns[field_index(points, field)], field, ids) / scale
        kind = QgsWkbTypes.addZ(kind)
        for shape, height in zip(shapes, heights.tolist()):
            if not shape.isNull():
                shape.get().dropZValue()
                shape.get().addZValue(height)
    remarks = remarks_on(result, side)
    columns.append(tuple(remarks.get(id_key(name, result.pairs.numeric_ids), "") for name in ids))
    schema = Schema([Column(tr("Remark"), kind=str)], points)
    return LayerContent(LayerDefinition(schema, kind, points.sourceCrs()), shapes, columns)
