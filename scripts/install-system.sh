#!/bin/sh
# Installs QGIS and the test tools through apt on Debian. Elsewhere it checks that QGIS is there.
set -eu
python=${1:-/usr/bin/python3}
packages="qgis python3-qgis python3-gdal python3-pyproj python3-scipy python3-venv proj-data
  xvfb xauth libxtst6 fonts-dejavu-core poppler-utils
  qttools5-dev-tools git ca-certificates postgresql postgresql-postgis"

if grep -qs '^ID=debian' /etc/os-release; then
  missing=
  for package in $packages; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
  done
  if [ -n "$missing" ]; then
    [ "$(id -u)" = 0 ] && sudo= || sudo=sudo
    echo "Installing:$missing"
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
  fi
fi

if ! "$python" -c 'import qgis.core' 2>/dev/null; then
  echo "$python cannot import QGIS. Install QGIS 3.22 or later (https://qgis.org/download)," >&2
  echo "then name its Python: make QGIS_PYTHON=/path/to/python3 ..." >&2
  exit 1
fi
