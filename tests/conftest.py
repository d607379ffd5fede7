"""Makes the checkout importable as `canevas`, whatever its folder is called."""

import importlib.util
import os
import sys
from pathlib import Path

from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parent.parent

if "canevas" not in sys.modules:
    spec = importlib.util.spec_from_file_location(
        "canevas", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
    )
    sys.modules["canevas"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["canevas"])

# Debian's pyproj looks for its data beside the Python that runs it, which here is a venv's.
if importlib.util.find_spec("qgis") and Path("/usr/share/proj/proj.db").exists():
    os.environ.setdefault("PROJ_DATA", "/usr/share/proj")
# conda-forge turns it on, and results would then depend on the grids that PROJ can download.
os.environ["PROJ_NETWORK"] = "OFF"
collect_ignore = [] if importlib.util.find_spec("qgis") else ["ui"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
