"""EGM96 for PROJ, in a build of QGIS that comes without grids.

It is installed on import, since PROJ remembers for the session that a grid was missing.
"""

import shutil
import struct
from pathlib import Path

import numpy as np
import pyproj.datadir
import pytest
from qgis.core import QgsApplication

PUBLISHED = Path("/usr/share/proj/egm96_15.gtx")  # of Debian's proj-data
needs_published_egm96 = pytest.mark.skipif(not PUBLISHED.is_file(), reason="proj-data is not installed")


def write_gtx(path, heights, west=10.0, south=36.0, spacing=0.5):
    """Writes a GTX geoid, by rows from the south. The file is replaced, as an algorithm's output is."""
    heights = np.asarray(heights, dtype=">f4")
    draft = path.with_name("draft")
    draft.write_bytes(struct.pack(">4d2i", south, west, spacing, spacing, *heights.shape) + heights.tobytes())
    return draft.replace(path)


def _install():
    """Puts EGM96 in pytest-qgis's temporary profile, or else a simulated geoid, 42 m high in Tunis."""
    path = Path(QgsApplication.qgisSettingsDirPath(), "proj", PUBLISHED.name)
    if "pytest-qgis" not in str(path):
        raise RuntimeError(f"{path} is not in a temporary profile")
    path.parent.mkdir(exist_ok=True)
    if PUBLISHED.is_file():
        shutil.copy(PUBLISHED, path)
    else:
        longitude, latitude = np.radians(np.meshgrid(np.arange(-180, 180), np.arange(-90, 91)))
        write_gtx(path, 20 + 23 * np.sin(2 * latitude) * np.cos(longitude), -180, -90, 1)
    pyproj.datadir.append_data_dir(path.parent)
    return path


EGM96 = _install()
