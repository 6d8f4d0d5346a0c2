"""A table of neighbours gives the pairs that the user meant, or stops."""

import pandas as pd
import pyogrio
import pytest
from openpyxl import Workbook
from tables import CLEAN, mapped, saved, text

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.inventory.reader import read_inventory

NUMBERED = CLEAN.assign(unit=[1, 2, 3, 4])
MEANT = [[2, 3], [3], [0], [0, 1]]  # the first with the last two, and the second with the last
PAIRS = [("A", "C"), ("A", "D"), ("B", "D")]


@pytest.fixture
def read(tmp_path):
    def read(table, units=CLEAN, scenario=Scenario(no_adjacent=True)):  # noqa: B008
        if isinstance(table, str):
            (tmp_path / "pairs.csv").write_text(table, encoding="utf-8")
            table = tmp_path / "pairs.csv"
        if isinstance(units, pd.DataFrame):
            (tmp_path / "units.csv").write_text(text(units), encoding="utf-8")
            units = tmp_path / "units.csv"
        source = Source(str(units), neighbours=table and str(table), species={"lago": "none"})
        return read_inventory(source, scenario)

    return read


def said(inventory):
    return " ".join(map(str, inventory.findings))


@pytest.mark.parametrize(
    "table",
    [
        "unit,neighbour\nA,C\nA,D\nB,D",
        "A,C\nA,D\nB,D",
        "A C\nA  D\nB D",
        "i\tj\na\tc\na\td\nb\td",
        "Vizinhança dos talhões\n\nTalhão;Vizinho;Comprimento (m)\nA;C;12,5\nA;D;40\nB;D;7,25",
        "id,rodal,colindante\n1,A,C\n2,C,A\n3,A,D\n4,A,D\n5,B,B\n6,D,B",
        "1,A,C,120\n2,A,D,3\n3,B,D,4",
        'unit,neighbours\nA,"C, D"\nB,D\nC,\nD,A B',
        "# from the map\nx,y\nA,C\nA,D\nx,y\nB,D\n,\n",
    ],
)
def test_the_usual_layouts(read, table):
    inventory = read(table)
    assert inventory.neighbours(0) == MEANT
    assert not any(each.is_error for each in inventory.findings)


@pytest.mark.parametrize(
    "table",
    [
        "1,3\n1,4\n2,4",
        "1.0,3.0\n1.0,4.0\n2.0,4.0",
        "1,0;3,0\n1,0;4,0\n2,0;4,0",
        "a,b\n001,003\n01,4\n2,004",
        "id,id1,id2\n1,1,3\n2,1,4\n3,2,4",
        ",u,v\n0,1,3\n1,1,4\n2,2,4",
        "OBJECTID,src_cod,nbr_cod,LENGTH,NODE_COUNT\n1,1,3,2,1\n2,1,4,3,1\n3,2,4,1,1",
        "1,3,12.5\n1,4,2\n2,4,80.25",
        "1,3,120\n1,4,2\n2,4,80",
    ],
)
@pytest.mark.parametrize("codes", [[1, 2, 3, 4], ["001", "002", "003", "004"]])
def test_codes_that_are_numbers(read, table, codes):
    assert read(table, CLEAN.assign(unit=codes)).neighbours(0) == MEANT


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("", "two columns of unit codes"),
        ("unit,neighbour\n", "two columns of unit codes"),
        ("1,1\n2,2", "no pair of units"),
        ("unit,age\n1,2\n2,3", "two columns of unit codes"),
        ("unit,neighbour\n1,3\n1,9", "Row 3: No unit has the code “9”"),
        ("1,9\n1,3", "Row 1: No unit has the code “9”"),
        ("8,9\n1,3", "Row 1: No unit has the code “8”"),
        ("unit,neighbour\n1,3\n,4", "Row 3: The first unit's code is missing"),
        ("unit,neighbour\n1,3\n1,NA", "Row 3: The neighbour's code is missing"),
        ("1,3,2\n1,4,3\n2,4,1", "could each hold unit codes"),
        ("unit,neighbour\n1,3,4\n2,4", "could each hold unit codes"),
        ("id,x,y\n1,1,C\n2,1,D\n3,2,D", "could each hold unit codes"),
        ("id,neighbour,zone\n1,3,1\n2,4,1", "could each hold unit codes"),
        ("unit,neighbour,adjacent\n1,2,0\n1,3,1", "could each hold unit codes"),
        (",1,2,3,4\n1,0,0,1,1\n2,0,0,0,1\n3,1,0,0,0\n4,1,1,0,0", "could each hold unit codes"),
    ],
)
def test_doubt_is_a_stop(read, table, words):
    with pytest.raises(InputError) as stop:
        read(table, NUMBERED)
    assert words in str(stop.value)


