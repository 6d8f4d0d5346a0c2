"""Makes the checkout importable as `harvest_planner`, whatever its folder is called."""

import importlib.util
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]

_spec = importlib.util.spec_from_file_location(
    "harvest_planner", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
)
sys.modules["harvest_planner"] = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(sys.modules["harvest_planner"])


@pytest.fixture(scope="session")
def repository():
    return ROOT


@pytest.fixture(scope="session")
def shared_data():
    """The optional folder of reference results and third-party inventories."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the optional test data is not at ../shared/data")
    return folder


@pytest.fixture(autouse=True)
def _english_afterwards():
    yield
    importlib.import_module("harvest_planner.domain.language").set_language("en")


@pytest.fixture(scope="session")
def misread():
    """Small invented files, of the kinds that are easily misread."""
    return ROOT / "tests" / "data" / "misread"
