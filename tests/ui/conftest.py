"""Fixtures for the tests that run inside QGIS's Python."""

import os
import time

import pytest
from qgis.PyQt.QtCore import QEventLoop, QTimer

from harvest_planner.ui.engine.client import EngineClient
from harvest_planner.ui.engine.installation import READY_PYTHON_VARIABLE


def _wait_until(predicate, timeout=90):
    deadline = time.monotonic() + timeout
    while not (value := predicate()):
        assert time.monotonic() < deadline, f"still waiting after {timeout} s"
        loop = QEventLoop()
        QTimer.singleShot(10, loop.quit)
        loop.exec()
    return value


@pytest.fixture(scope="session")
def wait_until(qgis_app):
    """`wait_until(predicate, timeout)` runs Qt's events until the predicate gives a true value."""
    return _wait_until


@pytest.fixture(scope="session")
def engine_python(repository):
    """A Python that has the engine's packages: the one that `make env` prepares."""
    return os.environ.get(READY_PYTHON_VARIABLE) or str(repository / ".build/engine/bin/python")


@pytest.fixture(scope="session")
def _warm_client(qgis_app):
    client = EngineClient()
    yield client
    client.shutdown()


@pytest.fixture
def engine_client(_warm_client, engine_python, monkeypatch):
    """A client of the real worker, which stays warm from one test to the next."""
    monkeypatch.setenv(READY_PYTHON_VARIABLE, engine_python)
    return _warm_client
