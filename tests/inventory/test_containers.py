"""Geodatabases, KML, old workbooks, and polygons whose figures are in another table."""

import shutil
import zipfile

import pandas as pd
import pyogrio
import pytest
from tables import CLEAN, SURVEYED_IN_2019, TOTAL, mapped, notes, saved, text, total

FIGURES = CLEAN.drop(columns="owner")
POLYGONS = mapped(CLEAN[["unit", "owner"]])


def with_tables(tmp_path, polygons=POLYGONS, **tables):
    path = saved(tmp_path, polygons, layer="stands")
    for name, table in tables.items():
        pyogrio.write_dataframe(table, path, layer=name)
    return path


def zipped(path, files, inside=""):
    with zipfile.ZipFile(path, "w") as archive:
        for file in files:
            archive.write(file, inside + file.name)
    return path


@pytest.mark.parametrize("inside", ["", "dados/Floresta.gdb/"])
def test_a_zipped_geodatabase_with_a_related_table(plan_of, tmp_path, inside):
    folder = saved(tmp_path, POLYGONS, "f.gdb", driver="OpenFileGDB", layer="stands")
    figures = FIGURES.astype(dict.fromkeys(FIGURES.columns[1:], float))
    pyogrio.write_dataframe(figures, folder, layer="inv", driver="OpenFileGDB", append=True)
    plan = plan_of(zipped(tmp_path / "f.zip", sorted(folder.iterdir()), inside))
    assert (total(plan), len(plan["owners"])) == (TOTAL, 2)


def test_a_shapefile_and_its_sheet_in_one_zip(plan_of, tmp_path):
    saved(tmp_path, POLYGONS.assign(unit=["001", "002", "003", "004"]), "t.shp")
    figures = FIGURES.assign(unit=[1, 2, 3, 4]).rename(columns={"unit": "Talhão"})
    figures[::-1].to_excel(tmp_path / "t.xlsx", index=False)
    assert total(plan_of(zipped(tmp_path / "all.zip", sorted(tmp_path.glob("t.*"))))) == TOTAL


def test_a_related_table_may_hold_several_surveys(plan_of, tmp_path):
    surveys = pd.concat(
        [FIGURES.assign(survey_year=2019), FIGURES.assign(survey_year=2009, age=18)]
    )
    assert total(plan_of(with_tables(tmp_path, inventory=surveys))) == SURVEYED_IN_2019


def test_of_two_related_tables_the_user_picks_one(plan_of, tmp_path):
    path = with_tables(
        tmp_path,
        mapped(CLEAN[["unit", "owner", "area_ha"]]),
        old=FIGURES.drop(columns="area_ha").assign(age=20),
        new=FIGURES.drop(columns="area_ha"),
    )
    assert "It has: old and new" in plan_of(path)
    assert total(plan_of(path, "--layer", "new")) == TOTAL


def test_what_has_no_partner_is_named(plan_of, tmp_path):
    figures = FIGURES.assign(unit=list("ABCE"))
    plan = plan_of(with_tables(tmp_path, inventory=figures))
    assert "no row in “inventory”, and so no figures: D." in notes(plan)
    assert "E: It has no polygon" in notes(plan)


def test_a_table_of_other_things_is_not_joined(plan_of, tmp_path):
    plots = FIGURES.rename(columns={"unit": "tree"}).assign(tree=[1, 2, 3, 4])
    path = with_tables(tmp_path, POLYGONS.assign(unit=[1, 2, 3, 4], area_ha=10), trees=plots)
    assert "No field was found for “Age" in plan_of(path)


def test_a_kmz_with_a_boundary_and_labels(plan_of, misread, tmp_path):
    ring = "<coordinates>-7.9,41.4 -7.8,41.4 -7.8,41.5 -7.9,41.5 -7.9,41.4</coordinates>"
    outline = (
        f"<Polygon><outerBoundaryIs><LinearRing>{ring}</LinearRing></outerBoundaryIs></Polygon>"
    )
    label = (
        "<Placemark><name>x</name><Point><coordinates>-7.88,41.47</coordinates></Point></Placemark>"
    )
    kml = (misread / "12-folders.kml").read_text().replace("</Folder>", f"{label}</Folder>", 1)
    boundary = f"<Folder><name>Limite</name><Placemark><name>L</name>{outline}</Placemark></Folder>"
    (tmp_path / "doc.kml").write_text(kml.replace("</Document>", f"{boundary}</Document>"))
    plan = plan_of(zipped(tmp_path / "units.kmz", [tmp_path / "doc.kml"]))
    assert (total(plan), plan["forest"]["units"]) == (TOTAL, 4)


def test_one_folder_can_be_asked_for(plan_of, misread):
    assert plan_of(misread / "12-folders.kml", "--layer", "Vale Alto")["owners"] == ["Vale Alto"]


def test_figures_left_in_a_description_are_named_as_the_cause(plan_of, tmp_path):
    table = POLYGONS.assign(descriptio="<table><tr><td>age</td><td>45</td></tr></table>")
    assert "in a table inside the field “descriptio”" in plan_of(saved(tmp_path, table))


def test_other_things_may_be_saved_as_xls(plan_of, misread, tmp_path):
    (tmp_path / "text.xls").write_text(text(CLEAN).replace(",", "\t"))
    CLEAN.to_excel(tmp_path / "new.xlsx", index=False)
    shutil.copy(tmp_path / "new.xlsx", tmp_path / "new.xls")
    assert total(plan_of(tmp_path / "text.xls")) == total(plan_of(tmp_path / "new.xls")) == TOTAL
    (tmp_path / "torn.xls").write_bytes((misread / "12-stands.xls").read_bytes()[:900])
    assert "cannot be read" in plan_of(tmp_path / "torn.xls")


def test_points_are_called_points(plan_of, tmp_path):
    table = mapped(CLEAN.drop(columns="area_ha"))
    assert "These are points" in plan_of(saved(tmp_path, table.set_geometry(table.centroid)))


def test_species_in_a_related_table_are_not_overlooked(plan_of, tmp_path):
    species = CLEAN[["unit"]].assign(especie="Sobreiro")
    assert "Sobreiro (40 ha)" in plan_of(with_tables(tmp_path, mapped(), especies=species))
    (tmp_path / "units.gpkg").unlink()
    assert "Sobreiro (40 ha)" in plan_of(with_tables(tmp_path, inv=FIGURES, especies=species))


def test_a_description_may_have_a_line_for_each_figure(plan_of, misread, tmp_path):
    kml = (misread / "12-description.kml").read_text().replace("</td><td>", ": ")
    kml = kml.replace("</td></tr>", "<br>").replace("<tr><td>", "").replace("table>", "p>")
    (tmp_path / "lines.kml").write_text(kml)
    assert total(plan_of(tmp_path / "lines.kml")) == TOTAL
