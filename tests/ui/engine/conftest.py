import os

import pytest

from harvest_planner.ui.engine.client import EngineClient
from harvest_planner.ui.engine.installation import READY_PYTHON_VARIABLE


@pytest.fixture
def wheels(repository):
    folder = repository / ".build" / "wheels"
    if not (folder / "ready").exists():
        pytest.skip("`make test-ui` downloads the engine's wheels")
    return folder


@pytest.fixture
def bare_client(qgis_app, tmp_path, monkeypatch):
    """A client with no engine, whose pip knows of no place to find packages."""
    for name in [READY_PYTHON_VARIABLE, *(name for name in os.environ if name.startswith("PIP_"))]:
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    client = EngineClient(folder=tmp_path / "perfil do João" / "engine")
    yield client
    client.shutdown()
