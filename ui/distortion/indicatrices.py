"""Tissot's indicatrices as polygons, with the distortion at their centres."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.angles import AngleUnit
from ...core.arrays import Array
from ...core.distortion.indicatrix import Indicatrix, round_exaggeration
from ...core.distortion.measures import Measure
from ...core.errors import CanevasError
from ...core.formulas.projection import FormulaProjection
from ...core.messages import tr
from ...core.projections.projection import Projection
from ..bindings.wkb import polygon
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import BATCH_SIZE, Sink
from ..listener import Listener
from .centres import Centres, off_map_error
from .mapped_projection import MappedProjection

_SMALLEST_ON_PAPER = 0.001  # metres; ellipses of a smaller radius on paper get no labels
_MOST_LABELS = 20  # on a default lattice with more ellipses, only one column and one row are labelled


class Indicatrices:
    """The output layer of Tissot's indicatrices.

    Each is the image of a circle of `radius` metres. By default the radius suits the spacing of the lattice.
    The `exaggeration` multiplies the distortion of the shapes, and never the fields; 0 chooses a round one.
    For a projection from formulas, the layer also has the first fundamental form E, F, G.
    """

    def __init__(
        self,
        mapped: MappedProjection,
        centres: Centres,
        radius: float | None,
        unit: AngleUnit,
        exaggeration: float,
    ) -> None:
        self.mapped = mapped
        self._frame = mapped.frame
        self.centres = centres
        self.unit = unit
        self.radius = radius or centres.lattice.radius(self._frame.projection)
        self._factors = self._frame.projection.factors(centres.longitude, centres.latitude)
        a, b = self.principal_scales = np.array([self._factors.largest_scale, self._factors.smallest_scale])
        with np.errstate(invalid="ignore"):
            self.is_drawn = (b > 1e-4 * mapped.nominal_scale) & (a < 1e4 * mapped.nominal_scale)
        self.exaggeration = exaggeration or round_exaggeration(self.principal_scales[:, self.is_drawn])
        shortening = 1 - b[self.is_drawn].min(initial=1)
        if self.exaggeration > 1 and self.exaggeration * shortening >= 1:
            raise CanevasError(
                tr(
                    "That exaggeration would shrink some ellipses to nothing. Give `EXAGGERATION` less than "
                    "{limit:.4g}, or 0 to have it chosen.",
                    limit=1 / shortening,
                )
            )
        columns = _columns(unit)
        if isinstance(self._frame.projection, FormulaProjection):
            columns += _form_columns()
        schema = Schema(columns, centres.source, own_key=True)
        self.layout = LayerDefinition(schema, QgsWkbTypes.Type.Polygon, mapped.crs.qgis_crs)

    @property
    def smallest_scale(self) -> float:
        """The scale denominator beyond which the lattice is too dense for labels; 0 for given points."""
        if self.centres.source is not None:
            return 0
        return self.centres.lattice.radius(self._frame.projection) / _SMALLEST_ON_PAPER

    @property
    def has_circles(self) -> bool:
        """Whether circles of true scale can be drawn. At a scale far from 1 they would not fit the map."""
        return 0.1 < self.mapped.nominal_scale < 10

    def labelled_lines(self, measure: Measure) -> dict[str, float]:
        """The "longitude" and the "latitude", in the user's unit, of the only ellipses that need labels.

        A middle meridian is enough if the `measure` depends on the latitude alone. A crowded default lattice
        adds one parallel to it. The result is empty if every ellipse is to be labelled.
        """
        if self.centres.source is not None or not self.is_drawn.any():
            return {}
        longitude, latitude = self.centres.longitude[self.is_drawn], self.centres.latitude[self.is_drawn]
        with np.errstate(all="ignore"):
            values = measure.of(self._factors, self.unit)[self.is_drawn]
        parallels, first, parallel = np.unique(latitude, return_index=True, return_inverse=True)
        meridians, counts = np.unique(longitude, return_counts=True)
        longest = meridians[counts == counts.max()]
        lines = {"longitude": longest[len(longest) // 2]}
        noise = 1e-5 if measure is Measure.ANGULAR else 0.05
        if counts.max() < len(parallels) or not np.allclose(values, values[first][parallel], 1e-6, noise):
            if not self.centres.lattice.thinned or len(values) <= _MOST_LABELS:
                return {}
            lines["latitude"] = parallels[2 * len(parallels) // 3]
        return {name: float(self.unit.from_degrees(degrees)) for name, degrees in lines.items()}

    def write(self, sink: Sink, listener: Listener) -> None:
        """Write the ellipses to the `sink`, and report the points that have none."""
        listener.inform(
            tr(
                "Each ellipse is the image of a circle of radius {radius}.",
                radius=self.mapped.length_text(self.radius),
            )
        )
        if self.exaggeration != 1:
            listener.inform(
                tr(
                    "The distortion of the ellipses is exaggerated {times:.10g} times: a scale factor m is "
                    "drawn as 1 + {times:.10g} × (m − 1). The fields and the labels keep the true values.",
                    times=self.exaggeration,
                )
            )
        count = len(self.centres.longitude)
        drawn = 0
        for first in range(0, count, BATCH_SIZE):
            listener.progress(first / count)
            drawn += self._write_block(sink, slice(first, first + BATCH_SIZE))
        if not drawn:
            raise off_map_error(self.mapped)
        if drawn < count:
            report = listener.inform if self.centres.source is None else listener.warn
            report(
                tr(
                    "Points outside the domain of the projection, or where it is singular, have no ellipse: "
                    "{count}.",
                    count=count - drawn,
                )
            )

    def _write_block(self, sink: Sink, block: slice) -> int:
        """Write one block, and return its number of ellipses. A given point without one is kept."""
        centres = self.centres
        points = centres.longitude[block], centres.latitude[block]
        rings = Indicatrix.at(self._frame.projection, *points, self.radius, self.exaggeration).ellipses()
        shapes = [
            polygon(*ring) if is_drawn else None
            for is_drawn, *ring in zip(self.is_drawn[block], *self._frame.axes.from_plane(*rings))
        ]
        values = _values(self._frame.projection, self.unit, *points)
        drawn = [row for row, shape in enumerate(shapes) if shape is not None]
        if centres.source is None:
            sink.add_rows([shapes[row] for row in drawn], [column[drawn] for column in values])
        else:
            sink.add_rows(shapes, [*zip(*centres.attributes[block]), *values])
        return len(drawn)


def position_columns(unit: AngleUnit) -> list[Column]:
    """The columns `longitude` and `latitude` of an ellipse's centre."""
    symbol = f" ({unit.symbol.strip()})"
    return [Column("longitude", tr("Longitude") + symbol), Column("latitude", tr("Latitude") + symbol)]


