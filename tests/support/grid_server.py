"""Algorithms run with other grids than those installed: with none, or with a local server of simulated ones.

PROJ reads those settings once, so the runs take place in another process, whose program is this file.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


class _RangeRequestHandler(BaseHTTPRequestHandler):
    """Serves parts of the files of a folder, as PROJ asks for them."""

    def __init__(self, folder, *arguments):
        self._folder = folder
        super().__init__(*arguments)

    def do_GET(self):
        path = self._folder / Path(self.path).name
        if not path.is_file():
            return self.send_error(404)
        content = path.read_bytes()
        first, last = map(int, re.findall(r"\d+", self.headers["Range"]))
        part = content[first : last + 1]
        self.send_response(206)
        self.send_header("Content-Range", f"bytes {first}-{first + len(part) - 1}/{len(content)}")
        self.send_header("Content-Length", str(len(part)))
        self.end_headers()
        self.wfile.write(part)

    def log_message(self, *_):
        pass


def reprojected_online(folder, cases):
    """For each named case of a source, a target and points: what `reproject` gives, or its refusal.

    The server has the files of `folder`.
    """
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_RangeRequestHandler, folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        settings = {
            "PROJ_NETWORK_ENDPOINT": f"http://127.0.0.1:{server.server_port}",
            "no_proxy": "127.0.0.1",
        }
        try:
            return _reprojected(folder, cases, settings, network="ON")
        finally:
            server.shutdown()


def reprojected_without_grids(folder, cases):
    """The same as `reprojected_online`, offline and with a PROJ whose only data is its registry."""
    from osgeo import osr

    registries = (Path(each) / "proj.db" for each in osr.GetPROJSearchPaths())
    shutil.copy(next(filter(Path.is_file, registries)), folder)
    return _reprojected(folder, cases, {"PROJ_DATA": str(folder), "PROJ_LIB": str(folder)}, network="OFF")


def _reprojected(folder, cases, settings, network):
    own_folders = {
        "PROJ_USER_WRITABLE_DIRECTORY": str(folder / "cache"),
        "QGIS_CUSTOM_CONFIG_PATH": str(folder / "profile"),
    }
    command = [sys.executable, "-m", __name__, json.dumps(cases), str(folder / "results.json"), network]
    subprocess.run(
        command, cwd=Path(__file__).parent.parent, env=os.environ | own_folders | settings, check=True
    )
    return json.loads((folder / "results.json").read_text(encoding="utf-8"))


def _main(cases, path, network):
    import conftest  # noqa: F401

    assert network == "OFF" or os.environ["PROJ_NETWORK_ENDPOINT"].startswith("http://127.0.0.1:")
    os.environ["PROJ_NETWORK"] = network  # after conftest, which turns it off
    from qgis.core import QgsApplication, QgsProcessingException

    import canevas

    application = QgsApplication([], False)
    application.initQgis()
    sys.path.append(f"{application.pkgDataPath()}/python/plugins")
    from .qgis import coordinates, point_layer, run

    plugin = canevas.classFactory(None)
    plugin.initProcessing()
    results = {}
    for name, (source, target, points) in json.loads(cases).items():
        try:
            result = run("reproject", INPUT=point_layer(source, points), TARGET_CRS=target)
        except QgsProcessingException as refusal:
            results[name] = {"refusal": str(refusal)}
        else:
            found = coordinates(result["OUTPUT"]).tolist()
            results[name] = {"points": found, "operation": result["OPERATION"], "warnings": result.warnings}
    Path(path).write_text(json.dumps(results), encoding="utf-8")
    os._exit(0)


if __name__ == "__main__":
    _main(*sys.argv[1:])
