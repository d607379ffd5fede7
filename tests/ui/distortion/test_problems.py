"""The problems of docs/problems.md, run with the inputs that the page gives.

Each run must give the page's table, to its last digit. Its results are then checked against the closed forms
of the page's answers, and against the equations that the course asks to prove.
"""

import re
from types import SimpleNamespace

import numpy as np
import pytest
import qgis.core as q
from numpy import cos, cosh, exp, pi, sin, sinh, sqrt, tan
from numpy.testing import assert_allclose

from support import ROOT
from support.qgis import TEMPORARY, column, run

PAGE = (ROOT / "docs" / "problems.md").read_text(encoding="utf-8")
RUN = re.compile(r"^(- \*.*?)\n\n((?:\|[^\n]*\n)+)", re.DOTALL | re.MULTILINE)  # a list, then a table
FIELDS = ("h", "k", "converg", "alter_ppm", "E", "F", "G")


def parameters_of(entries):
    """The parameters that a list names by their labels in the dialog."""
    algorithm = q.QgsApplication.processingRegistry().algorithmById("canevas:formulaprojection")
    by_label = {parameter.description(): parameter for parameter in algorithm.parameterDefinitions()}
    return {
        by_label[label].name(): text.strip("`") if "`" in text else by_label[label].options().index(text)
        for label, text in re.findall(r"- \*(.*?)\*: (.*)", entries.replace("\n  ", " "))
    }


def numbers(cells):
    return np.array([float(cell.replace("−", "-")) for cell in cells])


def report_table(report, heading):
    """The rows of the report's first table after a heading."""
    body = re.search(rf">{heading}<.*?<tbody>(.*?)</tbody>", report, re.DOTALL)[1]
    return [re.findall(r"<td[^>]*>(.*?)</td>", row) for row in body.split("</tr>")[:-1]]


def follow(entries, table, path):
    """Do what the page tells a student to do, and compare the results with its table."""
    header, _, *rows = (line.strip("| ").split(" | ") for line in table.splitlines())
    path.write_text("".join(f"{row[0]};{row[1]}\n" for row in (header, *rows)), encoding="utf-8")
    points = run("importpoints", INPUT=path, CRS="EPSG:4326")
    assert not points.warnings
    result = run("formulaprojection", **parameters_of(entries), INPUT=points["OUTPUT"], REPORT=TEMPORARY)
    _, _, x, y, *_ = map(numbers, zip(*report_table(result.report, "First fundamental form")))
    values = {"X": x, "Y": y, **{name: column(result["OUTPUT"], name) for name in FIELDS}}
    longitudes, latitudes, *printed = zip(*rows)
    for name, cells in zip(header[2:], printed):
        last_digit = 10.0 ** -len(cells[0].partition(".")[2])
        assert_allclose(values[name.strip("`")], numbers(cells), rtol=0, atol=0.51 * last_digit, err_msg=name)
    unit = pi / 200 if "(gr)" in header[0] else pi / 180
    lam, phi = numbers(longitudes) * unit, numbers(latitudes) * unit
    return SimpleNamespace(lam=lam, phi=phi, result=result, **values)


@pytest.fixture
def runs(tmp_path):
    """A function that gives the results of all the runs of a problem."""

    def of(problem, warning=""):
        (text,) = (part for part in PAGE.split("\n## ") if part.startswith(f"Problem {problem}:"))
        results = [follow(*found, tmp_path / "points.txt") for found in RUN.findall(text)]
        for each in results:
            assert warning in each.result.warnings
            assert len(each.result.log.warnings) == bool(warning)
        return results

    return of


def close(actual, expected, tolerance=3e-8):
    """The default allows for the nine digits of the report's X and Y."""
    assert_allclose(actual, expected, rtol=tolerance, atol=tolerance)


def assert_conformal(r, scale):
    assert r.result["CONFORMAL"]
    close([r.h, r.k], [scale, scale], 1e-9)


def azimuth(lam, phi, to_lam, to_phi):
    """The azimuth on the sphere in degrees, from the target's components along east and north."""
    north = cos(phi) * sin(to_phi) - sin(phi) * cos(to_phi) * cos(to_lam - lam)
    return np.degrees(np.arctan2(cos(to_phi) * sin(to_lam - lam), north))


