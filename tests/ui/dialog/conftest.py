"""The dialog on the real worker, and a forest small enough to work out by hand."""

import subprocess

import pytest
from hands import Hands
from postgis_server import running_server
from qgis.core import QgsFeature, QgsGeometry, QgsProject, QgsVectorFileWriter, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent
from qgis.PyQt.QtWidgets import QApplication, QWidget
from sources import FIGURES, FileSource, box

from harvest_planner.ui.dialog.main_dialog import MainDialog
from harvest_planner.ui.map.plan_layers import plan_group

# unit, owner, age, site index, stems, basal area, burnt
UNITS = (
    ("O'Neil", "<b>", 60, 18, 400, 30, 0),  # felled in the last year
    ("=1+1", "<b>", 25, 18, 2000, 45, 0),  # thinned
    ("a/b", "a/b", 14, 16, 900, 8, 0),  # left standing
)


@pytest.fixture
def dialog(qgis_iface, engine_client, tmp_path):
    project = QgsProject.instance()
    project.clear()
    project.setFileName(str(tmp_path / "forest.qgz"))
    made = MainDialog(qgis_iface, engine_client)
    made.show()
    yield made
    made.shutdown()
    made.deleteLater()
    QApplication.sendPostedEvents(made, QEvent.Type.DeferredDelete)
    project.clear()


@pytest.fixture
def part(dialog):
    return lambda name: dialog.findChild(QWidget, name)


@pytest.fixture
def sample(dialog, part):
    part("open_sample").click()
    return dialog.state.layer


@pytest.fixture
def solve(dialog, part, wait_until):
    """Presses Solve, and returns the plan or the error."""
    outcomes = []
    dialog.solved.connect(outcomes.append)
    dialog.planner.failed.connect(outcomes.append)

    def press(meanwhile=lambda: None):
        outcomes.clear()
        part("solve").click()
        meanwhile()
        (outcome,) = wait_until(lambda: outcomes)
        return outcome

    return press


@pytest.fixture
def project(dialog):
    return dialog.state.project


@pytest.fixture
def forest(dialog, project, tmp_path, request):
    """Three units in a file, and settings under which each takes its own best treatment."""
    numbers = ("age", "site_index", "stems_ha", "basal_area", "burnt")
    fields = "&".join(f"field={name}:double" for name in numbers)
    uri = f"Polygon?crs=EPSG:3763&field=unit:string&field=owner:string&{fields}"
    draft = QgsVectorLayer(uri, "forest", "memory")
    for index, values in enumerate(UNITS):
        unit, x = QgsFeature(), 200 * index
        unit.setAttributes(list(values))
        ring = f"{x} 0, {x + 200} 0, {x + 200} 200, {x} 200, {x} 0"
        unit.setGeometry(QgsGeometry.fromWkt(f"POLYGON(({ring}))"))
        draft.dataProvider().addFeatures([unit])
    suffix = getattr(request, "param", "gpkg")
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(suffix)
    path = str(tmp_path / f"units.{suffix}")
    QgsVectorFileWriter.writeAsVectorFormatV3(draft, path, project.transformContext(), options)
    layer = project.addMapLayer(QgsVectorLayer(path, "forest"))
    dialog.state.change_settings(min_sale=0, start_year=2027)
    dialog.state.rename_scenario("Mine")
    return layer


@pytest.fixture
def edit(dialog):
    """`edit("a/b", burnt=1)` is an unsaved edit of the planned layer."""

    def change(code, **values):
        layer = dialog.state.layer
        unit = next(each for each in layer.getFeatures() if each["unit"] == code)
        layer.startEditing()
        layer.beginEditCommand("edit")
        for name, value in values.items():
            layer.changeAttributeValue(unit.id(), layer.fields().indexOf(name), value)
        layer.endEditCommand()

    return change


@pytest.fixture
def out_of_date(dialog, part, project, wait_until):
    """Waits for the check, and makes sure that the dialog and the layer panel agree."""

    def ask():
        wait_until(lambda: dialog.state.watch.is_settled)
        answer = dialog.state.kept_plan.out_of_date
        group = plan_group(project, dialog.state.scenario.name)
        assert group.name().startswith("(out of date)") == answer
        assert part("out_of_date").text().startswith("Out of date") == answer
        return answer

    return ask


@pytest.fixture
def export(part, tmp_path, wait_until):
    def press(*toggled, button="export_plan"):
        for name in toggled:
            part(name).click()
        part(button).click()
        wait_until(lambda: part("print_panel").export is None)
        return sorted(path.name for path in (tmp_path / "forest_prints").glob("*"))

    return press


@pytest.fixture
def pages(tmp_path):
    def read(name):
        command = ["pdftotext", "-layout", tmp_path / "forest_prints" / name, "-"]
        text = subprocess.check_output(command, text=True)
        return text.replace("\N{LATIN SMALL LIGATURE FI}", "fi").split("\f")[:-1]

    return read


@pytest.fixture
def hands(dialog, project, wait_until, tmp_path):
    yield Hands(dialog, wait_until, tmp_path)
    for layer in project.mapLayers().values():
        if layer.isEditable():
            layer.rollBack()
    project.setAutoTransaction(False)


@pytest.fixture(scope="session")
def postgis():
    with running_server() as server:
        yield server
        assert not server.has_timed_out()


@pytest.fixture
def two_units(tmp_path):
    """A of 8 ha and B of 2 ha, with any further cells."""

    def make(ending="gpkg", codes=("A", "B"), **cells):
        units = [
            ({"unit": code, **FIGURES, **{name: own[n] for name, own in cells.items()}}, shape)
            for n, (code, shape) in enumerate(zip(codes, (box(0, 400), box(500, 100))))
        ]
        return FileSource(tmp_path / f"units.{ending}").create(units)

    return make