def test_a_code_of_two_units_is_asked_about(read):
    twice = CLEAN.assign(unit=list("ABCA"))
    with pytest.raises(InputError, match=r"could be any of the units A and A \(2\)"):
        read("A,B", twice)
    assert read("A,B\nA (2),C", twice).neighbours(0) == [[1], [0], [3], [2]]
    alike = CLEAN.assign(unit=["1", "01", "2", "3"])
    assert read("01,2", alike).neighbours(0) == [[], [2], [1], []]
    with pytest.raises(InputError, match="could be any of the units 1 and 01"):
        read("001,2", alike)


def test_units_that_are_not_planned_may_be_named(read):
    units = CLEAN.assign(age=[45, 50, "old", 20], species=["Pb", "lago", "Pb", "Pb"])
    inventory = read("A,C\nA,D\nB,D", units)
    assert [unit.code for unit in inventory.units] == ["A", "D"]
    assert inventory.neighbours(0) == [[1], [0]]


def test_the_table_stands_in_for_the_map_and_names_the_units_that_it_lacks(read, tmp_path):
    inventory = read("A,D", saved(tmp_path, mapped()))
    assert inventory.neighbours(1) == [[3], [], [], [0]]
    assert "in no pair, so each is an opening by itself: B and C" in said(inventory)


@pytest.mark.parametrize("name", ["pairs.gpkg", "pairs.dbf", "pairs.ods", "pairs.geojson"])
def test_other_formats(read, tmp_path, name):
    pyogrio.write_dataframe(pd.DataFrame(PAIRS, columns=["one", "two"]), tmp_path / name)
    assert read(tmp_path / name).neighbours(0) == MEANT


def test_a_sheet_is_found_by_its_name_and_merged_cells_count(read, tmp_path):
    book = Workbook()
    book.active.append(["B", "C"])
    sheet = book.create_sheet("Vizinhos")
    for pair in PAIRS:
        sheet.append(pair)
    sheet.merge_cells("A1:A2")
    book.save(tmp_path / "pairs.xlsx")
    assert read(tmp_path / "pairs.xlsx").neighbours(0) == MEANT


def test_a_table_keeps_units_with_no_polygons_apart(plan_of):
    def felled(pairs):
        plan = plan_of(text(CLEAN), "--no-adjacent", "--years", 1, neighbours=pairs)
        return {cut["unit"] for cut in plan["treatments"] if cut["action"] == "clearcut"}

    assert felled("A,C") == {"A", "B"}
    assert len(felled("A,B")) == 1


def test_units_are_not_cut_in_parts_that_the_table_would_lack(run, tmp_path):
    (tmp_path / "pairs.csv").write_text("A,B")
    flags = ("--neighbours", tmp_path / "pairs.csv", "--out", tmp_path / "parts.gpkg")
    units = saved(tmp_path, mapped())
    code, _, err = run("split", units, "--max-area", 6, *flags)
    assert (code, (tmp_path / "parts.gpkg").exists()) == (2, False)
    assert "which your table of neighbours lacks" in err
    assert run("split", units, "--max-area", 20, *flags)[0] == 0


def test_each_half_without_the_other_is_told(read):
    assert "table of neighbours (--neighbours)" in said(read(None))
    assert "changes nothing" in said(read("A,B", scenario=Scenario()))