def _columns(unit: AngleUnit) -> list[Column]:
    symbol = f" ({unit.symbol.strip()})"
    return [
        *position_columns(unit),
        Column("h", Measure.MERIDIAN.title),
        Column("k", Measure.PARALLEL.title),
        Column("a", Measure.LARGEST.title),
        Column("b", Measure.SMALLEST.title),
        Column("areal", tr("Areal scale factor")),
        Column("omega", Measure.ANGULAR.title + symbol),
        Column("converg", Measure.CONVERGENCE.title + symbol),
        Column("orient", tr("Bearing of the major axis") + symbol),
        Column("beltrami", tr("Beltrami coefficient")),
        Column("dilatation", tr("Dilatation")),
        Column("alter_ppm", Measure.LINEAR.title + " (ppm)"),
    ]


def _form_columns() -> list[Column]:
    return [Column(name, tr("First fundamental form, {name}", name=name)) for name in "EFG"]


def _values(projection: Projection, unit: AngleUnit, longitude: Array, latitude: Array) -> list[Array]:
    """The values of the columns at each point."""
    factors = projection.factors(longitude, latitude)
    with np.errstate(all="ignore"):
        scales = factors.meridian_scale, factors.parallel_scale, factors.largest_scale, factors.smallest_scale
        angles = unit.from_degrees([factors.angular_distortion, factors.convergence, factors.orientation])
        values = [*scales, factors.areal_scale, *angles, factors.beltrami, factors.dilatation]
        values.append(1e6 * factors.alteration())
    if isinstance(projection, FormulaProjection):
        values += projection.fundamental_form(longitude, latitude)
    return [*np.round(unit.from_degrees([longitude, latitude]), 11), *values]
