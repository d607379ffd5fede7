# The Python that QGIS belongs to, which is often not the first on PATH.
QGIS_PYTHON ?= /usr/bin/python3
PYTHON ?= python3
SUITE ?= trixie
WORKERS ?= 2
export QT_QPA_PLATFORM = offscreen

PYTEST = pytest -q -n $(WORKERS) --dist worksteal
CONDA = micromamba run -p "$(CURDIR)/.venv-conda"
MYPY = ../../.venv-core/bin/mypy --config-file ../../pyproject.toml canevas scripts

.PHONY: test quick test-conda lint demo zip bench translations screenshots test-debian system environments

# The workers already fill the cores, so threads of BLAS would only compete with them.
test quick test-conda: export OPENBLAS_NUM_THREADS = 1

# core's slow simulations run once, on numpy 2. Its other tests also run on the numpy of each QGIS.
test: lint
	.venv-core/bin/$(PYTEST) tests/core
	.venv/bin/$(PYTEST) tests/core -m "not slow"
	.venv/bin/$(PYTEST) tests/ui

quick: lint
	.venv/bin/$(PYTEST) -m "not slow"

# The system gives Xvfb, PostGIS and the EGM96 grid.
test-conda: .venv-conda/ready | system
	$(CONDA) $(PYTEST) tests/core -m "not slow"
	$(CONDA) $(PYTEST) tests/ui

# mypy wants the package under its own name, whatever the checkout's folder is called.
# Qt 6's stubs call nearly every returned object optional, so None is left to the first check.
lint: environments
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	mkdir -p build/typed/canevas
	ln -sf $(foreach part,__init__.py plugin.py core ui,../../../$(part)) build/typed/canevas/
	ln -sfn ../../scripts build/typed/scripts
	$(QGIS_PYTHON) scripts/type_stubs.py build/typed .venv-core/qt6
	cd build/typed && MYPYPATH=scripts:qt5 $(MYPY) --cache-dir cache/qt5
	cd build/typed && MYPYPATH=scripts:qt6 $(MYPY) --cache-dir cache/qt6 \
	  --no-strict-optional --disable-error-code redundant-cast

demo: system
	$(QGIS_PYTHON) scripts/demo.py build/demo

zip:
	$(PYTHON) scripts/package.py dist

bench: environments
	.venv/bin/python tests/benchmarks/run.py $(CASES)

translations: system
	$(QGIS_PYTHON) scripts/translations.py

screenshots: system
	$(QGIS_PYTHON) tests/desktop_scenes/launch.py build/screenshots --pictures docs/images

test-debian:
	sh scripts/test-in-debian.sh $(SUITE)

system:
	@sh scripts/install-system.sh $(QGIS_PYTHON)

environments: .venv/ready .venv-core/ready

# QGIS and GDAL are built against the system's numpy, so pip must keep it.
.venv/ready: requirements-dev.txt | system
	$(QGIS_PYTHON) -m venv --system-site-packages .venv
	.venv/bin/pip install -q -r $< "numpy==$$($(QGIS_PYTHON) -c 'import numpy; print(numpy.__version__)')"
	touch $@

.venv-core/ready: requirements-core.txt requirements-qt6.txt | system
	$(QGIS_PYTHON) -m venv .venv-core
	.venv-core/bin/pip install -q -r $<
	.venv-core/bin/pip install -q -r requirements-qt6.txt --no-deps --upgrade --target .venv-core/qt6
	touch $@

.venv-conda/ready: requirements-dev.txt
	@command -v micromamba >/dev/null || { echo "Install micromamba: https://mamba.readthedocs.io" >&2; exit 1; }
	rm -rf .venv-conda
	micromamba create -q -y -p "$(CURDIR)/.venv-conda" --override-channels -c conda-forge qgis=3.44 pip pyproj scipy
	$(CONDA) python -m pip install -q -r $<
	touch $@
