# Only the system's own Python can import qgis, and it may not be the first on PATH.
PYTHON ?= /usr/bin/python3
ENGINE := .build/engine
HIGHS := .build/highs
QT6 := .build/qt6
QGIS := .build/qgis
WHEELS := .build/wheels
QGIS_344 ?= $(CURDIR)/.build/qgis-3.44
PYTHON_39 := .build/python-3.9
IN_344 = micromamba run --prefix $(QGIS_344)

# Python, mypy and import-linter name a package after its folder, so they get links under the right name.
LINKED := .build/linked
SHIPPED := __init__.py plugin.py domain engine growth inventory register report solver ui
SOURCE := $(SHIPPED) benchmarks sample

.PHONY: test lint format test-engine test-ui test-packaging test-desktop test-qgis-3.40 \
	test-qgis-3.44 test-windows test-python-3.9 bench demo screenshots trust translations zip env \
	system micromamba linked clean

# Tests run in one process for each core, and in four at the most.
JOBS ?= auto
SPREAD := --numprocesses $(JOBS) --maxprocesses 4
ENGINE_TESTS := tests $(addprefix --ignore tests/,ui packaging desktop)

test: lint test-engine test-ui test-packaging test-desktop

lint: $(ENGINE)/ready linked
	$(ENGINE)/bin/ruff check .
	$(ENGINE)/bin/ruff format --check .
	$(ENGINE)/bin/flake8 --select QGS4 plugin.py ui
	$(ENGINE)/bin/bandit --quiet --recursive $(SHIPPED)
	cd $(LINKED) && ../engine/bin/mypy --config-file ../../pyproject.toml --cache-dir ../mypy \
		harvest_planner
	cd scripts && ../$(ENGINE)/bin/mypy --config-file ../pyproject.toml \
		--cache-dir ../.build/mypy-scripts --explicit-package-bases .
	cd $(LINKED) && ../engine/bin/lint-imports --config ../../pyproject.toml --no-cache

format: $(ENGINE)/ready
	$(ENGINE)/bin/ruff check --fix-only .
	$(ENGINE)/bin/ruff format .

test-engine: $(ENGINE)/ready
	$(ENGINE)/bin/pytest $(SPREAD) $(ENGINE_TESTS)

test-ui: env $(QT6)/ready $(WHEELS)/ready
	QT_QPA_PLATFORM=offscreen $(QGIS)/bin/pytest $(SPREAD) --dist worksteal tests/ui

test-packaging: $(ENGINE)/ready $(WHEELS)/ready
	$(ENGINE)/bin/pytest $(SPREAD) --dist loadfile tests/packaging

test-desktop: $(ENGINE)/ready
	$(ENGINE)/bin/pytest $(SPREAD) --dist loadfile tests/desktop

test-qgis-3.40:
	scripts/in_debian_13.sh test

test-qgis-3.44: $(ENGINE)/ready $(QT6)/ready $(WHEELS)/ready $(QGIS_344)/ready
	$(IN_344) pip download --quiet --only-binary :all: --dest $(WHEELS) -r engine/requirements.txt
	QT_QPA_PLATFORM=offscreen $(IN_344) pytest $(SPREAD) --dist worksteal tests/ui
	$(IN_344) $(ENGINE)/bin/pytest $(SPREAD) --dist loadfile tests/desktop

test-windows: | micromamba
	scripts/in_wine.sh -m pytest $(SPREAD) $(ENGINE_TESTS)

test-python-3.9: $(PYTHON_39)/ready
	$(PYTHON_39)/bin/python -m pytest $(SPREAD) $(ENGINE_TESTS)

bench: $(ENGINE)/ready $(HIGHS)/ready linked
	cd $(LINKED) && PYTHONPATH=$(CURDIR)/scripts:$(CURDIR)/tests/helpers \
		../engine/bin/python -m harvest_planner.benchmarks $(PARTS)

demo: $(ENGINE)/ready
	$(ENGINE)/bin/python scripts/demo.py

screenshots: $(ENGINE)/ready
	$(ENGINE)/bin/python scripts/screenshots.py

trust: $(ENGINE)/ready linked
	PYTHONPATH=$(LINKED) QT_QPA_PLATFORM=offscreen $(PYTHON) scripts/trust_figures.py $(PLOTS)

translations:
	$(PYTHON) scripts/translations.py

zip:
	$(PYTHON) scripts/build_zip.py

env: $(ENGINE)/ready $(QGIS)/ready

system:
	@scripts/install_system_packages.sh

micromamba:
	@command -v micromamba >/dev/null || \
		{ echo "This needs micromamba on the PATH, to fetch programs from conda-forge." >&2; exit 1; }

linked:
	@rm -rf $(LINKED) && mkdir -p $(LINKED)/harvest_planner
	@ln -s $(addprefix ../../../,$(SOURCE)) $(LINKED)/harvest_planner

clean:
	rm -rf .build build dist *.egg-info

$(ENGINE)/ready: engine/requirements.txt scripts/requirements-engine-dev.txt | system
	$(PYTHON) -m venv $(ENGINE)
	$(ENGINE)/bin/pip install --quiet $(addprefix -r ,$^)
	@touch $@

$(QGIS)/ready: scripts/requirements-qgis-dev.txt | system
	$(PYTHON) -m venv --system-site-packages $(QGIS)
	$(QGIS)/bin/pip install --quiet -r $<
	@touch $@

$(QGIS_344)/ready: scripts/requirements-qgis-dev.txt | system micromamba
	micromamba create --quiet --yes --prefix $(@D) --channel conda-forge qgis=3.44.7 python=3.12 pip
	$(IN_344) pip install --quiet -r $<
	@touch $@

$(PYTHON_39)/ready: engine/requirements.txt scripts/requirements-engine-dev.txt | micromamba
	micromamba create --quiet --yes --prefix $(@D) --channel conda-forge python=3.9 pip
	grep -E '^(pytest|hypothesis|highspy)' scripts/requirements-engine-dev.txt > $(@D)/requirements.txt
	$(@D)/bin/python -m pip install --quiet -r $< -r $(@D)/requirements.txt
	@touch $@

$(HIGHS)/ready: benchmarks/requirements.txt
$(QT6)/ready: scripts/requirements-qt6.txt
$(HIGHS)/ready $(QT6)/ready: | system
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet -r $^
	@touch $@

$(WHEELS)/ready: engine/requirements.txt | $(ENGINE)/ready
	$(ENGINE)/bin/pip download --quiet --only-binary :all: --dest $(WHEELS) -r $<
	@touch $@
