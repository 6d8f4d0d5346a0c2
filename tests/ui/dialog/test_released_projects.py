"""What users stored with a release opens whole."""

import shutil

import pytest


@pytest.fixture
def pena(project, repository, tmp_path):
    """The sample with one lock, its SMIE10 plan and print layouts, as 0.1.0 saved them."""
    folder = shutil.copytree(repository / "tests/data/released/0.1.0", tmp_path / "old")
    assert project.read(str(folder / "Pena.qgs"))
    return folder


def test_a_project_of_0_1_0_opens_up_to_date(dialog, project, pena, out_of_date):
    state = dialog.state
    assert (state.store_error, state.scenario.name, out_of_date()) == (None, "SMIE10", False)
    assert round(state.plan.total_m3) == 324_431
    assert all(layer.isValid() for layer in project.mapLayers().values())
    assert project.layoutManager().printLayouts()


def test_it_is_solved_again_from_the_same_units_and_printed(dialog, part, pena, solve, wait_until):
    old = dialog.state.plan
    new = solve()
    assert (new.units_digest, new.total_m3) == (old.units_digest, pytest.approx(old.total_m3))
    part("export_plan").click()
    wait_until(lambda: part("print_panel").export is None)
    assert len(list((pena / "Pena_prints").glob("*.pdf"))) == 2
