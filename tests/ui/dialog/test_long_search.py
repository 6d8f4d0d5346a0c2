"""While a search goes on, the map has its best plan, and the project has nothing of it."""

from pathlib import Path

import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QLabel

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.plans.plan import Plan, Status
from harvest_planner.domain.text import number
from harvest_planner.ui.map.plan_files import layer_file, read_plan


@pytest.fixture
def canvas(qgis_iface):
    return qgis_iface.mapCanvas()


@pytest.fixture
def interim(dialog, part, sample, wait_until):
    """A proof is asked for that takes far too long, and the first interim plan has come."""
    dialog.state.choose_preset("SMIE2")
    dialog.state.change_settings(gap=0, years=20, time_limit=600)
    heard = []
    dialog.planner.drafted.connect(heard.append)
    part("solve").click()
    first, *_ = wait_until(lambda: heard)
    return first


def banners(canvas):
    return [each for each in canvas.findChildren(QLabel, "interim_banner") if not each.isHidden()]


def drawn_files(canvas):
    return [layer_file(each) for each in canvas.layers()]


def test_it_is_mapped_as_not_final_and_stop_keeps_it(
    dialog, part, project, canvas, interim, wait_until
):
    so_far, path = Plan.from_json(interim.plan), Path(interim.path)
    assert so_far.status is Status.FEASIBLE
    assert drawn_files(canvas)[:2] == [path, path]
    mapped = sum(cut["volume_m3"] for cut in canvas.layers()[0].getFeatures())
    assert mapped == pytest.approx(so_far.total_m3)
    (banner,) = banners(canvas)
    assert "Not final" in banner.text()
    assert number(so_far.total_m3) in banner.text()
    assert "can gain at most" in part("status").text()
    assert "min left" in part("status").text()
    assert list(project.mapLayers().values()) == [dialog.state.layer]
    assert dialog.state.plan is None
    with pytest.raises(InputError):
        read_plan(path)

    part("stop").click()
    kept = wait_until(lambda: dialog.state.plan)
    assert kept.objective >= so_far.objective
    assert not banners(canvas)
    assert path not in drawn_files(canvas)
    assert not path.parent.exists()


def test_it_stays_on_top_when_the_layers_change_and_goes_with_the_search(
    dialog, project, canvas, interim
):
    roads = project.addMapLayer(QgsVectorLayer("LineString", "roads", "memory"))
    canvas.setLayers([roads, dialog.state.layer])
    assert drawn_files(canvas)[:2] == [Path(interim.path)] * 2
    assert canvas.layers()[2:] == [roads, dialog.state.layer]
    dialog.planner.abandon()
    assert canvas.layers() == [roads, dialog.state.layer]
    assert not banners(canvas)


def test_closing_the_project_takes_it_away(project, canvas, interim):
    def as_qgis_does():
        project.setDirty(True)

    canvas.layersChanged.connect(as_qgis_does)
    project.clear()
    canvas.layersChanged.disconnect(as_qgis_does)
    assert not project.isDirty()
    assert not canvas.layers()
    assert not banners(canvas)
    assert not Path(interim.path).exists()