def test_every_problem_of_the_page_has_a_test():
    problems = re.findall(r"^## Problem (\d)\.(\d)", PAGE, re.MULTILINE)
    assert [number for chapter, number in problems if chapter == "4"] == list("1234567")
    assert {f"test_problem_{chapter}_{number}" for chapter, number in problems} <= set(globals())


def test_problem_4_1(runs):
    (r,) = runs("4.1")
    m = 2 / (1 + sin(r.phi))
    close(r.X * cos(r.lam) + r.Y * sin(r.lam), 0)
    close(r.X**2 + r.Y**2, 4 * tan(pi / 4 - r.phi / 2) ** 2)
    close([r.E, r.F, r.G], [m**2, 0 * m, (m * cos(r.phi)) ** 2])
    assert_conformal(r, m)
    directions = report_table(r.result.report, "Principal directions[^<]*")
    assert [row[4:6] for row in directions] == [["–", "–"]] * 3


def test_problem_4_2(runs):
    r, curve = runs("4.2")
    close([r.X, sinh(r.Y)], [r.lam, tan(r.phi)])
    close([r.E * cos(r.phi) ** 2, r.F + 1, r.G], 1)
    assert_conformal(r, 1 / cos(r.phi))

    close(curve.phi, np.arange(0, 11, 2) * pi / 200)
    close(sin(curve.lam), tan(curve.phi))
    close(sinh(curve.Y / 1000), sin(curve.X / 1000))
    assert_conformal(curve, 1000 / cos(curve.phi))
    assert f"{(curve.X - curve.Y)[-1] * 10:.0f} mm in Y" in PAGE


def test_problem_4_3(runs):
    r, transverse = runs("4.3")
    phi0, lam, phi, x, y = pi / 6, r.lam, r.phi, r.X, r.Y
    close([x[0], y[0]], 0)
    close(sin(phi) * cosh(y), cos(phi0) * cos(x) + sin(phi0) * sinh(y))
    close((exp(y) * cos(x))[1:3], tan(phi0))
    close((cos(x) + tan(phi0) * sinh(y))[3:5], 0)
    close((cos(x) - sinh(y) / tan(phi0))[5:], 0)

    close(r.converg, azimuth(lam, phi, pi / 2, phi0))
    denominator = sin(phi0) * cos(phi) - cos(phi0) * sin(phi) * sin(lam)
    close(1 / tan(np.radians(-r.converg[1:])), (denominator / (-cos(phi0) * cos(lam)))[1:])
    assert r.result["CONFORMAL"]
    close([r.h, r.k], [cosh(y)] * 2)
    close(r.h[3:5], 1 / sqrt(1 - (cos(phi0) * sin(lam[3:5])) ** 2))
    close(r.h[5:], 1 / sqrt(1 - (sin(phi0) * sin(phi[5:])) ** 2))
    close(r.h[-1], 1 / cos(phi0))

    # PROJ's transverse Mercator is an independent program.
    sphere, plane = (
        q.QgsCoordinateReferenceSystem.fromProj(f"+proj={name} +R=6371000") for name in ("longlat", "tmerc")
    )
    by_proj = q.QgsCoordinateTransform(sphere, plane, q.QgsCoordinateTransformContext())
    points = [by_proj.transform(*point) for point in np.degrees([transverse.lam, transverse.phi]).T.tolist()]
    close(np.transpose([transverse.Y, pi / 2 - transverse.X]), np.array([[*p] for p in points]) / 6371000)


def test_problem_4_4(runs):
    r, circles, capable = runs("4.4")
    close((r.X / sin(r.lam)) ** 2 - (r.Y / cos(r.lam)) ** 2, 1, 1e-7)
    close(((r.X * cos(r.phi))[1:3]) ** 2 + (r.Y[1:3] / tan(r.phi[1:3])) ** 2, 1)
    close([r.X, r.Y], [sin(r.lam) / cos(r.phi), cos(r.lam) * tan(r.phi)])
    assert_conformal(r, np.hypot(cos(r.lam), tan(r.phi)) / cos(r.phi))
    singular = report_table(r.result.report, "Singular points")
    assert [[*numbers(row[:2]), row[2]] for row in singular] == [
        [longitude, 0, "The Jacobian is zero"] for longitude in (-90, 90)
    ]

    theta, delta, lam, phi, x, y = pi / 6, pi / 3, circles.lam, circles.phi, circles.X, circles.Y
    close(tan(phi[:3]), tan(theta) * cos(lam[:3]))
    close((x**2 + y**2 + 2 * y / tan(2 * theta))[:3], 1)
    close((cos(phi) * sin(lam))[3:], cos(delta))
    close((x**2 + y**2 - (cos(delta) + 1 / cos(delta)) * x)[3:], -1)
    close(np.hypot(x - 1.25, y)[3:], 0.75)

    close(azimuth(capable.lam[1:], capable.phi[1:], 0, pi / 6), 40, 1e-7)
    close(capable.Y, tan(pi / 6) + capable.X / tan(np.radians(40)))


