"""The workbook, the cut list, and the subcommands that write them."""

import csv
import json

import pyogrio
import pytest
from forests import row, write_csv
from openpyxl import load_workbook

NAMES = ["=1+1", "O'Neil", "a/b", "<b>", "#N/A", "-2+3"]


@pytest.fixture
def units(tmp_path):
    return write_csv(tmp_path / "units.csv", [row(unit=name, owner=name) for name in NAMES])


def column(sheet, heading):
    return next(cells[1:] for cells in sheet.columns if cells[0].value == heading)


def test_every_total_agrees_with_the_map(run, repository, tmp_path):
    out, book, cuts = (tmp_path / name for name in ("plan.gpkg", "plan.xlsx", "cuts.csv"))
    sample = repository / "sample" / "forest.gpkg"
    run("solve", sample, "--scenario", "SMIE10", "--out", out, "--workbook", book, "--csv", cuts)
    on_the_map = pyogrio.read_dataframe(out, layer="cuts")["volume_m3"].sum()
    sheets = load_workbook(book)
    for sheet, heading in (
        ("Summary", "Total (m³)"),
        ("Volume by year", "Total"),
        ("Schedule by owner", "Total (m³)"),
        ("Cuts", "Volume (m³)"),
    ):
        assert sum(c.value for c in column(sheets[sheet], heading)) == pytest.approx(on_the_map)
    with cuts.open(encoding="utf-8-sig") as file:
        in_csv = sum(float(line["Volume (m³)"]) for line in csv.DictReader(file))
    assert in_csv == pytest.approx(on_the_map)
    assert pyogrio.read_dataframe(out, layer="schedule")["volume_m3"].sum() == pytest.approx(in_csv)
    assert sheets["Growth"].max_row == 1 + 137 * 6
    assert ("Largest yearly change (first step free)", "m³", 10_000) in sheets["Settings"].values


def test_names_stay_text(run, units, tmp_path):
    run("solve", units, "--workbook", tmp_path / "p.xlsx", "--csv", tmp_path / "p.csv")
    book = load_workbook(tmp_path / "p.xlsx")
    assert {cell.value for cell in column(book["Cuts"], "Unit")} == set(NAMES)
    assert {c.data_type for sheet in book for line in sheet for c in line} == {"s", "n"}
    with (tmp_path / "p.csv").open(encoding="utf-8-sig") as file:
        codes = {line["Unit"] for line in csv.DictReader(file)}
    assert codes == {"'=1+1", "O'Neil", "a/b", "<b>", "#N/A", "'-2+3"}


def test_table_4_leaves_out_the_first_year(run, tmp_path):
    units = write_csv(tmp_path / "u.csv", [row(burnt=1), row(unit="1b"), row(unit="1c", age=20)])
    _, out, _ = run("solve", units, "--json", "--workbook", tmp_path / "p.xlsx")
    _, felled = (cut["volume_m3"] for cut in json.loads(out)["treatments"])
    _, line = load_workbook(tmp_path / "p.xlsx")["After the first year"].values
    assert line == ("SM", 0, 0, pytest.approx(felled), 1, pytest.approx(felled), "25–25")


def test_compare_solves_all_fourteen_or_those_named(run, repository, tmp_path):
    sample = repository / "sample" / "forest.gpkg"
    flags = ["--ending-age-skips-salvage", "--gap", 0.02]
    code, out, _ = run("compare", sample, *flags, "--json", "--out", tmp_path)
    totals = [each["plan"]["total_m3"] for each in json.loads(out)["outcomes"]]
    assert (code, len(totals), len(list(tmp_path.glob("*.gpkg")))) == (0, 14, 14)
    assert totals[0] == max(totals)
    code, out, _ = run("compare", sample, *flags, "--scenario", "SM", "--scenario", "SMI")
    assert "SMI " in out
    assert "SMG" not in out


@pytest.mark.parametrize(("flag", "name"), [("--csv", "units.csv"), ("--workbook", "plan.xls")])
def test_a_wrong_target_is_refused_before_the_search(run, units, flag, name):
    before = units.read_bytes()
    code, _, err = run("solve", units, flag, units.with_name(name))
    assert (code, units.read_bytes()) == (2, before)
    assert "Searching" not in err


def test_check_and_project(run, units, tmp_path):
    assert run("check", units)[0] == 0
    assert run("project", units, "--years", 2, "--out", tmp_path / "g.gpkg")[0] == 0
    assert pyogrio.read_info(tmp_path / "g.gpkg")["features"] == 2 * len(NAMES)
    code, out, _ = run("check", write_csv(units, [row(age="old")]))
    assert code == 2
    assert out.startswith("Error: 1a, age")
