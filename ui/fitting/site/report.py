"""The report's section on the parameters of a site calibration."""

from __future__ import annotations

from typing import cast

from ....core.angles import AngleUnit, format_dms
from ....core.fitting.fit import Fit
from ....core.fitting.site.definition import GridDefinition
from ....core.fitting.site.model import SiteModel
from ....core.messages import tr
from ....core.projections.oblique_mercator import ObliqueMercator
from ....core.transformations.site import BaseGrid, SiteCalibration
from ....core.units import FOOT
from ...reports.page import Number, Page, fixed
from ..report.statistics import write_parameter_table, write_statistics


def write_site_parameters(page: Page, fit: Fit, model: SiteModel, angles: AngleUnit) -> None:
    """Write the parameters in the site's units, the definition of its CRS, and the statistics."""
    site: SiteCalibration = fit.transformation
    fitted = model.fitted(fit.solution.weights)

    def reported(transformation: SiteCalibration) -> dict[str, float]:
        values = transformation.parameters
        values["x"] /= site.unit
        values["y"] /= site.unit
        values["rotation"] = float(angles.from_degrees(values["rotation"]))
        values["scale"] = (values["scale"] - 1) * 1e6
        return {name: values[name] for name in fitted}

    estimates = fit.propagate(reported)
    rows = _parameter_labels(_unit_symbol(site.unit), angles.symbol.strip())
    page.heading(tr("Parameters"))
    labels = {name: (f"{title} ({symbol})", decimals) for name, (title, symbol, decimals) in rows.items()}
    write_parameter_table(page, fit, estimates, labels)
    page.paragraph(_describe_plan(site))
    _write_fixed_values(page, model.definition, angles)
    page.paragraph(_describe_heights(site))
    if site.ground.base:
        _write_derivation(page, site, site.ground.base, angles)
    else:
        _write_projection(page, site)
    write_statistics(page, fit, estimates, [rows[name][0] for name in fitted])


def _unit_symbol(unit: float) -> str:
    return {1.0: "m", FOOT: "ft"}.get(unit, "ftUS")


def _parameter_labels(length: str, angle: str) -> dict[str, tuple[str, str, int]]:
    """Each parameter's title, unit and decimals."""
    return {
        "x": (tr("x of the centre"), length, 4),
        "y": (tr("y of the centre"), length, 4),
        "rotation": (tr("Rotation"), angle, 7),
        "scale": (tr("Scale relative to the ground"), "ppm", 2),
        "shift": (tr("Vertical offset"), "m", 4),
        "slope_east_ppm": (tr("Slope to the east"), "mm/km", 2),
        "slope_north_ppm": (tr("Slope to the north"), "mm/km", 2),
    }


def _describe_plan(site: SiteCalibration) -> str:
    rotation = tr(
        "The rotation is measured anticlockwise, from true north at the centre to the site's y axis."
    )
    if site.scale != 1:
        scale = tr(
            "One metre of the site grid is {scale:.8f} m on the ground. At exactly 1, grid distances agree "
            "with distances measured on the ground.",
            scale=site.scale,
        )
    else:
        scale = tr(
            "The scale is fixed to ground scale, so grid distances agree with distances measured on the "
            "ground."
        )
    return f"{rotation} {scale}"


def _write_fixed_values(page: Page, definition: GridDefinition, angles: AngleUnit) -> None:
    rows = []
    if definition.rotation is not None:
        title = f"{tr('Fixed rotation, anticlockwise')} ({angles.symbol.strip()})"
        rows.append([title, fixed(float(angles.from_degrees(definition.rotation)), 7)])
    if definition.scale is not None:
        rows.append([tr("Fixed scale"), fixed(definition.scale, 10)])
    if rows:
        heading = tr("Held against the base's grid") if definition.base else tr("Held, and not fitted")
        page.table([heading, tr("Value")], rows)


def _describe_heights(site: SiteCalibration) -> str:
    if site.heights is None:
        return tr("Z is kept unchanged.")
    if site.heights.geoid is None:
        return tr(
            "A target height is the site's z, plus the vertical offset and the effect of any slopes from "
            "the centre."
        )
    return tr(
        "A target height is the site's z, plus the geoid height from “{name}”, plus the vertical offset and "
        "the effect of any slopes from the centre.",
        name=site.heights.geoid.name,
    )


def _write_derivation(page: Page, site: SiteCalibration, base: BaseGrid, angles: AngleUnit) -> None:
    """Write the similarity between the site's grid and that of its base."""
    symbol, (rotation, scale) = _unit_symbol(site.unit), site.against_base
    easting, northing = map(float, base.projection.forward(site.ground.longitude, site.ground.latitude))
    page.heading(tr("The CRS “{name}”: derived from {base}", name=site.name, base=base.name), 3)
    page.table(
        [tr("Quantity"), tr("Value")],
        [
            [f"{tr('x of the centre')} ({symbol})", fixed(site.x / site.unit, 4)],
            [f"{tr('y of the centre')} ({symbol})", fixed(site.y / site.unit, 4)],
            [tr("Easting of the centre on the base (m)"), fixed(easting, 4)],
            [tr("Northing of the centre on the base (m)"), fixed(northing, 4)],
            [
                tr("Rotation from the base's grid north ({unit})", unit=angles.symbol.strip()),
                fixed(float(angles.from_degrees(rotation)), 7),
            ],
            [tr("Length of one site metre on the base's grid"), fixed(scale, 10)],
            [tr("Height of the ground above the ellipsoid (m)"), fixed(site.ground.height, 1)],
        ],
    )
    page.paragraph(tr("The base's projection is applied on the target's datum."))


def _write_projection(page: Page, site: SiteCalibration) -> None:
    """Write the parameters of the projection, as a GNSS field controller asks for them."""
    projection, symbol = cast(ObliqueMercator, site.projection), _unit_symbol(site.unit)
    page.heading(tr("The CRS “{name}”: Hotine oblique Mercator, variant B", name=site.name), 3)
    page.table(
        [tr("Quantity"), tr("Value")],
        [
            [tr("Latitude of the centre"), Number(format_dms(site.ground.latitude, "NS", 6))],
            [
                tr("Longitude of the centre, from Greenwich"),
                Number(format_dms(site.ground.longitude, "EW", 6)),
            ],
            [tr("Azimuth of the initial line (°)"), fixed(projection.azimuth, 8)],
            [tr("Angle from the rectified to the skew grid (°)"), fixed(projection.gamma, 8)],
            [tr("Scale factor on the initial line"), fixed(projection.scale, 10)],
            [tr("Easting at the centre ({unit})", unit=symbol), fixed(site.x / site.unit, 4)],
            [tr("Northing at the centre ({unit})", unit=symbol), fixed(site.y / site.unit, 4)],
            [tr("Height of the ground above the ellipsoid (m)"), fixed(site.ground.height, 1)],
        ],
    )
