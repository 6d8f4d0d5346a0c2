"""The user closes something while a virtual field that uses another layer is being read."""

import tempfile

import pytest
from qgis.core import QgsApplication
from slow_fields import add_lookup, owners_table, slow_function


@pytest.fixture
def calls(project, part, sample, tmp_path, monkeypatch, wait_until):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    project.addMapLayer(owners_table())
    with slow_function() as made:
        add_lookup(sample)
        wait_until(part("forest_size").text)  # the Forest tab has read the layer for itself
        yield made
        project.clear()


@pytest.mark.parametrize("closed", ["project", "plugin", "tool", "solve"])
def test_the_read_ends_there_and_leaves_no_file(
    closed, dialog, project, part, sample, calls, tmp_path, wait_until
):
    if closed == "tool":
        part("open_split").click()
    part("split_start" if closed == "tool" else "solve").click()
    calls.clear()
    wait_until(lambda: calls)
    assert list(tmp_path.glob("harvest_planner_*"))
    assert len(calls) < sample.featureCount()
    {
        "project": project.clear,
        "plugin": dialog.shutdown,
        "tool": lambda: part("split_close").click(),
        "solve": dialog.planner.stop,
    }[closed]()
    read = len(calls)
    wait_until(lambda: not (dialog.planner.is_busy or QgsApplication.taskManager().count()))
    assert calls == [True] * read
    assert not list(tmp_path.glob("harvest_planner_*"))
    assert not dialog.state.plans
