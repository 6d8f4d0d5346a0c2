"""The QGIS side's modules stay importable under the names that a release gave them."""

from importlib import import_module

import pytest
from releases import released_modules

from harvest_planner.domain.moved_names import MODULES


@pytest.mark.parametrize("name", released_modules(of_qgis=True))
def test_a_released_module_is_the_very_one_that_took_its_place(name):
    module = import_module(f"harvest_planner.{name}")
    assert module.__name__ == f"harvest_planner.{MODULES.get(name, name)}"


def test_the_runner_answers_to_its_old_name():
    from harvest_planner.ui.planner import Planner
    from harvest_planner.ui.planning.runner import PlanRunner

    assert Planner is PlanRunner
