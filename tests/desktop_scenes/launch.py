"""Follows the tutorial in the real QGIS desktop, from the ZIP in a new profile, and takes pictures.

It leaves the pictures and findings.json in FOLDER. It needs xvfb-run.
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))
from package import package
from qgis_programs import program, search_path

SCENES = Path(__file__).resolve().parent
PICTURES = ("menu", "workbench", "in-use", "site")
PLAN_PICTURES = ("plan-fit", "deliver")
DARK = "Night Mapping"
# At Xvfb's own 100 dpi, QGIS 3.44 scales its windows, and their pixels are no longer the mouse's.
SCREEN = "-screen 0 1366x768x24 -dpi 96"


def walk_through(
    folder: Path, language: str, script: str = "tutorial.py", theme: str = "default"
) -> dict[str, Any]:
    """Returns the findings of a `script` of this folder, which QGIS runs as it starts."""
    shutil.rmtree(folder / "profiles", ignore_errors=True)
    for old in folder.glob("batch-*"):
        old.unlink()
    settings = folder / "profiles" / "default" / "QGIS"
    settings.mkdir(parents=True)
    (settings / "QGIS3.ini").write_text(
        f"[locale]\noverrideFlag=true\nuserLocale={language}\n[qgis]\ncheckVersion=false\n"
        f"[UI]\nUITheme={theme}\n"
        "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n[PythonPlugins]\nprocessing=true\n"
        "[app]\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\n"
        "[app/plugin_repositories]\nQGIS%20Official%20Plugin%20Repository\\enabled=false\n"
    )
    environment = {
        key: value
        for key, value in os.environ.items()
        if not key.startswith(("QT_QPA", "QGIS_", "VIRTUAL_ENV"))
    }
    environment.update(
        PATH=search_path(),
        PYTHONPATH=str(SCENES.parent),
        CANEVAS_ZIP=str(package(folder)),
        CANEVAS_FOLDER=str(folder),
    )
    qgis = [
        program("qgis"),
        "--nologo",
        "--noversioncheck",
        "--profiles-path",
        str(folder),
        "--code",
        str(SCENES / script),
    ]
    findings = folder / "findings.json"
    findings.unlink(missing_ok=True)
    done = subprocess.run(
        ["xvfb-run", "-a", "-s", SCREEN, "timeout", "480", *qgis],
        env=environment,
        capture_output=True,
        text=True,
    )
    return (
        dict(json.loads(findings.read_text())) if findings.exists() else {"error": done.stdout + done.stderr}
    )


def deliver_old_plan(folder: Path, language: str) -> dict[str, Any]:
    """Returns the findings of the tutorial's first job, done on copies of its two files in FOLDER/job."""
    shutil.rmtree(folder / "job", ignore_errors=True)
    (folder / "job").mkdir(parents=True)
    for path in (SCENES.parents[1] / "resources" / "samples").glob("old_plan*"):
        shutil.copyfile(path, folder / "job" / path.name)
    return walk_through(folder, language, "client_folder.py")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--pictures", type=Path, help="where to copy the manual's pictures")
    parser.add_argument("--dark", action="store_true", help="in QGIS's dark theme")
    parser.add_argument("--refits", action="store_true", help="time the workbench's refits instead")
    arguments = parser.parse_args()
    if arguments.refits:
        print(json.dumps(walk_through(arguments.folder.resolve(), "en", "refit.py"), indent=2))
        return
    for language in ("en", "fr"):
        folder = arguments.folder.resolve() / language
        findings = walk_through(folder, language, theme=DARK if arguments.dark else "default")
        if "error" in findings:
            sys.exit(findings["error"])
        for name in PICTURES if arguments.pictures else ():
            shutil.copyfile(folder / f"{name}.png", arguments.pictures / f"{name}-{language}.png")
        print(json.dumps(findings, indent=2, ensure_ascii=False))
        if error := deliver_old_plan(folder, language).get("error"):
            sys.exit(error)
        for name in PLAN_PICTURES if arguments.pictures else ():
            shutil.copyfile(folder / f"{name}.png", arguments.pictures / f"{name}-{language}.png")
    if arguments.pictures:
        folder = arguments.folder.resolve() / "tissot"
        if error := walk_through(folder, "en", "distortion_map.py").get("error"):
            sys.exit(error)
        shutil.copyfile(folder / "tissot.png", arguments.pictures / "tissot-en.png")


if __name__ == "__main__":
    main()
