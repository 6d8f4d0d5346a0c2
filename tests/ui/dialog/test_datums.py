"""Zones, fires and plots meet the units where QGIS draws them, whatever their datums."""

import struct
import subprocess
import zipfile
from pathlib import Path

import pytest
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsRectangle,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.gui import QgsMapMouseEvent
from qgis.PyQt.QtCore import QEvent, QPoint, Qt

from harvest_planner.ui.algorithms.register_tools import ProtectLand
from harvest_planner.ui.algorithms.sample_plots import SamplePlots

ED50, DATUM_73, LISBOA, TM06, UTM, WGS84, WEB = 23029, 27493, 20790, 3763, 25829, 4326, 3857
FROM_ED50 = "+proj=pipeline +step +inv +proj=utm +zone=29 +ellps=intl +step {} +step {}"
SHIFT = "+proj=geogoffset +dlon=-7 +dlat=-2"  # some 80 m from any that PROJ knows
TO_TM06 = "+proj=tmerc +lat_0=39.6682583333333 +lon_0=-8.13310833333333 +ellps=GRS80"
TO_DEGREES = "+proj=unitconvert +xy_in=rad +xy_out=deg"
FIGURES = {"age": 45, "site_index": 18, "stems_ha": 600, "basal_area": 34}
TREES = "plot,plot_area_m2,dbh,height,age\n" + "1,400,20,15,30\n2,400,20,15,60\n" * 12


def crs(code):
    return QgsCoordinateReferenceSystem(f"EPSG:{code}")


class Land:
    """Two units of 400 m by 400 m in Trás-os-Montes, and a zone across both."""

    def __init__(self, project, folder, units_in, map_in=None):
        self.project, self.folder, self.code = project, folder, units_in
        self.map = map_in or units_in
        project.setCrs(crs(self.map))
        centre = self.transform(WGS84, units_in).transform(-7.8, 41.5)
        self.x, self.y = round(centre.x()), round(centre.y())
        fields = "field=unit:string&field=owner:string"
        fields += "".join(f"&field={name}:double" for name in FIGURES)
        rows = [
            (self.box(left, 0, left + 400, 400), [code, "o", *FIGURES.values()])
            for code, left in (("W", -400), ("E", 0))
        ]
        self.path = self.saved(
            layer_of(f"Polygon?crs=EPSG:{units_in}&{fields}", rows), "units.gpkg"
        )
        self.units = QgsVectorLayer(str(self.path), "units")
        self.zone = self.box(-200, 100, 200, 300)

    def box(self, west, south, east, north):
        x, y = self.x, self.y
        return QgsGeometry.fromRect(QgsRectangle(x + west, y + south, x + east, y + north))

    def transform(self, source, target):
        return QgsCoordinateTransform(crs(source), crs(target), self.project)

    def choose(self, source, target, operation):
        context = QgsCoordinateTransformContext()
        assert context.addCoordinateOperation(crs(source), crs(target), operation)
        self.project.setTransformContext(context)

    def drawn_at(self, shape, code):
        """The shape in that CRS which the map draws exactly over this one of the units'."""
        copy = QgsGeometry(shape)
        copy.transform(self.transform(self.code, self.map))
        copy.transform(self.transform(code, self.map), Qgis.TransformDirection.Reverse)
        return copy

    def zones(self, code):
        return layer_of(f"Polygon?crs=EPSG:{code}", [(self.drawn_at(self.zone, code), [])])

    def plots(self, code):
        """Plot 1 is 5 cm west of the line between the units, and plot 2 as far east."""
        points = (QgsPointXY(self.x + east, self.y + 200) for east in (-0.05, 0.05))
        shapes = (self.drawn_at(QgsGeometry.fromPointXY(point), code) for point in points)
        rows = [(shape, [str(plot)]) for plot, shape in enumerate(shapes, start=1)]
        return layer_of(f"Point?crs=EPSG:{code}&field=plot:string", rows)

    def plots_in_degrees(self):
        points = ((f["plot"], f.geometry().asPoint()) for f in self.plots(WGS84).getFeatures())
        rows = "".join(f"{plot},{point.x():.9f},{point.y():.9f}\n" for plot, point in points)
        return self.text("plots.csv", f"plot,longitude,latitude\n{rows}")

    def text(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def saved(self, layer, name):
        path = self.folder / name
        if path.suffix == ".zip":
            self.saved(layer, "zones.shp")
            with zipfile.ZipFile(path, "w") as archive:
                for part in self.folder.glob("zones.*"):
                    archive.write(part, f"inside/{part.name}")
            return path
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix)
        context = QgsCoordinateTransformContext()
        QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), context, options)
        return path

    def miss(self, layer, field="lock"):
        """How far, in metres, the land that has this field set is from the zone."""
        parts = [each.geometry() for each in layer.getFeatures() if each[field]]
        return QgsGeometry.unaryUnion(parts).hausdorffDistance(self.zone)