def test_problem_4_5(runs):
    (r,), (polar,) = runs("4.5", warning="mirror image"), runs("4.1")
    u, v, square = r.X, r.Y, r.X**2 + r.Y**2
    on_sphere = [cos(r.phi) * cos(r.lam), cos(r.phi) * sin(r.lam), sin(r.phi)]
    close(np.array([2 * u, 2 * v, square - 1]) / (square + 1), on_sphere)
    assert_conformal(r, 1 / (1 - sin(r.phi)))
    close(r.h, (1 + square) / 2)
    close([polar.lam, polar.phi, polar.X, polar.Y], [r.lam, -r.phi, 2 * v, -2 * u])


def test_problem_4_6(runs):
    r, mercator = runs("4.6")
    a, e2, phi0 = 6378249.2, 1 - (6356515 / 6378249.2) ** 2, np.radians(36)  # Clarke 1880 (IGN)
    w0, second_e2 = 1 - e2 * sin(phi0) ** 2, e2 / (1 - e2)

    def isometric(phi):
        return np.arctanh(sin(phi)) - sqrt(e2) * np.arctanh(sqrt(e2) * sin(phi))

    # The constants follow from the course's relation of question 4, which the page's formula does not use.
    psi0 = np.arctan(tan(phi0) * sqrt((1 - e2) / w0))
    c = sin(phi0) / sin(psi0)
    b, radius = np.arctanh(sin(psi0)) - c * isometric(phi0), a * cos(phi0) / (sqrt(w0) * c * cos(psi0))
    assert f"ψ₀ = {np.degrees(psi0):.6f}°, c = {c:.8f}, b = {b:.8f} and R = {radius:,.2f} m" in PAGE

    def equator_scale(phi):
        return c * radius * sqrt(1 - e2 * sin(phi) ** 2) / (a * cos(phi))

    psi = np.arctan(sinh(c * isometric(r.phi) + b))
    close(r.Y, radius * psi)
    close(r.alter_ppm, 1e6 * (equator_scale(r.phi) * cos(psi) - 1))
    assert "neither conformal nor equal-area" in r.result.report
    assert_conformal(mercator, equator_scale(mercator.phi))

    cubic = -2e6 * e2 * (1 - e2) * sin(phi0) * cos(phi0) / (3 * w0**2)
    close(cubic, -2e6 * second_e2 * sin(phi0) * cos(phi0) / (3 * (1 + second_e2 * cos(phi0) ** 2) ** 2))
    assert f"−{-cubic * np.radians(1) ** 3:.4f} ppm" in PAGE
    odd, even = (r.alter_ppm - r.alter_ppm[::-1]) / 2, (r.alter_ppm + r.alter_ppm[::-1]) / 2
    assert_allclose(odd, cubic * (r.phi - phi0) ** 3, rtol=2e-3, atol=1e-8)
    assert even[0] / even[1] == pytest.approx(2**4, rel=0.01)  # the remainder is of the fourth order


def test_problem_4_7(runs):
    printed, north_up = runs("4.7")
    for r, beta, omega in ((printed, 1j, 0.1), (north_up, 1, 0.1j)):
        z = r.lam + 1j * np.arcsinh(tan(r.phi))
        zeta = beta + 2 * omega * z
        close(r.X + 1j * r.Y, beta * z + omega * z**2)
        assert_conformal(r, abs(zeta) / cos(r.phi))
        close(r.converg, np.angle(zeta, deg=True))
    assert printed.X[1] < 0 and printed.Y[1] == 0  # north points left
    assert north_up.X[1] == 0 and north_up.Y[1] > 0


def test_problem_6_1(runs):
    (r,) = runs("6.1")
    assert_allclose([r.X[0], r.Y[0]], [157833.48, 4078512.97], rtol=0, atol=0.0101)  # as the course prints
    assert not r.result["CONFORMAL"]
