"""The product as users get it: the ZIP, the demo, the right-click and the Python package."""

import ast
import re
import shutil
import subprocess
import sys
import zipfile
from configparser import ConfigParser

import pytest
from package import package

from canevas.ui.desktop.offers import offers
from support import ROOT
from support.networks import lambert_points
from support.qgis import layer, point_layer


@pytest.mark.slow
def test_the_zip_suits_the_plugin_repository(tmp_path):
    with zipfile.ZipFile(package(tmp_path)) as archive:
        names = archive.namelist()
        archive.extractall(tmp_path)
    assert all(
        name.startswith("canevas/") and not re.search(r"\.pyc|/tests/|/scripts/|/\.", name) for name in names
    )
    assert {"canevas/LICENSE", "canevas/resources/i18n/canevas_fr.qm"} <= set(names)
    metadata = ConfigParser()
    metadata.read(tmp_path / "canevas" / "metadata.txt", encoding="utf-8")
    general = dict(metadata["general"])
    assert f"canevas/{general['icon']}" in names
    assert f'version = "{general["version"]}"' in (ROOT / "pyproject.toml").read_text()
    for path in (tmp_path / "canevas").rglob("*.py"):
        ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 9))
    scan = subprocess.run(
        [sys.executable, "-m", "bandit", "-q", "-r", tmp_path / "canevas"], capture_output=True, text=True
    )
    assert scan.returncode == 0, scan.stdout


@pytest.mark.slow
def test_pip_installs_core_alone(tmp_path):
    source = shutil.copytree(
        ROOT, tmp_path / "any name", ignore=shutil.ignore_patterns(".*", "build", "dist", "__pycache__")
    )
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", tmp_path / "site", source],
        check=True,
    )
    code = (
        "import pkgutil, sys, canevas.core as core\nfor found in pkgutil.walk_packages(core.__path__, "
        "'canevas.core.'): __import__(found.name)\nprint(round(core.utm(32).forward(9, 0)[0]), {'qgis', "
        "'osgeo', 'scipy', 'pyproj', 'PyQt5'} & set(sys.modules))"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path / "site", text=True)
        == "500000 set()\n"
    )


@pytest.mark.slow
def test_the_demo(tmp_path):
    printed = subprocess.check_output([sys.executable, ROOT / "scripts" / "demo.py", tmp_path], text=True)
    assert all(
        text in printed
        for text in (
            "0.0502 +/- 0.0319",
            "A 4351694.7504 1056274.7302 4526994.5860",
            "outliers: T14",
            "EPSG:22332",
        )
    )
    assert all(
        (tmp_path / name).stat().st_size > 5000 for name in ("problem_7_1.html", "map.png", "demo.qgz")
    )


@pytest.mark.parametrize(
    ("kind", "crs", "expected"),
    [
        (
            "Point",
            "EPSG:4326",
            "estimatedatum pairpoints estimateheights addcoordinates exportpoints findcrs reproject "
            "applytransformation distortionmap tissot distortionraster",
        ),
        (
            "Point",
            "",
            "calibratesite estimatedatum estimateplane pairpoints adjustnetwork "
            "exportpoints findcrs applytransformation",
        ),
        (
            "LineString",
            "EPSG:22391",
            "pairpoints addareas reducelines designprojection findcrs reproject applytransformation "
            "distortionmap tissot distortionraster",
        ),
        (
            "Polygon",
            "EPSG:22391",
            "pairpoints addareas designprojection findcrs reproject applytransformation "
            "distortionmap tissot distortionraster",
        ),
        ("None", "", ""),
    ],
)
def test_a_right_click_offers_what_suits_the_layer(kind, crs, expected):
    found = offers(layer(kind, crs, []))
    assert [offer.algorithm for offer in found] == [f"canevas:{key}" for key in expected.split()]
    assert all(isinstance(offer.parameters(), dict) for offer in found)


def test_the_likely_partner_shares_ids_and_not_row_numbers(project):
    points, rows = lambert_points(4), {"fid": range(4)}
    own = point_layer("EPSG:22391", points, **rows, id=[0.5] * 4, borne="abcd")
    decoy, partner = point_layer("EPSG:4326", points, **rows), point_layer("EPSG:4326", points, nom="ABCX")
    project.addMapLayers([own, decoy, partner])
    assert offers(own)[0].parameters() == {
        "SOURCE": own,
        "SOURCE_ID": "borne",
        "TARGET": partner,
        "TARGET_ID": "nom",
    }