def layer_of(uri, rows):
    layer = QgsVectorLayer(uri, "layer", "memory")
    for shape, cells in rows:
        feature = QgsFeature()
        feature.setGeometry(shape)
        feature.setAttributes(cells)
        layer.dataProvider().addFeatures([feature])
    return layer


def ages(layer):
    return {each["unit"]: each["age"] for each in layer.getFeatures()}


@pytest.fixture
def land(project, tmp_path):
    return lambda units_in, map_in=None: Land(project, tmp_path, units_in, map_in)


@pytest.fixture
def pick(hands, project):
    def pick(name, table):
        if isinstance(table, Path):
            hands.part(name).set_file(table)
        else:
            hands.part(name).layers.setLayer(project.addMapLayer(table))

    return pick


@pytest.fixture
def protect(hands, pick):
    def work_out(made, zones):
        hands.plan(made.units)
        hands.part("open_protect").click()
        pick("protect_zones", zones)
        hands.part("protect_buffer").setValue(0)
        return hands.work_out("protect")

    return work_out


@pytest.fixture
def grid():
    """An NTv2 grid in the folder of QGIS's profile, which the engine's PROJ does not search."""

    def records(**values):
        kinds = {int: "i4x", float: "d", bytes: "8s"}
        return b"".join(
            struct.pack(f"<8s{kinds[type(value)]}", name.encode().ljust(8), value)
            for name, value in values.items()
        )

    head = records(NUM_OREC=11, NUM_SREC=11, NUM_FILE=1, GS_TYPE=b"SECONDS ", VERSION=b"NTv2.0  ")
    head += records(
        SYSTEM_F=b"A", SYSTEM_T=b"B", MAJOR_F=1.0, MINOR_F=1.0, MAJOR_T=1.0, MINOR_T=1.0
    )
    head += records(SUB_NAME=b"ALL     ", PARENT=b"NONE    ", CREATED=b"", UPDATED=b"")
    head += records(S_LAT=41 * 3600.0, N_LAT=42 * 3600.0, E_LONG=7 * 3600.0, W_LONG=8 * 3600.0)
    head += records(LAT_INC=3600.0, LONG_INC=3600.0, GS_COUNT=4)
    folder = Path(QgsApplication.qgisSettingsDirPath(), "proj")
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / "harvest_planner_test.gsb"
    path.write_bytes(head + b"".join(struct.pack("<4f", -2 - n, 6 + n, 0, 0) for n in range(4)))
    yield path.name
    path.unlink()


@pytest.mark.parametrize(
    ("units_in", "zones_in", "map_in", "file"),
    [
        (TM06, ED50, None, None),
        (TM06, ED50, WEB, None),
        (TM06, ED50, WEB, "zones.shp"),
        (UTM, ED50, None, "water.zip"),
        (ED50, WGS84, None, "zones.kml"),
        (LISBOA, DATUM_73, TM06, "zones.gpkg"),
    ],
)
def test_zones_are_where_the_map_draws_them(hands, land, protect, units_in, zones_in, map_in, file):
    made = land(units_in, map_in)
    zones = made.zones(zones_in)
    hands.apply(protect(made, made.saved(zones, file) if file else zones))
    assert made.miss(made.units) < 0.02


@pytest.mark.parametrize(
    ("units_in", "zones_in", "map_in", "file"),
    [
        (TM06, ED50, TM06, None),
        (TM06, ED50, TM06, "water.zip"),
        (TM06, ED50, ED50, "zones.gpkg"),
        (ED50, TM06, TM06, "zones.shp"),
    ],
)
def test_the_projects_own_transformation_is_used_with_a_grid_that_only_qgis_has(
    hands, land, protect, grid, units_in, zones_in, map_in, file
):
    made = land(units_in, map_in)
    usual = made.drawn_at(made.zone, zones_in)
    made.choose(ED50, TM06, FROM_ED50.format(f"+proj=hgridshift +grids={grid}", TO_TM06))
    assert made.drawn_at(made.zone, zones_in).hausdorffDistance(usual) > 20
    zones = made.zones(zones_in)
    hands.apply(protect(made, made.saved(zones, file) if file else zones))
    assert made.miss(made.units) < 0.02


def test_a_choice_whose_grid_is_missing_gives_way_as_on_the_map(hands, land, protect):
    made = land(TM06, ED50)
    made.choose(ED50, TM06, FROM_ED50.format("+proj=hgridshift +grids=missing.gsb", TO_TM06))
    hands.apply(protect(made, made.saved(made.zones(ED50), "zones.gpkg")))
    assert made.miss(made.units) < 0.02


