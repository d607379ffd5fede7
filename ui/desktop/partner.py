"""The point layer, and the id fields, that a layer is most likely to be paired with."""

from __future__ import annotations

from itertools import islice, product

from qgis.core import QgsProject, QgsVectorLayer, QgsWkbTypes

from ...core.lists import names
from ..layers.points import id_key, id_text

_SAMPLE = 2000  # features


def likely_pairing(layer: QgsVectorLayer) -> dict[str, object]:
    """The two fields that share the most ids. Row numbers match by chance, so they come last."""
    own, system = _id_fields(layer), layer.crs()
    best, parameters = (
        (False, 0.0, False),
        {"SOURCE": layer, **({"SOURCE_ID": next(iter(own))} if own else {})},
    )
    for other in QgsProject.instance().mapLayers().values():
        if other is not layer and _may_be_partner(other):
            for (mine, ids), (theirs, other_ids) in product(own.items(), _id_fields(other).items()):
                common = len(ids & other_ids)
                score = (
                    common > 0 and not (_is_row_number(mine) or _is_row_number(theirs)),
                    common,
                    other.crs() != system,
                )
                if common and score > best:
                    best, parameters = (
                        score,
                        {"SOURCE": layer, "SOURCE_ID": mine, "TARGET": other, "TARGET_ID": theirs},
                    )
    return parameters


def _may_be_partner(layer: QgsVectorLayer) -> bool:
    """Residuals carry the same ids, and are no survey."""
    points = (
        isinstance(layer, QgsVectorLayer) and layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry
    )
    return bool(points and layer.isValid() and layer.fields().lookupField("v_east") < 0)


def _is_row_number(field: str) -> bool:
    return field.casefold() in ("fid", "ogc_fid", "objectid", "gid")


def _id_fields(layer: QgsVectorLayer) -> dict[str, set[str]]:
    """The fields whose values hardly repeat, with the likeliest names first."""
    fields, rows = (
        layer.fields().names(),
        [feature.attributes() for feature in islice(layer.getFeatures(), _SAMPLE)],
    )
    likely, found = names.find(fields, names.IDENTIFIER), {}
    for index in sorted(range(len(fields)), key=lambda i: (i not in likely, _is_row_number(fields[i])))[:12]:
        ids = {id_key(id_text(row[index]), numeric=True) for row in rows} - {""}
        if len(ids) > 0.8 * len(rows):
            found[fields[index]] = ids
    return found
