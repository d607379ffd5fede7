"""Writes type stubs of QGIS and Qt for mypy, which runs in an environment without them.

Usage: type_stubs.py FOLDER PACKAGES, with the Python that QGIS belongs to. PACKAGES is the folder where pip
has put requirements-qt6.txt. The code must satisfy both sets of stubs:

- FOLDER/qt5 has those that Debian ships with QGIS 3.22, the oldest QGIS that the plugin supports. With
  another QGIS installed it stays empty, and the first check leaves QGIS's objects out.
- FOLDER/qt6 has those of QGIS 3.44 on PyQt6, which stand in for QGIS 4's.
"""

from __future__ import annotations

import re
import shutil
import sys
from collections import defaultdict
from pathlib import Path

import PyQt5
import qgis
from qgis.core import Qgis

QT_MODULES = ("QtCore", "QtGui", "QtWidgets", "QtXml", "QtPrintSupport", "sip")
EXCEPTIONS = ("QgsException", "QgsCsException", "QgsProcessingException", "QgsProviderConnectionException")
# What the stubs leave out: a class, and the lines to put first in it.
Members = dict[str, list[str]]
MEMBERS: Members = {
    "Qgis": ["QGIS_VERSION_INT: int"],
    "QgsFeatureIterator": ["def __iter__(self) -> typing.Iterator[QgsFeature]: ..."],
    "QgsFields": ["def __iter__(self) -> typing.Iterator[QgsField]: ..."],
}
# What else QGIS adds as it is imported, to keep old names working on Qt 6.
QT6_MEMBERS: Members = {
    "LayerType": ["VectorLayer: Qgis.LayerType", "RasterLayer: Qgis.LayerType"],
    "QgsPalLayerSettings": ["quadOffset: Qgis.LabelQuadrantPosition"],
    "QVariant": [f"{name}: QMetaType.Type" for name in ("Double", "Int", "String")],
    "Qt": ["ItemFlags: typing.TypeAlias = Qt.ItemFlag"],
}


def complete_stub(path: Path, members: Members) -> str:
    """The text of a stub file, with `members` added to its classes and its own errors ignored."""

    def with_members(heading: re.Match[str]) -> str:
        indent, name = heading.groups()
        return heading[0] + "".join(f"{indent}    {line}\n" for line in members.get(name, ()))

    text = re.sub(r"(?m)^( *)class (\w+)\(.*:\n", with_members, path.read_text(encoding="utf-8"))
    return "# mypy: ignore-errors\n" + text


def stubs_of(qgis_folder: Path, qt_folder: Path, members: Members) -> dict[str, str]:
    """The text of each stub, by its path without the suffix."""
    qt = qt_folder.name
    stubs = {"qgis/__init__": "", "qgis/PyQt/__init__": "", f"{qt}/__init__": ""}
    for name in ("core", "gui"):
        stubs[f"qgis/_{name}"] = complete_stub(qgis_folder / f"_{name}.pyi", members).replace("PyQt5", qt)
        stubs[f"qgis/{name}"] = f"from qgis._{name} import *\n"
    stubs["qgis/core"] += "".join(f"class {name}(Exception): ...\n" for name in EXCEPTIONS)
    stubs["qgis/utils"] = "import typing\ndef __getattr__(name: str) -> typing.Any: ...\n"
    for name in QT_MODULES:
        stubs[f"{qt}/{name}"] = complete_stub(qt_folder / f"{name}.pyi", members)
        stubs[f"qgis/PyQt/{name}"] = f"from {qt}.{name} import *\n"
    return stubs


def qt5_stubs() -> dict[str, str]:
    """The stubs of Debian's QGIS 3.22 and PyQt5, or none if another QGIS is installed."""
    qgis_folder = Path(qgis.__path__[0])
    if Qgis.QGIS_VERSION_INT // 100 != 322 or not (qgis_folder / "_core.pyi").exists():
        print("These are not the stubs of Debian's QGIS 3.22, so names are not checked against that version.")
        return {}
    return stubs_of(qgis_folder, Path(PyQt5.__path__[0]), MEMBERS)


def old_enum_members(qgis_folder: Path) -> Members:
    """The names that members had before their enum moved to `Qgis`. QGIS adds them as it is imported."""
    members = defaultdict(list)
    for module in ("core", "gui"):
        source = (qgis_folder / module / "__init__.py").read_text(encoding="utf-8")
        for old_name, enum in re.findall(r"(?m)^\w+\.\w+\.(\w+) = Qgis\.(\w+)\.\w+$", source):
            members[enum].append(f"{old_name}: Qgis.{enum}")
    return members


def qt6_stubs(packages: Path) -> dict[str, str]:
    """The stubs of QGIS 3.44, retargeted to PyQt6, from the folder of pip's `packages`."""
    qgis_folder = packages / "qgis-stubs"
    stubs = stubs_of(
        qgis_folder, packages / "PyQt6", {**old_enum_members(qgis_folder), **MEMBERS, **QT6_MEMBERS}
    )
    for name in ("qgis/_core", "qgis/_gui"):
        # The old name of an enum that has moved is declared as a variable, which no annotation can use.
        stubs[name] = re.sub(
            r"(?m)^(    \w+): typing\.Type\[(Qgis\.\w+)\]$", r"\1: typing.TypeAlias = \2", stubs[name]
        )
    stubs["qgis/core"] += "QgsMapLayerType = Qgis.LayerType\n"
    stubs["qgis/PyQt/QtWidgets"] += "from PyQt6.QtGui import QAction as QAction\n"
    return stubs


def write_stubs(folder: Path, stubs: dict[str, str]) -> None:
    """Replace the contents of `folder` by these stubs."""
    shutil.rmtree(folder, ignore_errors=True)
    for name, text in stubs.items():
        path = folder / f"{name}.pyi"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    target, packages = map(Path, sys.argv[1:])
    write_stubs(target / "qt5", qt5_stubs())
    write_stubs(target / "qt6", qt6_stubs(packages))
