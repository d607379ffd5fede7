"""The report's section on the parameters of a site calibration."""

from __future__ import annotations

from ....core.angles import AngleUnit, format_dms
from ....core.fitting.fit import Fit
from ....core.fitting.site.model import SiteModel
from ....core.messages import tr
from ....core.transformations.site import SiteCalibration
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
    page.paragraph(_describe_plan(site, "scale" in fitted))
    page.paragraph(_describe_heights(site))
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


def _describe_plan(site: SiteCalibration, scale_is_fitted: bool) -> str:
    rotation = tr(
        "The rotation is measured anticlockwise, from true north at the centre to the site's y axis."
    )
    if scale_is_fitted:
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


def _write_projection(page: Page, site: SiteCalibration) -> None:
    """Write the parameters of the projection, as a GNSS field controller asks for them."""
    projection, symbol = site.projection, _unit_symbol(site.unit)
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
