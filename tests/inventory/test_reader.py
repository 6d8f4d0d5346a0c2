import json

import geopandas as gpd
import pytest
import shapely
from forests import read_file, row, rules, write_csv

from harvest_planner.domain.fields.roles import Role
from harvest_planner.domain.fields.source import Source
from harvest_planner.inventory.reader import read_inventory


def read(tmp_path, *rows, fields=None):
    return read_file(write_csv(tmp_path / "units.csv", rows), fields=fields or {})


def without(*names):
    return {name: value for name, value in row().items() if name not in names}


@pytest.mark.parametrize("crs", [3763, 4326, 3857, 20790, 32629])
def test_the_ground_area_is_the_same_in_any_crs(tmp_path, crs):
    square = shapely.box(30_000, 200_000, 30_500, 200_500)  # 25 ha near Ribeira de Pena
    table = gpd.GeoDataFrame([without("area_ha")], geometry=[square], crs=3763)
    table.to_crs(crs).to_file(tmp_path / "units.gpkg")
    [unit] = read_inventory(Source(str(tmp_path / "units.gpkg")), rules()).units
    assert unit.area_ha == pytest.approx(25, rel=2e-4)


def test_without_code_and_owner_there_are_ids_and_one_owner(tmp_path):
    units = read(tmp_path, without("unit", "owner"), without("unit", "owner")).units
    assert len({unit.code for unit in units}) == 2
    assert len({unit.owner for unit in units}) == 1


def test_the_mean_diameter_stands_in_for_stems_or_basal_area(tmp_path):
    # 400 stems of 20 cm have 400 × π × 0.1² = 12.566 m².
    first, second = read(
        tmp_path, row(dg=20, basal_area=""), row(unit="1b", dg=20, stems_ha="", basal_area=12.566)
    ).units
    assert first.basal_area == pytest.approx(12.566, abs=1e-3)
    assert second.stems_ha == pytest.approx(400, abs=0.1)


def test_a_chosen_field_outranks_the_guess(tmp_path):
    [unit] = read(tmp_path, row(other=51), fields={Role.AGE: "other"}).units
    assert unit.age == 51


@pytest.mark.parametrize(
    ("field", "value", "words"),
    [
        ("age", "35-40", "not a number"),
        ("age", -3, "not possible"),
        ("basal_area", "", "missing"),
        ("stems_ha", -9999, "code for a missing value"),
        ("stems_ha", "1.200", "could be 1200 or 1.2"),
        ("stems_ha", 1.2, "cannot have a basal area"),
        ("stems_ha", 0, "cannot have a basal area"),
        ("site_index", 165, "decimetres"),
        ("site_index", 2, "height at age 35"),
        ("area_ha", 0, "no area"),
        ("burnt", "perhaps", "neither yes nor no"),
        ("survey_year", 2030, "later"),
    ],
)
def test_an_error_names_the_unit_the_field_and_the_fault(tmp_path, field, value, words):
    inventory = read(tmp_path, row(), row(unit="7c", **{field: value}))
    [error] = [each for each in inventory.findings if each.is_error]
    assert (error.unit, error.field, inventory.left_out) == ("7c", field, ["7c"])
    assert words in error.message


def test_a_missing_field_is_named_once_and_cannot_be_skipped(run, tmp_path):
    units = write_csv(tmp_path / "units.csv", [without("age"), without("age")])
    code, _, err = run("solve", units, "--skip-invalid")
    assert (code, err.count("No field was found for “Age")) == (2, 1)


def test_skipped_units_are_shown_as_left_out(run, tmp_path):
    rows = [row(), row(unit="1b", age="?"), row(unit="1c", lock="clearcut 2099")]
    units, out = write_csv(tmp_path / "units.csv", rows), tmp_path / "plan.gpkg"
    code, _, err = run("solve", units)
    assert (code, err.count("Error:"), "--skip-invalid" in err) == (2, 2, True)
    code, printed, _ = run("solve", units, "--skip-invalid", "--out", out)
    assert code == 0
    assert "1b and 1c" in printed
    assert gpd.read_file(out, layer="left_out")["unit"].tolist() == ["1b", "1c"]


@pytest.mark.parametrize(
    "gaps",
    [
        {"burnt": "Sim", "stems_ha": ""},
        {"burnt": "Sim", "age": 4, "stems_ha": "", "basal_area": "", "site_index": ""},
        {"burnt": 1, "age": "", "site_index": "", "dom_height": 15},
        {"age": 2, "stems_ha": 1600, "basal_area": "", "site_index": 0},
        {"age": 11, "stems_ha": "NA", "basal_area": "-"},
        {"age": "", "stems_ha": 0, "basal_area": "", "site_index": ""},
        {"age": "", "stems_ha": "", "basal_area": "", "site_index": ""},
    ],
)
def test_gaps_in_a_burnt_bare_or_young_unit_stop_nothing(run, tmp_path, gaps):
    units = write_csv(tmp_path / "units.csv", [row(), row(unit="7c", **gaps)])
    code, out, _ = run("solve", units, "--min-sale", 0, "--json", "--out", tmp_path / "p.gpkg")
    assert (code, json.loads(out)["left_out"]) == (0, [])


def test_a_burnt_unit_without_an_age_is_salvaged_by_its_height(run, tmp_path):
    burnt = row(burnt=1, age="", site_index="", dom_height=15)
    _, out, _ = run("solve", write_csv(tmp_path / "units.csv", [burnt]), "--json")
    assert json.loads(out)["total_m3"] == pytest.approx(10 * 25 * (0.2768 + 0.4376 * 15))


def test_names_are_made_unique_and_owners_one(tmp_path):
    names = [("1", "Seirós"), ("1", " SEIRÓS "), ("1 (2)", "seiros"), ("", "A-1"), ("5", "A1")]
    rows = [row(unit=c, owner=o, area_ha=10 + at) for at, (c, o) in enumerate(names)]
    inventory = read(tmp_path, *rows)
    assert [unit.code for unit in inventory.units] == ["1", "1 (3)", "1 (2)", "4", "5"]
    assert [unit.owner for unit in inventory.units] == [*["Seirós"] * 3, "A-1", "A1"]
    assert len(inventory.findings) == 4


def test_a_column_of_decimetres_is_converted(tmp_path):
    inventory = read(tmp_path, *(row(unit=dm, site_index=dm) for dm in (165, 180, 201)))
    assert [unit.site_index for unit in inventory.units] == pytest.approx([16.5, 18, 20.1])
    assert "decimetres" in inventory.findings[0].message


def test_square_metres_without_a_map_are_refused(tmp_path):
    inventory = read(tmp_path, row(area_ha=53_000), row(unit="1b", area_ha=8_000))
    assert not inventory.units
    assert "m²" in inventory.findings[0].message


def test_stands_outside_the_growth_model_get_a_note(run, tmp_path):
    rows = [row(age=8), row(unit="1b", stems_ha=4000, basal_area=120)]
    code, out, _ = run("check", write_csv(tmp_path / "units.csv", rows))
    assert (code, "1a: The growth model holds" in out, "1b: Its SDI is" in out) == (0, True, True)
