"""Installs the ZIP in a scratch profile and does the main jobs through qgis_process. Usage: demo.py FOLDER"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parent))
from package import package
from qgis_programs import program, search_path


class CommandLine:
    """qgis_process, with a profile that holds nothing but the plugin."""

    def __init__(self, folder: Path) -> None:
        self.plugins = folder / "profile" / "plugins"
        with zipfile.ZipFile(package(folder / "profile")) as archive:
            archive.extractall(self.plugins)
        # Debian 12's wrapper passes an option that the program rejects.
        self._program = program("qgis_process.bin", "qgis_process")
        self._environment = {
            **os.environ,
            "PATH": search_path(),
            "QT_QPA_PLATFORM": "offscreen",
            "QGIS_PLUGINPATH": str(self.plugins),
            "QGIS_CUSTOM_CONFIG_PATH": str(folder / "profile"),
        }
        self.call("plugins", "enable", "canevas")

    def call(self, *arguments: str) -> str:
        """Run qgis_process, and return its standard output. Exits if it fails."""
        done = subprocess.run(
            [self._program, *arguments], env=self._environment, capture_output=True, text=True
        )
        if done.returncode:
            sys.exit(f"qgis_process {' '.join(arguments)} failed:\n{done.stdout}{done.stderr}")
        return done.stdout

    def run(self, algorithm: str, **parameters: object) -> dict[str, Any]:
        """Run a Canevas algorithm, print its warnings, and return its results."""
        settings = (f"{name}={value}" for name, value in parameters.items())
        output = self.call("--json", "run", f"canevas:{algorithm}", "--", *settings)
        answer = json.loads(output[output.index("{\n") :])
        for warning in answer.get("log", {}).get("warning", []):
            print(f"  Warning: {warning}")
        return dict(answer["results"])

    def points(self, sample: str, crs: str, folder: Path) -> str:
        """Import one of the plugin's sample lists into a GeoPackage in `folder`, and return its path."""
        source = self.plugins / "canevas" / "resources" / "samples" / sample
        return str(
            self.run("importpoints", INPUT=source, CRS=crs, OUTPUT=folder / f"{source.stem}.gpkg")["OUTPUT"]
        )

    def estimate(self, source: str, target: str, stem: Path, **options: object) -> dict[str, Any]:
        """Estimate a datum transformation between two layers. The output files are named after `stem`."""
        files = {"OUTPUT": f"{stem}.json", "REPORT": f"{stem}.html", "RESIDUALS": f"{stem}_residuals.gpkg"}
        return self.run(
            "estimatedatum", SOURCE=source, SOURCE_ID="id", TARGET=target, TARGET_ID="id", **files, **options
        )


def solve_problem(qgis: CommandLine, folder: Path) -> None:
    """Solve problem 7.1 of the course: estimate seven parameters, and transform the new points."""
    from osgeo import ogr

    print("Problem 7.1 of the course, in the coordinate frame convention")
    first, second, new = (
        qgis.points(f"problem_7_1_{name}.txt", "EPSG:4978", folder) for name in ("s1", "s2", "new")
    )
    fit = qgis.estimate(first, second, folder / "problem_7_1")
    for name, unit, digits in [
        *((f"T{a}", "m", 4) for a in "XYZ"),
        *((f"R{a}", '"', 5) for a in "XYZ"),
        ("SCALE_PPM", "ppm", 4),
    ]:
        print(f"  {name:9} {fit[name]:9.{digits}f} +/- {fit['SD_' + name]:.{digits}f} {unit}")
    print(f"  SIGMA0    {1000 * fit['SIGMA0']:9.3f} mm")
    moved = qgis.run(
        "applytransformation",
        INPUT=new,
        TRANSFORMATION=fit["OUTPUT"],
        OUTPUT=folder / "problem_7_1_answer.gpkg",
    )
    dataset = ogr.Open(moved["OUTPUT"])
    for feature in dataset.GetLayer():
        print(f"  {feature['id']}", *(f"{value:.4f}" for value in feature.GetGeometryRef().GetPoint()))


def fit_network(qgis: CommandLine, folder: Path) -> None:
    """Estimate a transformation on the simulated network, with outliers rejected."""
    print("A simulated Tunisian network: Lambert Nord without heights against GNSS, with one blunder")
    old = qgis.points("old_lambert_nord.csv", "EPSG:22391", folder)
    gnss = qgis.points("gnss_wgs84.csv", "EPSG:4326", folder)
    fit = qgis.estimate(old, gnss, folder / "network", OUTLIERS=1)
    print(f"  {fit['POINTS']} points fit to {fit['RMS']:.3f} m; {fit['RMS_LOO']:.3f} m when each is left out")


def map_tunisia(qgis: CommandLine, folder: Path, outline: str) -> None:
    """Reproject Tunisia's outline, and compute the distortion of Lambert Nord."""
    print("Tunisia's outline, from WGS 84 to Lambert Nord and on to UTM")
    lambert = qgis.run(
        "reproject", INPUT=outline, TARGET_CRS="EPSG:22391", OUTPUT=folder / "tunisia_lambert.gpkg"
    )
    utm = qgis.run("reproject", INPUT=lambert["OUTPUT"], ZONE=1, OUTPUT=folder / "tunisia_utm.gpkg")
    print(f"  {utm['CRS']}: {utm['OPERATION']}\nThe distortion of Lambert Nord")
    raster = qgis.run(
        "distortionraster",
        CRS="EPSG:22391",
        OUTPUT=folder / "distortion.tif",
        ISOLINES=folder / "isolines.gpkg",
    )
    qgis.run("tissot", CRS="EPSG:22391", OUTPUT=folder / "indicatrices.gpkg")
    print(f"  From {raster['MIN_PPM']:+.1f} to {raster['MAX_PPM']:+.1f} ppm")


def main(folder: Path) -> None:
    """Run the whole demo in `folder`. An earlier demo there is deleted first."""
    if (folder / "profile" / "plugins" / "canevas").exists():
        shutil.rmtree(folder)
    qgis = CommandLine(folder)
    sys.path.insert(0, str(qgis.plugins))
    import demo_map

    from canevas.ui.desktop.sample import tunisia_outline

    solve_problem(qgis, folder)
    fit_network(qgis, folder)
    with demo_map.application(folder / "profile"):
        map_tunisia(qgis, folder, tunisia_outline().source())
        demo_map.compose(folder)
    for name in ("problem_7_1.html", "network.html", "map.png", "demo.qgz"):
        print(f"Open {folder / name}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
