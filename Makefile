# The Python that QGIS belongs to, which is often not the first on PATH.
QGIS_PYTHON ?= /usr/bin/python3
PYTHON ?= python3
SUITE ?= trixie
export QT_QPA_PLATFORM = offscreen

MYPY = ../../.venv-core/bin/mypy --config-file ../../pyproject.toml canevas scripts

.PHONY: test lint demo zip bench translations screenshots test-debian system environments

test: lint
	.venv-core/bin/pytest -q tests/core
	.venv/bin/pytest -q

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
	$(QGIS_PYTHON) scripts/desktop.py build/screenshots --pictures docs/images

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
