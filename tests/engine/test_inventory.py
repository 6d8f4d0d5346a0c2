import geopandas as gpd
import pytest
import shapely
from forests import row, rules, write_csv

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.roles import Role
from harvest_planner.domain.source import Source
from harvest_planner.inventory.reader import read_inventory


def read(tmp_path, *rows, fields=None):
    source = Source(str(write_csv(tmp_path / "units.csv", rows)), fields=fields or {})
    return read_inventory(source, rules())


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
    ("field", "value"),
    [
        ("age", "35-40"),
        ("age", -1),
        ("basal_area", ""),
        ("stems_ha", -9999),
        ("site_index", 165),
        ("area_ha", 0),
        ("burnt", "perhaps"),
        ("survey_year", 2030),
    ],
)
def test_an_error_names_the_unit_and_the_field(tmp_path, field, value):
    with pytest.raises(InputError) as caught:
        read(tmp_path, row(), row(unit="7c", **{field: value}))
    errors = [f for f in caught.value.findings if f.severity == "error"]
    assert [(finding.unit, finding.field) for finding in errors] == [("7c", field)]


def test_a_missing_field_is_named(tmp_path):
    with pytest.raises(InputError, match="Age"):
        read(tmp_path, without("age"))
