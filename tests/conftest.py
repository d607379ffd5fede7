"""Makes the checkout importable as `canevas`, whatever its folder is called."""

import importlib.util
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

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
