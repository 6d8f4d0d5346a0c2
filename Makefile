# Only the system's own Python can import qgis, and it may not be the first on PATH.
PYTHON ?= /usr/bin/python3
ENGINE := .build/engine
QGIS := .build/qgis

.PHONY: env system

env: $(ENGINE)/ready $(QGIS)/ready

system:
	@scripts/install_system_packages.sh

$(ENGINE)/ready: engine/requirements.txt scripts/requirements-engine-dev.txt | system
	$(PYTHON) -m venv $(ENGINE)
	$(ENGINE)/bin/pip install --quiet $(addprefix -r ,$^)
	@touch $@

$(QGIS)/ready: scripts/requirements-qgis-dev.txt | system
	$(PYTHON) -m venv --system-site-packages $(QGIS)
	$(QGIS)/bin/pip install --quiet -r $<
	@touch $@