def test_a_file_that_the_engine_cannot_place_as_qgis_does_is_refused(hands, land, protect, grid):
    made = land(TM06)
    north, south = (f"+proj=geogoffset +dlat={seconds}" for seconds in (9000, -9000))
    elsewhere = f"{north} +step +proj=hgridshift +grids={grid} +step {south}"
    made.choose(ED50, TM06, FROM_ED50.format(elsewhere, TO_TM06))  # QGIS falls back on no shift
    protect(made, made.saved(made.zones(ED50), "zones.gpkg"))
    assert "zones.gpkg cannot be placed" in hands.part("protect_status").text()


def test_a_fire_is_where_it_was_drawn(hands, land, qgis_iface):
    made, canvas = land(TM06, ED50), qgis_iface.mapCanvas()
    made.choose(ED50, TM06, FROM_ED50.format(SHIFT, TO_TM06))
    hands.plan(made.units)
    before = canvas.mapSettings().destinationCrs()
    canvas.setDestinationCrs(crs(ED50))
    hands.part("open_fire").click()
    hands.part("fire_draw").click()
    for count, corner in enumerate(made.drawn_at(made.zone, ED50).asPolygon()[0]):
        button = Qt.MouseButton.LeftButton if count < 4 else Qt.MouseButton.RightButton
        click = QgsMapMouseEvent(canvas, QEvent.Type.MouseButtonRelease, QPoint(), button)
        click.setMapPoint(corner)
        canvas.mapTool().canvasReleaseEvent(click)
    canvas.setDestinationCrs(before)
    hands.apply(hands.work_out("fire", is_begun=True))
    assert made.miss(made.units, "burnt") < 0.02


@pytest.mark.parametrize("kind", ["points", "a file of degrees", "a layer of degrees"])
def test_plots_fall_in_the_unit_that_the_map_shows(hands, land, pick, kind):
    made = land(ED50)
    made.choose(ED50, WGS84, FROM_ED50.format(SHIFT, TO_DEGREES))
    plots = made.plots(WGS84) if kind == "points" else made.plots_in_degrees()
    hands.plan(made.units)
    hands.part("open_plots").click()
    pick("plots_trees", made.text("trees.csv", TREES))
    pick("plots_places", QgsVectorLayer(str(plots), "p") if "layer" in kind else plots)
    hands.apply(hands.work_out("plots"))
    assert ages(made.units) == {"W": 30, "E": 60}


def test_processing_follows_the_project(land, project):
    def run(algorithm, **parameters):
        context, out = QgsProcessingContext(), made.folder / f"{algorithm.name()}.gpkg"
        context.setProject(project)
        given = {"INPUT": str(made.path), "OUTPUT": str(out), "LOAD": False, **parameters}
        feedback = QgsProcessingFeedback()
        assert algorithm.create().run(given, context, feedback)[1], feedback.textLog()
        return QgsVectorLayer(f"{out}|layername=units")

    made = land(ED50)
    made.choose(ED50, WGS84, FROM_ED50.format(SHIFT, TO_DEGREES))
    zones = made.saved(made.zones(WGS84), "zones.gpkg")
    assert made.miss(run(ProtectLand(), ZONES=str(zones))) < 0.02
    tables = {"TREES": made.text("trees.csv", TREES), "PLOTS": made.plots_in_degrees()}
    filled = run(SamplePlots(), PLOT_YEAR=2026, **{key: str(path) for key, path in tables.items()})
    assert ages(filled) == {"W": 30, "E": 60}


@pytest.mark.parametrize(
    ("units_in", "others_in"), [(TM06, ED50), (UTM, ED50), (ED50, WGS84), (DATUM_73, LISBOA)]
)
def test_the_command_agrees_with_a_new_project(
    land, engine_python, repository, units_in, others_in
):
    def run(*arguments):
        out = made.folder / f"{arguments[0]}.gpkg"
        command = [engine_python, "-m", "harvest_planner.engine", *arguments, "--out", out]
        subprocess.run(command, check=True, cwd=made.folder)
        return QgsVectorLayer(f"{out}|layername=units")

    made = land(units_in)
    (made.folder / "harvest_planner").symlink_to(repository)
    zones = made.saved(made.zones(others_in), "zones.gpkg")
    assert made.miss(run("protect", made.path, zones, "--rule", "keep")) < 0.02
    plots = made.saved(made.plots(others_in), "places.gpkg")
    trees = made.text("trees.csv", TREES)
    filled = run("plots", trees, "--plots", plots, "--units", made.path)
    assert ages(filled) == {"W": 30, "E": 60}
