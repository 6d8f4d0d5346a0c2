"""Yield tables in the layouts and units in which people have them."""

import pytest
from tables import total

UNITS = "unit,area_ha,age,species,{}\nA,10,45,spruce,{}\nB,10,60,spruce,{}\n"
PLAIN = UNITS.format("x", 1, 1)
# At 50 and 65, the first class has 312.5 and 406.25 m³/ha, and the second 215 and 282.5.
FIRST_CLASS, ONE_OF_EACH = 3125 + 4062.5, 3125 + 2825
TWO_KEYS = "species,{},age,volume\n" + "".join(
    f"spruce,{{{at + 1}}},{age},{m3}\n"
    for at, volumes in enumerate([(60, 250, 500), (40, 170, 350)])
    for age, m3 in zip((20, 40, 80), volumes)
).replace("{1}", "{one}").replace("{2}", "{two}")


@pytest.mark.parametrize(
    "table",
    [
        "Edad,Volumen spruce (m³/ha),Volumen oak (m³/ha)\n20,60,\n40,250,100\n80,500,300\n",
        "age,Volume (spruce),Volume (oak)\n20,60,20\n40,250,100\n80,500,300\n",
        "Age (months),spruce,oak\n240,60,20\n480,250,100\n960,500,300\n",
        "age,spruce,oak\n20,60,20\n40,250,100\n80,500,300\n90,0,310\n",
        "curve,20,40,80\nspruce,60,250,500\noak,20,100,300\n",
        "species,age,Volume total,Volume em pé\nspruce,40,290,250\nspruce,80,600,500\n",
        "species,age,Volume extraído,Volume\nspruce,40,40,250\nspruce,80,60,500\n",
        "species,age,stems,volume\nspruce,20,900,60\nspruce,40,900,250\nspruce,80,400,500\n",
    ],
)
def test_each_layout_gives_the_same_curve(plan_of, table):
    assert total(plan_of(PLAIN, yields=table)) == FIRST_CLASS


def test_a_wide_table_is_converted_from_its_unit(plan_of):
    table = "age,spruce (ft3/ac),oak (ft3/ac)\n40,1000,1\n"
    assert total(plan_of(PLAIN, "--min-sale", 0, yields=table)) == pytest.approx(1399.4, abs=0.1)
    assert "not in m³" in plan_of(PLAIN, yields="age,spruce (t/ha),oak (t/ha)\n40,100,1\n")


@pytest.mark.parametrize(
    ("in_table", "in_units", "one", "two"),
    [
        ("site_class", "site_class", "I", "II"),
        ("Calidad", "Clase de calidad", "1", "2"),
        ("Region", "REGION", "north", "south"),
        ("site index", "IQE", "20", "16"),
    ],
)
def test_a_curve_may_be_keyed_by_two_columns(plan_of, in_table, in_units, one, two):
    table = TWO_KEYS.format(in_table, one=one, two=two)
    assert total(plan_of(UNITS.format(in_units, one, two), yields=table)) == ONE_OF_EACH
    assert "do not say which class" in plan_of(PLAIN, yields=table)
    assert "no curve “spruce 9”" in plan_of(UNITS.format(in_units, one, 9), yields=table)


def test_a_column_for_each_class(plan_of):
    table = "species,age,I,II\nspruce,40,250,170\nspruce,80,500,350\n"
    assert total(plan_of(UNITS.format("site_class", "I", "II"), yields=table)) == ONE_OF_EACH
    assert (
        total(plan_of(UNITS.format("curve", "spruce I", "spruce ii"), yields=table)) == ONE_OF_EACH
    )


def test_a_zigzag_shows_a_second_key_under_any_heading(plan_of):
    table = "curve,Zone,age,volume\nspruce,a,20,60\nspruce,a,40,250\nspruce,b,30,40\nspruce,b,50,90"
    assert "for each “Zone” (a and b)" in plan_of(PLAIN, yields=table)


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("curve,age,Volume,Volumen", "could each be volume_m3_ha"),
        ("curve,age,Volume (removed),x", "“Volume (removed)” was not read"),
        ("curve,Age (class),volume,x", "“Age (class)” was not read"),
        ("curve,age,volume,Thinning (xyz)", "“Thinning (xyz)” was not read"),
    ],
)
def test_what_is_not_clear_stops(plan_of, header, words):
    assert words in plan_of(PLAIN, yields=f"{header}\nspruce,40,250,20\nspruce,80,500,30\n")


def test_prescriptions_for_a_hectare_are_not_taken_for_the_unit(plan_of):
    table = "unit,prescription,period,action,Volume (m3/ha),value\nA,1,1,clearcut,300,5\n"
    assert "“Volume (m3/ha)” was not read" in plan_of(PLAIN, prescriptions=table)


def test_classes_with_ages_of_their_own_are_not_merged(plan_of):
    rows = [
        ("a", 30, 90),
        ("a", 50, 260),
        ("a", 70, 400),
        ("b", 20, 60),
        ("b", 40, 250),
        ("b", 80, 500),
    ]
    table = "species,Regime,age,volume\n" + "".join(f"spruce,{r},{a},{v}\n" for r, a, v in rows)
    assert total(plan_of(UNITS.format("Regime", "b", "b"), yields=table)) == FIRST_CLASS
    assert "do not say which class" in plan_of(PLAIN, yields=table)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Yield (cubic feet per acre)\nage,spruce,oak\n40,3000,900\n", "cubic feet per acre"),
        ("curve,age,volume,units\nspruce,40,100,m3/acre\n", "units: m3/acre"),
        ("curve,age,Volume total,Volume (xyz)\nspruce,40,300,250\n", "“Volume (xyz)” was not read"),
    ],
)
def test_a_unit_or_a_volume_that_could_be_overlooked_stops(plan_of, table, words):
    assert words in plan_of(PLAIN, yields=table)
