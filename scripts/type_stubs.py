"""Lays out the type stubs that Debian ships with QGIS 3.22 and PyQt, for mypy in an environment without them.

Usage: type_stubs.py FOLDER, with the Python that QGIS belongs to. The code is written with the names of the
oldest QGIS that it supports. Newer stubs omit those, so with another QGIS its objects go unchecked.
"""

from __future__ import annotations

import re
import shutil
import sys
from pathlib import Path

import PyQt5
import qgis
from qgis.core import Qgis

QT_MODULES = ("QtCore", "QtGui", "QtWidgets", "QtXml", "QtPrintSupport", "sip")
# What the stubs leave out: a class, and the lines to put first in it.
MEMBERS = {
    "Qgis": ["QGIS_VERSION_INT: int"],
    "QgsFeatureIterator": ["def __iter__(self) -> typing.Iterator[QgsFeature]: ..."],
    "QgsFields": ["def __iter__(self) -> typing.Iterator[QgsField]: ..."],
}
EXCEPTIONS = ("QgsException", "QgsCsException", "QgsProcessingException", "QgsProviderConnectionException")


def mended(path: Path) -> str:
    text = path.read_text(encoding="utf-8")
    for name, lines in MEMBERS.items():
        additions = "".join(f"    {line}\n" for line in lines)
        text = re.sub(rf"^class {name}\(.*\n", rf"\g<0>{additions}", text, count=1, flags=re.MULTILINE)
    return "# mypy: ignore-errors\n" + text


def lay_out(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    qgis_folder, qt_folder = (Path(package.__path__[0]) for package in (qgis, PyQt5))
    if Qgis.QGIS_VERSION_INT // 100 != 322 or not (qgis_folder / "_core.pyi").exists():
        print("These are not the stubs of Debian's QGIS 3.22, so QGIS's objects go unchecked.")
        return
    stubs = {"qgis/__init__": "", "qgis/PyQt/__init__": "", "PyQt5/__init__": ""}
    for name in ("core", "gui"):
        stubs[f"qgis/_{name}"] = mended(qgis_folder / f"_{name}.pyi")
        stubs[f"qgis/{name}"] = f"from qgis._{name} import *\n"
    stubs["qgis/core"] += "".join(f"class {name}(Exception): ...\n" for name in EXCEPTIONS)
    stubs["qgis/utils"] = "import typing\ndef __getattr__(name: str) -> typing.Any: ...\n"
    for name in QT_MODULES:
        stubs[f"PyQt5/{name}"] = mended(qt_folder / f"{name}.pyi")
        stubs[f"qgis/PyQt/{name}"] = f"from PyQt5.{name} import *\n"
    for name, text in stubs.items():
        path = folder / f"{name}.pyi"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    lay_out(Path(sys.argv[1]))
